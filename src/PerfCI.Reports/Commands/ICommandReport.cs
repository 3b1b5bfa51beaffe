namespace PerfCI.Reports;

/// <summary>What a command that gives no verdict has to show, for people and for programs.</summary>
public interface ICommandReport
{
    /// <summary>A record or an anonymous object, for <see cref="JsonText"/>.</summary>
    object Json();

    void Write(IScreen screen);
}

/// <summary>A report that is no more than some sentences.</summary>
public sealed class Sentences(object json, params IEnumerable<string> lines) : ICommandReport
{
    public object Json() => json;

    public void Write(IScreen screen)
    {
        foreach (var line in lines)
            screen.Line(line);
    }
}
