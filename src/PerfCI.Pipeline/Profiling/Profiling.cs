using PerfCI.Reach;
using PerfCI.Runner;

namespace PerfCI.Pipeline;

/// <summary>The profiler as a stage, for <c>profile</c> and <c>compare --profile</c>.</summary>
public static class Profiling
{
    public static readonly Setting<double?> Duration = new(
        "--duration",
        "How long the profiler samples each side. Default: 3.",
        Values.Seconds
    );

    private static readonly Setting<bool?> Wanted = new(
        "--profile",
        "Once the verdict stands, profile each slower test on both sides.",
        Values.Switch
    );

    /// <summary>For <c>compare</c>.</summary>
    public static IEnumerable<Setting> Settings => [Wanted, Duration];

    internal static async Task<ProfileRun> RunAsync(
        CallContext call,
        ChangeReach reach,
        SuiteTest test,
        SuiteTest? baseline,
        string? label
    )
    {
        call.Progress.Report(new(test.Info.Name, "profiling") { Milestone = true });
        var plan = SamplingSettings.SettingsFor(call, test.Info);

        // Tracing slows the JIT down, and a profile of code that is not yet optimised would mislead.
        var warmUp = new WarmUp(plan.Warmups, 2 * plan.WarmupTime.TotalSeconds)
        {
            CompilingLimitSeconds = 2 * plan.CompilingTime.TotalSeconds,
            QuietSeconds = 0.25,
        };
        var run = await new Profiler(
            call.Get(Duration) ?? Profiler.DefaultSeconds,
            warmUp,
            plan.Timeout,
            SamplingSettings.RunOptionsOf(call)
        ).RunAsync(test, baseline, label, call.Stopping);
        return run.Profile is { } profile
            ? run with
            {
                Profile = await CallCounts.AddAsync(profile, reach, test, baseline, call.Stopping),
            }
            : run;
    }

    /// <summary>
    /// Adds profiles of the slower tests, if they were asked for. Nothing that goes wrong here changes the verdict.
    /// </summary>
    internal static async Task<Outcome> AddAsync(
        CallContext call,
        ChangeReach reach,
        Outcome outcome,
        TestSuite candidate,
        TestSuite baseline
    )
    {
        if (call.Get(Wanted) != true || outcome is not { Judgement: { } judgement, Results.Interrupted: false })
            return outcome;

        var profiles = new List<TestProfile>();
        foreach (
            var slower in judgement
                .Tests.Where(test => test.Verdict == Verdict.Slower)
                .OrderByDescending(test => test.Change)
        )
        {
            try
            {
                var (test, label) = Find(candidate, slower.Name);
                var run = await RunAsync(call, reach, test, Find(baseline, slower.Name).Test, label);
                profiles.Add((run.Profile ?? throw Failure(run)) with { Against = judgement.Baseline.Name });
            }
            catch (PerfCIException error)
            {
                call.Warn(new PipelineNote.NoProfile(slower.Name, Reports.Wording.Of(error)));
            }
            catch (OperationCanceledException)
            {
                break;
            }
        }

        return outcome with
        {
            Profiles = profiles,
        };
    }

    /// <summary>
    /// The one test that a name, a pattern or a part of a name stands for, and the region that it names.
    /// </summary>
    internal static (SuiteTest Test, string? Label) Find(TestSuite suite, string wanted)
    {
        var (name, label) = suite.Tests.Any(test => test.Name == wanted) ? (wanted, null) : RegionName.Split(wanted);
        var found = TestName.One(name, suite.Tests.Select(test => test.Name), "the suite");
        var test = suite.Entries.Single(entry => entry.Info.Name == found);
        return test.Command is null
            ? (test, label)
            : throw new PerfCIException("A command cannot be profiled, only a .NET test.");
    }

    internal static PerfCIException Failure(ProfileRun run)
    {
        var reason = run.Result.Problems is [var first, ..] ? first.Reason : run.Result.Status.ToString();
        return new($"It did not pass{(run.OnBaseline ? " on the other side" : "")}: {reason}");
    }
}
