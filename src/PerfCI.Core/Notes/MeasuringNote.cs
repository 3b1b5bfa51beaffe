namespace PerfCI.Core;

/// <summary>Notes about running and measuring tests.</summary>
public abstract record MeasuringNote : Note;

/// <summary>A class or method that is meant as a test and cannot run.</summary>
/// <param name="Name">The class, or the class and the method.</param>
/// <param name="Reason">The cause and the way out, in the library's words.</param>
/// <param name="Source">Where it is written, if known.</param>
public sealed record TestCannotRun(string Name, string Reason, SourceLocation? Source) : MeasuringNote
{
    public override bool QualifiesVerdict => true;
}

/// <summary>Some classes of a suite cannot be loaded, so nobody knows what tests they hold.</summary>
public sealed record ClassesNotLoaded(string Suite, string Cause) : MeasuringNote
{
    public override bool QualifiesVerdict => true;
}

/// <summary>The suite references a later version of the library than the one that will time it.</summary>
public sealed record NewerLibrary(string Suite, string SuiteVersion, string RunnerVersion) : MeasuringNote;

/// <summary>A suite runs on another runtime than the one that it targets.</summary>
/// <param name="Suite">Its file's name.</param>
/// <param name="Target">What it asks for, such as ".NET 8" or "ASP.NET Core 8".</param>
/// <param name="Runtime">What its workers run on.</param>
/// <param name="Reason">Why.</param>
public sealed record RuntimeMoved(string Suite, string Target, string Runtime, MoveReason Reason) : MeasuringNote
{
    public override bool QualifiesVerdict => true;
}

public enum MoveReason
{
    NotInstalled,
    TooOld,

    /// <summary>The suite's own RollForward, or DOTNET_ROLL_FORWARD, asks for the newest.</summary>
    RolledForward,
}

/// <summary>Settings of BenchmarkDotNet that would change a figure and have no effect here.</summary>
/// <param name="Settings">Those of attributes and config classes.</param>
/// <param name="InMain">The members that the suite's Main calls to make its own.</param>
public sealed record SettingsNotHonoured(IReadOnlyList<SettingInClasses> Settings, IReadOnlyList<string> InMain)
    : MeasuringNote;

public sealed record SettingInClasses(string Setting, IReadOnlyList<string> Classes);

/// <summary>Benchmarks that BenchmarkDotNet's filters exclude on this machine.</summary>
public sealed record LeftOutByFilters(IReadOnlyList<string> Tests) : MeasuringNote;

/// <summary>A test's values read differently in the process that ran it, which found it by its position.</summary>
public sealed record ValuesDiffer : MeasuringNote;

public sealed record BuiltWithoutOptimization : MeasuringNote;

/// <summary>Sampling began while the JIT was at work or the test was getting faster.</summary>
/// <param name="LimitSeconds">The time that the warm-up was allowed.</param>
public sealed record WarmUpCutShort(double LimitSeconds) : MeasuringNote
{
    public override bool QualifiesVerdict => true;
}

/// <param name="Margin">The margin of error that was reached, or infinity where it is not known.</param>
/// <param name="Samples">How many were taken.</param>
/// <param name="Wanted">The margin that was asked for.</param>
/// <param name="Limit">What ended the sampling.</param>
public sealed record MarginNotReached(double Margin, int Samples, double Wanted, SamplingLimit Limit) : MeasuringNote;

public enum SamplingLimit
{
    MaxSamples,
    Launches,
    TimeLimit,
}

/// <summary>Each launch takes at least one sample, and fewer samples were allowed than launches asked for.</summary>
public sealed record LaunchesCut(int Launches, int Samples) : MeasuringNote;

/// <summary>A percentile is judged of so few calls that none of them lies beyond it.</summary>
public sealed record TooFewCalls(string Measure, long Fewest) : MeasuringNote
{
    public override bool QualifiesVerdict => true;
}

/// <summary>The test failed because it did not end in time.</summary>
public sealed record TimedOut : MeasuringNote;

/// <summary>The run was stopped before the test had all its samples.</summary>
public sealed record SamplesMissing : MeasuringNote;

/// <summary>One test's failure ended the whole run.</summary>
/// <param name="Test">The test that failed.</param>
/// <param name="NotRun">How many tests had no turn, where that is known.</param>
/// <param name="Reason">In the library's words, if the test itself asked for the end.</param>
public sealed record RunEnded(string Test, int? NotRun, string? Reason) : MeasuringNote;

/// <summary>A test failed on a file while the other side of its comparison was warming up too.</summary>
public sealed record SidesMayShareFile : MeasuringNote;
