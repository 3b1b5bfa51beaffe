using System.Xml.Linq;

namespace PerfCI.Formats.Tests;

public class WriterTests
{
    [Fact]
    public void TestActivity_maps_to_the_sixteen_columns() =>
        Assert.Equal(
            """"
            timeStamp,elapsed,label,responseCode,responseMessage,threadName,dataType,success,failureMessage,bytes,sentBytes,grpThreads,allThreads,Latency,IdleTime,Connect
            1710926101000,0,"Café/broken",0,,,,false,,0,0,1,1,0,0,0
            1710926101000,1005,"Café/größe",0,,,,true,,0,0,1,1,0,0,0
            1710926102000,62,"Café/größe",0,,,,true,,0,0,1,1,0,0,0
            1710926104000,2,"Café/sum(Kind=""a"")",0,,,,true,,0,0,1,1,0,0,0
            1710926104000,0,"Café/assumed",0,,,,false,,0,0,1,1,0,0,0

            """",
            Files.Convert(Samples.Activity)
        );

    [Fact]
    public void Any_number_of_rows_waits_for_the_first_timestamp()
    {
        var rows = Files.Rows(
            Files.Convert(
                "Name,MeasuredTime,Timestamp\n"
                    + string.Concat(Enumerable.Range(0, 150_000).Select(row => $"a,{row},\n"))
                    + "a,150000,2024-03-20\n"
            )
        );
        Assert.Equal(
            Enumerable.Range(0, 150_001).Select(row => $"1710892800000,{row * 1000},\"a\",0,,,,true,,0,0,1,1,0,0,0"),
            rows
        );
    }

    [Fact]
    public void Without_any_timestamp_the_present_is_used_and_said()
    {
        var warnings = new List<string>();
        var csv = Files.Convert(
            "Name,MeasuredTime\n=a,1\n",
            writing: new() { Clock = new StoppedClock(), Warn = Files.Into(warnings) }
        );
        Assert.Equal(["1700000000000,1000,\"'=a\",0,,,,true,,0,0,1,1,0,0,0"], Files.Rows(csv));
        Assert.Contains("no timestamps", Assert.Single(warnings));
    }

    [Fact]
    public void A_finer_unit_is_marked_and_undone_by_data_type_alone()
    {
        var csv = Files.Convert(
            "Name,MeasuredTime,Timestamp\na,0.0000155,2024-03-20\n",
            writing: new() { Unit = ElapsedUnit.Us }
        );
        Assert.Equal(["1710892800000,15,\"a [us]\",0,,,perfci-us,true,,0,0,1,1,0,0,0"], Files.Rows(csv));
        Assert.Equal(["a Passed 1.5E-05"], Files.Read(csv).Digest());
        Assert.Equal(["a [us] Passed 0.015"], Files.Read(csv.Replace("perfci-us", "text")).Digest());
    }

    [Theory]
    [InlineData(
        "a,0.0001\nb,0.0002\nc,1",
        "2 tests, such as \"a\", take under a millisecond, which Jenkins charts as 0. Use --unit us or --unit ns"
    )]
    [InlineData("a/b,1\na:b,1", "Jenkins would chart \"a/b\" and \"a:b\" as one test")]
    [InlineData("http://x,1\nhttps://x,1", "Jenkins would chart \"http://x\" and \"https://x\" as one test")]
    [InlineData("a,0.0009\na,0.002\na,0.002\nb,1", null)]
    public void What_Jenkins_would_chart_wrongly_gets_one_warning(string rows, string? warning)
    {
        var warnings = new List<string>();
        Files.Convert(
            $"Name,MeasuredTime,Timestamp\n{rows.Replace("\n", ",2024-03-20\n")},\n",
            writing: new() { Warn = Files.Into(warnings) }
        );
        Assert.Equal(
            warning is null ? [] : [warning],
            warnings.Select(text => text[..Math.Min(text.Length, warning?.Length ?? 99)])
        );
    }

    [Fact]
    public void A_test_that_broke_has_a_row_and_a_filtered_one_has_none()
    {
        TestResult[] tests =
        [
            new()
            {
                Name = "early",
                Status = TestStatus.Failed,
                Incomplete = true,
                Problems = [new("-1 is wrong\nmore")],
            },
            new()
            {
                Name = "filtered",
                Status = TestStatus.Filtered,
                Incomplete = true,
                TestActivity = [new() { Objective = Objective.Sample, Incomplete = true }],
            },
            new TestResult { Name = "reported" }.WithReported(
                new()
                {
                    Name = "reported",
                    SampleSize = 9,
                    Median = 2,
                }
            ),
        ];
        Assert.Equal(
            [
                "1700000000000,0,\"early\",0,,,,false,'-1 is wrong,0,0,1,1,0,0,0",
                "1700000000000,2000,\"reported\",0,,,,true,,0,0,1,1,0,0,0",
            ],
            Files.Rows(
                Files.Written(stream => JMeterCsvWriter.Write(stream, tests, new() { Clock = new StoppedClock() }))
            )
        );
    }

    [Fact]
    public void In_junit_xml_what_fails_the_build_is_a_failure_or_an_error()
    {
        var results = Files.Read(
            "Name,MeasuredTime,Failed,Incomplete\nA/slow(p=a/b),2,0,0\nA/shown,2,0,0\nmake <all>\a,1e-9,0,0\nA/bad,,1,1\nA/off,,0,1\nA/untimed,,0,0\n"
        );
        TestVerdict[] verdicts =
        [
            new()
            {
                Name = "A/slow(p=a/b)",
                Verdict = Verdict.Slower,
                Blocks = true,
                Measures =
                [
                    new(Measure.Median, Ruling.Worse)
                    {
                        Judged = true,
                        Change = 1,
                        Baseline = 1,
                        Value = 2,
                    },
                ],
            },
            new()
            {
                Name = "A/shown",
                Verdict = Verdict.Slower,
                Measures = [new(Measure.Median, Ruling.Worse) { Judged = true }],
            },
            new() { Name = "A/gone", Verdict = Verdict.Missing },
        ];
        var outcome = new Outcome
        {
            Results = results,
            Error = "No history.",
            Judgement = new()
            {
                Baseline = new() { Kind = BaselineKind.History, Name = "main" },
                Tests = verdicts,
            },
        };
        var xml = Files.Written(stream => JUnitWriter.Write(stream, outcome));

        var suite = XElement.Parse(xml).Element("testsuite");
        Assert.Equal(
            ["failure", "system-out", null, "failure", "skipped", "error", "skipped", "error"],
            suite.Elements().Select(test => test.Elements().FirstOrDefault()?.Name.LocalName)
        );
        Assert.Equal(
            (8, 2, 2),
            ((int)suite.Attribute("tests"), (int)suite.Attribute("failures"), (int)suite.Attribute("errors"))
        );
        Assert.Equal(
            "100% slower than the baseline (1.00 s → 2.00 s).",
            (string)suite.Descendants("failure").First().Attribute("message")
        );
        Assert.Equal(
            ["A/slow(p=a/b) Failed", "A/shown Passed 2", "make <all>\uFFFD Passed 1E-09"],
            Files.Read(xml).Digest()[..3]
        );
    }

    private sealed class StoppedClock : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => DateTimeOffset.FromUnixTimeSeconds(1_700_000_000);
    }
}
