using PerfCI.Analysis;
using PerfCI.History;

namespace PerfCI.Pipeline;

/// <summary>The two ways to accept a slowdown. Every name is checked before anything is written.</summary>
internal static class Accepting
{
    private const string WithoutResults =
        "To accept a change's slowdown in a committed file, give its size, such as --slower 30%.";

    public static List<AcceptedTest> InHistory(CallContext call, AcceptRequest request, BuildQuery query)
    {
        using var history = Histories.Open(call);
        var rules = call.Rules;
        var timeline = history.Timeline(query with { Last = BaselineBuilds.Window }, rules);
        if (timeline.Builds.Count == 0)
            throw new PerfCIException(
                $"There is no baseline to start anew: {Reports.Wording.Of(HistoryBaseline.Absence(history, query))} "
                    + $"Name another with --branch and --testbed. {WithoutResults}"
            );

        var named =
            request.BuildId is not { } id ? null
            : history.Builds(query with { Id = id }) is [.., var found] ? found
            : throw new PerfCIException(
                $"{history.Name} has no build {id} of {HistoryBaseline.NameOf(query.Branch)} on "
                    + $"{query.Testbed}. perfci history lists the builds."
            );
        var starts = request
            .Patterns.SelectMany(pattern => Risen(pattern, request.Measure, timeline, named))
            .DistinctBy(start => start.Test)
            .ToList();
        if (
            request.Measure is { } measure
            && !starts.Exists(start =>
                timeline.Tests[start.Test].Find(measure) is not null || Statistic.Parse(measure) is not null
            )
        )
        {
            var known = timeline.Tests[starts[0].Test].Measures.Select(series => series.Measure.Name);
            throw new PerfCIException(
                $"{starts[0].Test} has no measure \"{measure}\". It has {string.Join(", ", known)}."
            );
        }

        var now = call.Clock.GetUtcNow();
        history.Accept([
            .. starts.Select(start => new Acceptance
            {
                Test = start.Test,
                Measure = request.Measure,
                Reason = request.Reason,
                Time = now,
                Testbed = timeline.Builds[^1].Testbed,
                Branch = query.Branch ?? "",
                Since = start.Build?.Time ?? timeline.Builds[^1].Time.AddMilliseconds(1),
            }),
        ]);
        return starts.ConvertAll(start => new AcceptedTest(start.Test, Build: start.Build?.Id));
    }

    /// <param name="last">The judgement in the output folder, if there is one.</param>
    /// <param name="recorded">The tests of the base's history.</param>
    public static List<AcceptedTest> InFiles(
        CallContext call,
        AcceptRequest request,
        Judgement? last,
        Lazy<IReadOnlyList<string>> recorded
    )
    {
        var now = call.Clock.GetUtcNow();
        var tests = request
            .Patterns.SelectMany(pattern => Sized(call, pattern, request, last, recorded))
            .DistinctBy(test => test.Name)
            .ToList();
        return tests.ConvertAll(test =>
            test with
            {
                File = CommittedAcceptances.Add(
                    new()
                    {
                        Test = test.Name,
                        Reason = request.Reason,
                        Time = now,
                        Slower = test.Slower,
                        Allowances =
                        [
                            .. test.Bytes is { } bytes
                                ? [new(Measure.Allocated.Name) { Limit = bytes }]
                                : Array.Empty<Allowance>(),
                            .. test.Measures ?? [],
                        ],
                    }
                ),
            }
        );
    }

    // A pattern stands for those of its tests that got worse. The others keep their baselines.
    private static List<(string Test, Build? Build)> Risen(
        string pattern,
        string? measure,
        Timeline timeline,
        Build? named
    )
    {
        var starts = timeline
            .Tests.Keys.Where(test => NamePattern.Selects(pattern, test))
            .Order(StringComparer.Ordinal)
            .Select(test => (Test: test, Build: named ?? NewBaseline.FirstBuild(timeline, test, measure)))
            .ToList();
        return starts.Count == 0 ? throw new PerfCIException(TestNames.NotFound(pattern, timeline.Tests.Keys))
            : starts.FindAll(start => start.Build is not null) is [_, ..] risen ? risen
            : starts;
    }

    private static IEnumerable<AcceptedTest> Sized(
        CallContext call,
        string pattern,
        AcceptRequest request,
        Judgement? last,
        Lazy<IReadOnlyList<string>> recorded
    )
    {
        var judged = last?.Tests ?? [];
        var worse = judged.Where(test => test.Regressed && NamePattern.Selects(pattern, test.Name)).ToList();
        if (worse.Count > 0 && !request.HasSize)
            return worse.Select(test => Measured(test, last?.Baseline.Kind == BaselineKind.Paired));

        var known = (worse.Count > 0 ? worse : judged).Select(test => test.Name).ToList();
        if (!known.Exists(name => NamePattern.Selects(pattern, name)))
            known.AddRange(recorded.Value);
        var names = known.FindAll(name => NamePattern.Selects(pattern, name));
        var nearest = names.Count == 0 ? Spelling.Nearest(pattern, known) : null;
        if (!request.HasSize)
        {
            var fault =
                last is null && names is [var found, ..]
                    ? $"{found} is in the history, but this branch has no results that show how much slower it is."
                    : $"The last results in {OutputFolder.Of(call)} show no slowdown of \"{pattern}\".";
            var meant = nearest is null ? "" : $" Did you mean \"{nearest}\"?";
            throw new PerfCIException($"{fault}{meant} {WithoutResults}");
        }

        if (names.Count == 0 && pattern.Contains('*'))
            throw new PerfCIException(
                $"\"{pattern}\" matches no test of the last results in {OutputFolder.Of(call)}. "
                    + "A file names one test in full."
            );
        if (names.Count == 0 && known.Count > 0)
            call.Warn(new PipelineNote.AcceptedUnknown(pattern, nearest));
        return names
            .DefaultIfEmpty(pattern)
            .Select(name => new AcceptedTest(name, Slower: request.Slower, Bytes: request.Bytes)
            {
                Measures = request.Allowances,
            });
    }

    private static AcceptedTest Measured(TestVerdict test, bool paired)
    {
        var (slower, allowances) = CommittedAcceptance.Fitting(test, paired);
        var bytes = allowances.Find(allowed => allowed.Measure == Measure.Allocated.Name);
        var others = allowances.FindAll(allowed => allowed != bytes);
        return new(test.Name, Slower: slower, Bytes: bytes?.Limit) { Measures = others.Count > 0 ? others : null };
    }
}
