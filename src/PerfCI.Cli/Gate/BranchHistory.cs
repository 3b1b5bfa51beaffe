using System.CommandLine;
using PerfCI.History;

namespace PerfCI.Cli;

/// <summary>One branch's history on one testbed, for the commands that study it.</summary>
internal sealed record BranchHistory(string? Branch, string Testbed, Timeline Timeline)
{
    public static readonly Argument<string> Test = new("TEST")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = "A test's name, or a pattern with * and ?. Default: all tests.",
    };

    public static IEnumerable<Option> Options =>
        [BuildIdentity.Branch, BuildIdentity.Testbed, .. HistoryOptions.Options, CommonOptions.Json];

    public string Title => $"{HistoryBaseline.NameOf(Branch)} on {Testbed}";

    public static bool Selects(string pattern, string name) =>
        NamePattern.Selects(pattern, name) || TestNames.IsCaseOf(pattern, name);

    /// <summary>Reads the newest builds. With none, it warns and the timeline is empty.</summary>
    public static BranchHistory Read(Invocation call, int? builds)
    {
        using var history = HistoryOptions.Open(call);
        var query = Choose(call, history);
        var (rules, pattern) = (call.Rules(), call.Get(Test));
        var timeline = history.Timeline(
            query with
            {
                Last = builds,
            },
            test => rules(test).Statistic,
            pattern is null ? null : test => Selects(pattern, test)
        );
        if (timeline.Builds.Count == 0)
            call.Warn(HistoryBaseline.Absence(history, query));
        else if (pattern is not null && timeline.Tests.Count == 0)
            throw new PerfCIException(TestNames.NotFound(pattern, history.Survey(timeline.Builds).Tests));
        return new(query.Branch, query.Testbed ?? "", timeline);
    }

    // Someone who reads a history made in CI is on another testbed, and often on another branch. Where only one can be
    // meant, it is taken.
    private static BuildQuery Choose(Invocation call, HistoryStore history)
    {
        var identity = BuildIdentity.Resolve(call, null);
        var (branch, testbed) = (call.Get(BuildIdentity.Branch), call.Get(BuildIdentity.Testbed));
        var usual = new BuildQuery(identity.Build.Testbed, branch ?? identity.BaseBranch);
        if (history.Builds(usual with { Last = 1 }).Count > 0)
            return usual;

        var places = history
            .Builds(new(testbed, branch) { AnyBranch = branch is null })
            .Where(build => build.PullRequest is null)
            .Select(build => new BuildQuery(build.Testbed, build.Branch))
            .Distinct()
            .ToList();
        return places.FindAll(place => place.Branch == usual.Branch) is [var same] ? same
            : places is [var only] ? only
            : usual;
    }
}
