using System.Text.Json;
using PerfCI.Reports;

namespace PerfCI.Cli.Tests;

public sealed class PrinterTests : IDisposable
{
    private readonly StringWriter output = new() { NewLine = "\n" };
    private readonly StringWriter error = new() { NewLine = "\n" };
    private readonly SteppedClock clock = new();
    private readonly Interruption interruption = new();

    private Host Host => new(output, error, name => name == "COLUMNS" ? "30" : null, clock);

    public void Dispose()
    {
        output.Dispose();
        error.Dispose();
        interruption.Dispose();
    }

    [Fact]
    public void Json_is_one_object_with_nulls_for_what_is_unknown_and_logs_go_elsewhere()
    {
        const string Name = "T ##[error] <\"é\"> \ud800";
        Printer.Print(
            JsonCall(),
            new Outcome
            {
                Results = new()
                {
                    Tests =
                    [
                        new()
                        {
                            Name = Name,
                            Status = TestStatus.Failed,
                            Incomplete = true,
                            Log = ["::stop-commands::x"],
                            Warnings = ["Noisy."],
                        },
                    ],
                },
                Judgement = new()
                {
                    Baseline = new() { Kind = BaselineKind.History, Name = "main" },
                    Tests =
                    [
                        new()
                        {
                            Name = Name,
                            Verdict = Verdict.Failed,
                            Measures = [new(Measure.Median, Ruling.Worse) { Change = double.NaN }],
                        },
                        new() { Name = "Gone", Verdict = Verdict.Missing },
                    ],
                },
            }
        );

        var json = JsonElement.Parse(output.ToString());
        var test = json.GetProperty("tests")[0];
        Assert.Equal("fail", json.GetProperty("verdict").GetString());
        Assert.StartsWith(Name[..^1], test.GetProperty("name").GetString());
        Assert.Equal(
            """false true true 0 null null null null null null "failed" null null""",
            string.Join(
                ' ',
                "valid failed incomplete sampleSize mean standardDeviation min median max allocatedBytes verdict change allocationVerdict"
                    .Split(' ')
                    .Select(key => test.GetProperty(key).GetRawText())
            )
        );
        Assert.Equal("missing", json.GetProperty("tests")[1].GetProperty("verdict").GetString());
        Assert.Contains("  | ::stop-commands::x\n", error.ToString());
        Assert.EndsWith(": Noisy.\n", error.ToString());
        Assert.DoesNotContain("##[", $"{output}{error}");
    }

    [Fact]
    public void Other_commands_objects_get_the_same_conventions()
    {
        Printer.Print(JsonCall(), new Sentences(new { LastVerdict = Verdict.Slower, Change = (double?)double.NaN }));

        Assert.Equal(
            """{"lastVerdict":"slower","change":null}""",
            JsonSerializer.Serialize(JsonElement.Parse(output.ToString()))
        );
    }

    [Fact]
    public void A_log_gets_milestones_and_a_sign_of_life()
    {
        var progress = new ProgressDisplay(Host);
        progress.Report(new("A", "warming up"));
        clock.Seconds = 31;
        progress.Report(new("A", "3 samples"));
        progress.Report(new("A", "4 samples"));
        progress.Report(
            new("A", "2 ms")
            {
                Done = 1,
                Total = 2,
                Milestone = true,
            }
        );
        progress.Clear();

        Assert.Equal("A: 3 samples\n[1/2] A: 2 ms\n", error.ToString());
    }

    [Fact]
    public void A_terminal_gets_one_line_that_fits_and_is_wiped_at_the_end()
    {
        var progress = new ProgressDisplay(Host with { ErrorIsTerminal = true });
        progress.Report(new("A.Very.Long.Namespace.Tests/Sum", "warming up"));
        progress.Report(new("B", "1 sample"));
        progress.Report(new("B", "2 samples"));
        progress.Clear();

        Assert.Equal(
            ["A.Very.Long.Na…um: warming up", "B: 1 sample".PadRight(29), new(' ', 11), ""],
            error.ToString().Split('\r')
        );
    }

    private Invocation JsonCall() => new(App.Commands().Parse("report --json"), Host, interruption);

    private sealed class SteppedClock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
