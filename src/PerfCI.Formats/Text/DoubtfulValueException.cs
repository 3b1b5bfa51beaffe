namespace PerfCI.Formats;

/// <summary>A value that the user can settle by an option. The message is the end of a sentence about it.</summary>
public sealed class DoubtfulValueException(string ending, InputRemedy remedy) : FormatException(ending)
{
    public InputRemedy Remedy => remedy;
}
