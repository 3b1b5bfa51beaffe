namespace PerfCI.Analysis;

/// <summary>A build and all that it is judged by.</summary>
public sealed record GateCase
{
    public required ResultSet Results { get; init; }

    public required Build Build { get; init; }

    /// <summary>The builds before it. The build itself is never among them.</summary>
    public required Timeline History { get; init; }

    /// <summary>The branch or file that the history comes from.</summary>
    public required string BaseName { get; init; }

    public BaselineKind Kind { get; init; } = BaselineKind.History;

    /// <summary>
    /// Whether the build continues this history, and so answers for a slowdown in it. A pull request does not.
    /// </summary>
    public bool OwnBranch { get; init; }

    public Func<string, TestRule> Rules { get; init; } = _ => new();

    /// <summary>A test's limit, as a fraction, where the user states it for a baseline of one build.</summary>
    public Func<string, double?> StatedLimit { get; init; } = _ => null;

    /// <summary>The case as one test saw it: in sharded builds, each shard ran on a machine of its own.</summary>
    public GateCase SeenBy(Candidate candidate)
    {
        var earlier = History.Tests.GetValueOrDefault(candidate.Test)?.Machines;
        if (earlier is null && candidate.Machine is null)
            return this;

        var builds = History.Builds.Select((build, at) => On(earlier?[at], build));
        return this with { Build = On(candidate.Machine, Build), History = History with { Builds = [.. builds] } };

        static Build On(MachineKind? machine, Build build) =>
            machine is null ? build : build with { CpuModel = machine.CpuModel, Runtime = machine.Runtime };
    }

    /// <summary>Null where the history lacks the figure's measure, or has it in another unit.</summary>
    public MeasureSeries? SeriesOf(Candidate candidate) =>
        History.Tests.GetValueOrDefault(candidate.Test)?.Find(candidate.Measure.Name) is { } series
        && (series.Measure.Unit, series.Measure.MoreIsBetter)
            == (candidate.Measure.Unit, candidate.Measure.MoreIsBetter)
            ? series
            : null;
}
