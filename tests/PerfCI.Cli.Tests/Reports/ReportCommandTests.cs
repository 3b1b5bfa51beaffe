using System.Net;
using PerfCI.Formats;
using PerfCI.History;
using PerfCI.Reports;

namespace PerfCI.Cli.Tests;

public sealed class ReportCommandTests : IDisposable
{
    private const string Index = "perfci-results/report/index.html";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_history_from_CI_is_reported_from_its_newest_build_or_a_chosen_one()
    {
        Store(1, 1.01, 0.99, 1, 1.01, 3);
        var stored = File.ReadAllBytes(scratch.PathOf(".perfci/history.db"));

        Assert.Contains("build 5 of main", scratch.Perfci("report").Exits(0).Out);
        Assert.Contains("1 test is slower than main", Read(Index));
        Assert.Contains("Time over 6 builds, from 1.00 s to 3.00 s", TestPage());

        Assert.Equal(
            "pass",
            scratch
                .Perfci("report", "--build", "4", "--last", "3", "--json")
                .Exits(0)
                .Json.GetProperty("verdict")
                .GetString()
        );
        Assert.Contains("Time over 3 builds, from 990 ms to 1.01 s", TestPage());
        Assert.Equal(stored, File.ReadAllBytes(scratch.PathOf(".perfci/history.db")));
    }

    [Fact]
    public void A_results_file_keeps_its_verdict_and_gains_the_trend_of_its_base()
    {
        Store(1, 1, 1);
        ResultsJson.Write(
            scratch.PathOf("artifact/results.json"),
            new()
            {
                Results = Results(2) with { Build = BuildAt(9) with { Branch = "PR-1" } },
                Judgement = new()
                {
                    Baseline = new()
                    {
                        Kind = BaselineKind.History,
                        Name = "main",
                        Builds = 3,
                    },
                    Tests =
                    [
                        new()
                        {
                            Name = "Sum",
                            Verdict = Verdict.Inconclusive,
                            Notes = [new Verbatim("Said at the time.")],
                        },
                    ],
                },
            }
        );

        scratch.Perfci("report", "artifact").Exits(0);

        Assert.Contains("Said at the time.", Read(Index));
        Assert.Contains("Time over 4 builds", TestPage());
    }

    [Fact]
    public void A_profile_joins_the_report_of_the_run_before_it()
    {
        Store(1, 1, 1);
        ResultsJson.Write(
            scratch.PathOf("perfci-results/results.json"),
            new() { Results = Results(2) with { Build = BuildAt(9) } }
        );
        using var interruption = new Interruption();
        var call = new Invocation(
            App.Commands()
                .Parse([
                    "profile",
                    "Sum",
                    "--out",
                    scratch.PathOf("perfci-results"),
                    "--db",
                    scratch.PathOf(".perfci/history.db"),
                ]),
            new(TextWriter.Null, TextWriter.Null, _ => null, TimeProvider.System),
            interruption
        );

        using var output = OutputFolder.Claim(call.Pipeline, [OutputFile.Report]);
        ReportFiles.AddProfile(
            call.Pipeline,
            output,
            new() { Name = "Sum" },
            new()
            {
                Test = "Sum",
                Stacks = [new(["Shop.Add"], 2)],
                Methods = [],
            }
        );

        Assert.Contains("Time over 4 builds", TestPage());
        Assert.Contains("Shop.Add: 2.00 s (100%)", TestPage());
    }

    [Theory]
    [InlineData("There is nothing to report")]
    [InlineData("holds no build 7 of next", "--build", "7", "--branch", "next")]
    [InlineData("absent.json", "absent.json")]
    [InlineData("not a results.json that PerfCI wrote", "other.json")]
    public void With_nothing_to_report_it_says_why_and_writes_nothing(string message, params string[] arguments)
    {
        var other = scratch.Write("other.json", "{}");

        Assert.Contains(message, scratch.Perfci(["report", .. arguments]).Exits(2).Error);
        Assert.Equal([other], Directory.GetFileSystemEntries(scratch.Folder));
    }

    private static Build BuildAt(int index) =>
        new()
        {
            Id = $"{index}",
            Branch = "main",
            Testbed = "ci",
            Time = DateTimeOffset.UnixEpoch.AddDays(20_000 + index),
        };

    private static ResultSet Results(double seconds) =>
        new()
        {
            Tests =
            [
                new()
                {
                    Name = "Sum",
                    TestActivity =
                    [
                        .. Enumerable.Repeat(
                            new Measurement { Objective = Objective.Sample, MeasuredTime = seconds },
                            4
                        ),
                    ],
                },
            ],
        };

    private void Store(params double[] seconds)
    {
        using var history = HistoryStore.Open(scratch.PathOf(".perfci/history.db"));
        history.AddPast(seconds.Select((time, index) => (BuildAt(index), Results(time))));
    }

    private string Read(string path) => WebUtility.HtmlDecode(scratch.Read(path));

    private string TestPage() => Read($"perfci-results/report/{ReportPaths.Page("Sum")}");
}
