using PerfCI.Runner;

namespace PerfCI.Pipeline;

/// <summary>Shell commands to time instead of a suite.</summary>
/// <param name="Names">None, or one for each line.</param>
/// <param name="Preparations">None, one for all lines, or one for each.</param>
public sealed record CommandLines(
    IReadOnlyList<string> Lines,
    IReadOnlyList<string> Names,
    IReadOnlyList<string> Preparations
)
{
    internal IReadOnlyList<TimedCommand> Timed()
    {
        if (Lines.Count == 0 && Names.Count + Preparations.Count > 0)
            throw new PerfCIException($"{(Names.Count > 0 ? "--command-name" : "--prepare")} needs --command.");
        if (Names.Count > 0 && Names.Count != Lines.Count)
            throw new PerfCIException(
                $"{Units.Count(Lines.Count, "command")} cannot have {Units.Count(Names.Count, "name")}. "
                    + "Give one --command-name for each --command."
            );
        if (Preparations.Count > 1 && Preparations.Count != Lines.Count)
            throw new PerfCIException("Give --prepare once for all commands, or once for each.");

        return [.. Lines.Select(TimedAt)];
    }

    private TimedCommand TimedAt(string line, int index) =>
        new(line)
        {
            Name = Names.ElementAtOrDefault(index),
            Prepare = Preparations.ElementAtOrDefault(Preparations.Count == 1 ? 0 : index),
        };
}
