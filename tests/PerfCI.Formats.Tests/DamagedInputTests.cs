using System.Text;

namespace PerfCI.Formats.Tests;

public class DamagedInputTests
{
    private static readonly string[] Splinters =
    [
        "\"",
        ",",
        ";",
        "\n",
        "\0",
        "{",
        "}",
        "[",
        "]",
        "<",
        ">",
        "&",
        "null",
        "[]",
        "{}",
        "\"\"",
        "-",
        "1e999",
        "99999999999999999999",
        "NaN",
        "\\ud800",
        "&#xD800;",
        ":",
        "_",
        "😀",
        " ",
        "0",
    ];

    [Theory]
    [InlineData(
        "Title\n\nName,MeasuredTime\n\"a\nb\",1\nc,\"12,5x\"\n",
        "in, line 6: \"12,5x\" in column MeasuredTime is not a number of seconds."
    )]
    [InlineData("Name,MeasuredTime\na,-1\n", "in, line 2: \"-1\" in column MeasuredTime is a negative time.")]
    [InlineData("Name,MeasuredTime\na,2,5\n", "in, line 2: this row has 3 cells where the header has 2.")]
    [InlineData(
        "Name,MeasuredTime,Passed\na,2,1\na,2\n",
        "in, line 3: this row has only 2 cells where the header has 3."
    )]
    [InlineData("Name,MeasuredTime,Host\na,2.25,box\na,2", "in, line 3: the file ends in the middle of this row")]
    [InlineData("MeasuredTime,Name\n1,a\n1,\"b\n1,c\n", "in, line 3: a quote in this row is never closed.")]
    [InlineData(
        "Name,MeasuredTime\n\"a,1\n\"b\",2\n",
        "in, line 2: a quote in this row is not closed where its cell ends."
    )]
    [InlineData("Name,MeasuredTime,Passed\na,1,maybe\n", "in, line 2: \"maybe\" in column Passed is not true or false")]
    [InlineData(
        "Name,MeasuredTime,Timestamp\na,1,31-Feb-2024 10:00:00\n",
        "in, line 2: \"31-Feb-2024 10:00:00\" in column Timestamp is not a date"
    )]
    [InlineData("Name,MeasuredTime\n,1\n", "in, line 2: \"\" in column Name is empty")]
    [InlineData("Name,MeasuredTime,measured time\na,1,2\n", "in, line 1: two columns are called")]
    [InlineData(
        "timeStamp,elapsed,responseCode,success\n1700000000000,5,200,true\n",
        "in, line 1: the header has no column label"
    )]
    [InlineData(
        "timeStamp,elapsed,label\n1700000000000,5,a\nTotal,5,\n",
        "in, line 3: \"Total\" in column timeStamp is not a date"
    )]
    [InlineData("Name,MeasuredTime\n", "in: the table has a header but no rows")]
    [InlineData(
        "{ \"results\": [\n{ \"command\": \"a\",\n\"times\": [\"slow\"] } ] }",
        "in, line 3: \"slow\" in \"times\" is not a number."
    )]
    [InlineData(
        "{ \"benchmarks\": [\n{ \"name\": \"a\", \"real_time\": 1 }",
        "in, line 2: the JSON ends before it is closed."
    )]
    [InlineData(
        "{ \"benchmarks\": [\n{ \"name\": \"a\", \"real_time\": 1, \"time_unit\": \"ticks\" } ] }",
        "in, line 2: \"ticks\" in \"time_unit\" is not a unit of time."
    )]
    [InlineData(
        "<?xml version=\"1.0\"?>\n<testResults>\n<sample t=\"1\"/>",
        "in, line 3: the XML ends before it is closed."
    )]
    [InlineData(
        "<testsuite>\n<testcase name=\"a\" time=\"fast\"/></testsuite>",
        "in, line 2: \"fast\" in the attribute time is not a number of seconds."
    )]
    [InlineData("goos: linux\nBenchmarkA 10 1x2 ns/op\n", "in, line 2: \"1x2\" is not a time.")]
    [InlineData("PK\u0003\u0004", "in: this is a zip archive or a workbook.")]
    public void A_fault_is_told_with_its_line_and_cause(string text, string message) =>
        Assert.StartsWith(message, Files.Refusal(text));

    [Theory]
    [InlineData("Name,MeasuredTime\na,1\n\"", "x", "in, line 3: this row is over the limit of 16 MiB.")]
    [InlineData("goos: linux\n", "x", "in, line 2: this line is over the limit of 16 MiB.")]
    [InlineData(
        "<testResults><sample t=\"1\"><responseData>",
        "x",
        "in, line 1: a value here is over the limit of 128 MiB."
    )]
    [InlineData("<testsuite>", "<a>", "in, line 1: the XML is nested deeper than the limit of 200 levels.")]
    public void Endless_input_is_refused_at_its_limit(string start, string filling, string message) =>
        Assert.StartsWith(
            message,
            Assert.ThrowsAny<PerfCIException>(() => Files.Read(new Endless(start, filling))).Message
        );

    [Fact]
    public void Deep_JSON_and_long_names_are_refused()
    {
        Assert.Equal(
            "in, line 1: the JSON is nested deeper than the limit of 200 levels.",
            Files.Refusal(new('[', 100_000))
        );
        var name = new string('n', Limits.NameLength + 1);
        string[] files =
        [
            $"Name,MeasuredTime\n{name},1\n",
            $"<testsuite><testcase name='{name}'/></testsuite>",
            $"[{{\"name\":\"{name}\",\"unit\":\"s\",\"value\":1}}]",
            $"goos: linux\nBenchmarkN{name} 1 1 ns/op\n",
        ];
        Assert.All(files, file =>
            Assert.EndsWith("a test's name is over the limit of 65,536 characters.", Files.Refusal(file))
        );
    }

    [Theory]
    [MemberData(nameof(Samples.Formats), MemberType = typeof(Samples))]
    public async Task Damage_gives_sound_results_or_a_plain_message(string format)
    {
        var sample = Encoding.UTF8.GetBytes(Samples.ByFormat[format]);
        var random = new Random(format.Sum(letter => letter));
        var refused = await Task.Run(() =>
                Enumerable
                    .Range(0, 400)
                    .Count(round => IsRefused(Damaged(sample, random), round % 2 == 0 ? null : format))
            )
            .WaitAsync(TimeSpan.FromMinutes(5));
        Assert.InRange(refused, 1, 399);
    }

    private static bool IsRefused(byte[] file, string format)
    {
        try
        {
            var results = Files.Read(
                file,
                new() { Format = ResultFormat.All.FirstOrDefault(known => known.Name == format) }
            );
            Assert.All(results.Tests, test =>
                Assert.True(
                    test.Name.Length > 0
                        && (
                            test.Summary.Median is >= 0 and <= Limits.Seconds
                            || !test.Valid
                            || test.Facts.Figures.Count > 0
                        )
                )
            );
            JMeterCsvWriter.Write(Stream.Null, results.Tests, new());
            results = Reports.Wording.Spelt(results);
            JUnitWriter.Write(Stream.Null, new() { Results = results });
            ResultsJson.Write(Stream.Null, new() { Results = results });
            return false;
        }
        catch (PerfCIException error)
            when (error.Message.StartsWith("in", StringComparison.Ordinal) && !error.Message.Contains('\n'))
        {
            return true;
        }
        catch (Exception error)
        {
            throw new InvalidOperationException(
                $"This input made a reader fail:\n{Encoding.UTF8.GetString(file)}",
                error
            );
        }
    }

    private static byte[] Damaged(byte[] file, Random random)
    {
        for (var edits = random.Next(1, 4); edits > 0 && file.Length > 0; edits--)
        {
            var start = random.Next(file.Length);
            var end = Math.Min(file.Length, start + random.Next(12));
            var splinter = Encoding.UTF8.GetBytes(Splinters[random.Next(Splinters.Length)]);
            // Replacing a whole value keeps the syntax sound, and so reaches the code behind the parser.
            var value = file.AsSpan(start).IndexOfAny(":=,"u8) + start + 1;
            var valueEnd = file.AsSpan(value).IndexOfAny(",}\n"u8) is >= 0 and var length ? value + length : value;
            file = random.Next(8) switch
            {
                0 => file[..start],
                1 => [.. file[..start], .. file[end..]],
                2 => [.. file[..end], .. file[start..]],
                3 => [.. file[..start], (byte)random.Next(256), .. file[(start + 1)..]],
                4 => [.. file[..start], .. splinter, .. file[start..]],
                _ => [.. file[..value], .. splinter, .. file[valueEnd..]],
            };
        }

        return file;
    }

    private sealed class Endless(string start, string filling) : ReadOnlyStream(Null)
    {
        private readonly byte[] block = Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat(filling, 1 << 16)));
        private ReadOnlyMemory<byte> next = Encoding.UTF8.GetBytes(start);

        public override int Read(Span<byte> buffer)
        {
            next = next.IsEmpty ? block : next;
            return Move(ref next, buffer);
        }
    }
}
