namespace PerfCI.Formats;

/// <summary>A format whose file is a single JSON value. Other files never wait for its code to be loaded.</summary>
public abstract class JsonFormat(string name) : ResultFormat(name)
{
    public sealed override bool Recognises(InputFile input) => input.IsJson && HasShape(input);

    /// <summary>Whether the file's JSON has what tells this format from the others.</summary>
    protected abstract bool HasShape(InputFile input);
}
