namespace PerfCI.Cli;

/// <summary>Where several apply, 2 beats 3 and 3 beats 1.</summary>
internal static class ExitCode
{
    public const int Passed = 0;
    public const int Regressed = 1;
    public const int CouldNotRun = 2;
    public const int TestsBroken = 3;

    public static int Of(Outcome outcome) =>
        outcome switch
        {
            { Error: not null } => CouldNotRun,
            { Passed: true } => Passed,
            { Judgement.Broken: false, Results.Interrupted: false } => Regressed,
            _ => TestsBroken,
        };
}
