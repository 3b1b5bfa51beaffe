using System.Globalization;

namespace PerfCI.Formats.Tests;

/// <summary>What PerfCI writes, it reads back as it was, for names and times made to be awkward.</summary>
public class RoundTripTests
{
    private const int Rounds = 150;

    private static readonly string[] Pieces =
    [
        "a",
        "Größe",
        "日本",
        "😀",
        ",",
        ";",
        "\"",
        "'",
        "=",
        "-",
        "@",
        "\t",
        "\r",
        "\n",
        " ",
        "(",
        ")",
        "/",
        "|",
        "#",
        "<&>",
        " [us]",
        "NaN",
        "1",
    ];

    [Fact]
    public void TestActivity_keeps_names_times_and_endings() =>
        ForSeeds(results =>
        {
            var read = Files.Read(Files.Written(stream => TestActivityWriter.Write(stream, results)));
            Assert.Equal(
                results.Tests.Select(test => (test.Name, test.Status)),
                read.Tests.Select(test => (test.Name, test.Status))
            );
            Assert.Equal(
                results.Tests.Where(test => test.Valid).SelectMany(test => test.TestActivity),
                read.Tests.Where(test => test.Valid).SelectMany(test => test.TestActivity)
            );
        });

    [Fact]
    public void The_JMeter_CSV_is_the_converted_TestActivity() =>
        ForSeeds(results =>
            Assert.Equal(
                Files.Written(stream => JMeterCsvWriter.Write(stream, results.Tests, new())),
                Files.Convert(Files.Written(stream => TestActivityWriter.Write(stream, results)))
            )
        );

    [Fact]
    public void Converting_twice_gives_the_same_file_and_renames_nothing() =>
        ForSeeds(results =>
        {
            foreach (var unit in Enum.GetValues<ElapsedUnit>())
            {
                var once = Files.Written(stream => JMeterCsvWriter.Write(stream, results.Tests, new() { Unit = unit }));
                Assert.Equal(once, Files.Convert(once, writing: new() { Unit = unit }));
                Assert.Equal(
                    results.Tests.Where(test => test.Status != TestStatus.Filtered).Select(test => test.Name),
                    Files.Read(once).Tests.Select(test => test.Name)
                );
            }
        });

    [Fact]
    public void JMeter_CSV_loses_none_of_its_sixteen_columns()
    {
        var random = new Random(1);
        var rows = Enumerable
            .Range(0, 2000)
            .Select(_ => new Row(Text(random), RandomSample(random) with { Failed = random.Next(4) == 0 })
            {
                Request = new()
                {
                    ResponseCode = Text(random),
                    ResponseMessage = Text(random),
                    ThreadName = Text(random),
                    DataType = Text(random),
                    FailureMessage = Text(random),
                    Bytes = random.NextInt64(),
                    SentBytes = random.Next(),
                    GroupThreads = random.Next(9),
                    AllThreads = random.Next(9),
                    Latency = random.Next(),
                    IdleTime = random.Next(),
                    Connect = random.Next(),
                },
            })
            .ToList();
        var csv = Files.Written(stream =>
            JMeterCsvWriter.Write(stream, new(), sink => rows.ForEach(row => sink.Add(row)))
        );

        Assert.Equal(csv, Files.Convert(csv));
        var tests = Files.Read(csv, new() { ForExport = true }).Tests;
        Assert.Equal(csv, Files.Written(stream => JMeterCsvWriter.Write(stream, tests, new())));
    }

    [Fact]
    public void Results_json_keeps_everything() =>
        ForSeeds(results =>
        {
            var json = Files.Written(stream => ResultsJson.Write(stream, new() { Results = results }));
            var read = Files.Read(json);
            Assert.Equal(
                results.Tests.SelectMany(test => test.TestActivity),
                read.Tests.SelectMany(test => test.TestActivity)
            );
            Assert.Equal(json, Files.Written(stream => ResultsJson.Write(stream, new() { Results = read })));
        });

    [Fact]
    public void Elapsed_is_the_decimal_number_rounded_down()
    {
        var random = new Random(2);
        for (var round = 0; round < 200_000; round++)
        {
            var seconds = random.NextInt64(1_000_000) / (decimal)Math.Pow(10, random.Next(2, 12));
            var read = double.Parse(seconds.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
            Assert.True(
                ElapsedUnit.Ms.Whole(read) == (long)(seconds * 1000)
                    && ElapsedUnit.Ns.Whole(read) == (long)(seconds * 1_000_000_000),
                seconds.ToString(CultureInfo.InvariantCulture)
            );
        }
    }

    [Fact]
    public void The_quick_way_reads_a_number_as_the_runtime_does()
    {
        var (random, numbers) = (new Random(3), new NumberReader(null, commaIsLikely: false));
        for (var round = 0; round < 100_000; round++)
        {
            var text = (random.NextDouble() * Math.Pow(10, random.Next(-9, 9))).ToString(
                $"{"FGE"[round % 3]}{random.Next(1, 18)}",
                CultureInfo.InvariantCulture
            );
            Assert.True(
                numbers.TryReadPlain(System.Text.Encoding.ASCII.GetBytes(text), whole: false, out var number)
                    && number == double.Parse(text, CultureInfo.InvariantCulture),
                text
            );
        }
    }

    private static void ForSeeds(Action<ResultSet> check) => Assert.All(Enumerable.Range(0, Rounds), seed =>
        {
            var random = new Random(seed);
            check(
                new()
                {
                    Host = Text(random),
                    Tests =
                    [
                        .. Enumerable
                            .Range(0, 6)
                            .Select(index => RandomTest(random, index == 0))
                            .DistinctBy(test => test.Name),
                    ],
                }
            );
        });

    private static TestResult RandomTest(Random random, bool passes)
    {
        var status = passes ? TestStatus.Passed : (TestStatus)random.Next(4);
        var samples = Enumerable
            .Range(0, random.Next(status == TestStatus.Passed ? 1 : 0, 4))
            .Select(_ => RandomSample(random));
        return new()
        {
            Name = Text(random),
            Status = status,
            Incomplete = status != TestStatus.Passed,
            TestActivity =
            [
                .. Enumerable.Repeat(
                    RandomSample(random) with
                    {
                        Objective = (Objective)random.Next(2),
                    },
                    random.Next(2)
                ),
                .. samples,
            ],
            Problems = status == TestStatus.Passed ? [] : [new("x" + Text(random))],
        };
    }

    private static Measurement RandomSample(Random random) =>
        new()
        {
            Objective = Objective.Sample,
            MeasuredTime = random.Next(10) == 0 ? 0 : random.NextDouble() * Math.Pow(10, random.Next(-10, 4)),
            Timestamp = DateTimeOffset.FromUnixTimeMilliseconds(1_700_000_000_000 + random.Next()),
        };

    private static string Text(Random random) => string.Concat(random.GetItems(Pieces, random.Next(1, 6)));
}
