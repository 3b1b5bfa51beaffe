using PerfCI.Analysis;

namespace PerfCI.Cli.Tests.Comparing;

public sealed class BisectTests
{
    private static readonly string[] Line = [.. Enumerable.Range(0, 16).Select(index => $"{index}")];

    [Fact]
    public void The_commit_is_found_past_one_that_does_not_compile()
    {
        using var scratch = new Scratch();
        string Commit(string milliseconds)
        {
            scratch.Write(
                "Quick.cs",
                $"public class Quick : PerfCI.PerfTestCase {{ [PerfCI.PerfTest] public void Work() => Wait({milliseconds}); {ChangedSuite.Waiting} }}"
            );
            return scratch.Commit();
        }

        var (good, culprit, broken, _, _) = (
            Commit("0.1"),
            Commit("1"),
            Commit("oops"),
            Commit("1"),
            scratch.Write("Quick.cs", "Work in progress")
        );
        var bad = scratch.Git("commit-tree", "HEAD^{tree}", "-p", "HEAD", "-m", "Later");

        var found = scratch
            .Perfci(["bisect", "Work", "Quick.cs", "--good", good, "--bad", bad, .. ChangedSuite.Quickly])
            .Exits(0);

        Assert.Equal(culprit, found.Json.GetProperty("commit").GetString());
        Assert.Contains($"{broken[..8]}: stepped over, as it does not build", found.Error);
        Assert.Equal("Work in progress", scratch.Read("Quick.cs"));
    }

    [Fact]
    public async Task Ends_that_do_not_differ_stop_the_search()
    {
        var finding = await Search(_ => 1);

        Assert.Empty(finding.Candidates);
        Assert.Empty(finding.Steps);
    }

    [Theory]
    [InlineData(true, 2)]
    [InlineData(false, 6)]
    public async Task Commits_are_placed_untimed_where_a_trace_shows_the_slowdown(bool shows, int timings)
    {
        var timed = 0;
        double? TimeOf(int commit)
        {
            timed++;
            return commit < 11 ? 1 : 1.1;
        }

        var finding = await Search(TimeOf, (earlier, later) => !shows || earlier < 11 == later < 11);

        Assert.Equal(("11", timings), (finding.Commit, timed / 2));
    }

    [Fact]
    public async Task A_broken_commit_next_to_the_step_gives_a_range()
    {
        var finding = await Search(commit =>
            commit switch
            {
                < 6 => 1,
                6 => null,
                _ => 1.1,
            }
        );

        Assert.Null(finding.Commit);
        Assert.Equal(["6", "7"], finding.Candidates);
    }

    [Fact]
    public async Task A_gradual_slowdown_blames_no_single_commit()
    {
        var finding = await Search(commit => 1 + (0.006 * commit));

        Assert.Equal(15, finding.Candidates.Count);
        Assert.Contains("gradually", PerfCI.Reports.Wording.Of(Assert.Single(finding.Notes)));
    }

    [Fact]
    public async Task One_of_two_steps_is_said_to_be_only_a_part()
    {
        var finding = await Search(commit =>
            commit switch
            {
                < 4 => 1,
                < 12 => 1.3,
                _ => 1.5,
            }
        );

        Assert.Equal("4", finding.Commit);
        Assert.Contains("only part", PerfCI.Reports.Wording.Of(Assert.Single(finding.Notes)));
    }

    [Fact]
    public async Task A_noisy_last_check_keeps_the_answer_and_says_so()
    {
        TestVerdict Found(Verdict verdict, double change, double reach) =>
            new()
            {
                Name = "test",
                Verdict = verdict,
                Measures =
                [
                    new(Core.Measure.Median, Ruling.Same)
                    {
                        Change = change,
                        ChangeInterval = new(change - reach, change + reach),
                    },
                ],
            };
        TestVerdict Measure(string earlier, string later) =>
            earlier == "b" ? Found(Verdict.Inconclusive, 0.08, 0.1)
            : later == "b" ? Found(Verdict.Same, 0, 0.01)
            : Found(Verdict.Slower, 0.1, 0.01);

        var finding = await new Bisector(
            ["a", "b", "c"],
            (earlier, later, _) => Task.FromResult(new CommitTrial(Measure(earlier, later))),
            null
        ).RunAsync();

        Assert.Equal("c", finding.Commit);
        Assert.Contains("too noisy", PerfCI.Reports.Wording.Of(Assert.Single(finding.Notes)));
    }

    /// <summary>Searches commits of known times, where null stands for one that does not build.</summary>
    private static Task<BisectFinding> Search(Func<int, double?> timeOf, Func<int, int, bool> unaffected = null)
    {
        CommitTrial Measure(string earlier, string later, double threshold) =>
            (timeOf(Array.IndexOf(Line, later)) / timeOf(Array.IndexOf(Line, earlier))) - 1 is { } change
                ? new(
                    new()
                    {
                        Name = "test",
                        Verdict = change > threshold ? Verdict.Slower : Verdict.Same,
                        Measures =
                        [
                            new(Core.Measure.Median, Ruling.Same)
                            {
                                Change = change,
                                ChangeInterval = new(change - 0.01, change + 0.01),
                            },
                        ],
                    }
                )
                : new(null, new BisectNote.DoesNotBuild());
        return new Bisector(
            Line,
            (earlier, later, threshold) => Task.FromResult(Measure(earlier, later, threshold ?? 0.02)),
            null
        )
        {
            IsUnaffected = (earlier, later) =>
                Task.FromResult(unaffected?.Invoke(Array.IndexOf(Line, earlier), Array.IndexOf(Line, later)) ?? false),
        }.RunAsync();
    }
}
