using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace PerfCI.Formats;

/// <summary>What "cargo bench" prints: the lines of Rust's own harness or of Criterion, or cargo-criterion's JSON.</summary>
public sealed partial class CargoBenchFormat() : ResultFormat("cargo-bench")
{
    private const string Completed = "\"benchmark-complete\"";

    public override string Tool => CriterionFormat.Cargo;

    public override Detail Detail => Detail.Rounded;

    public override bool Recognises(InputFile input)
    {
        if (input.Head.AsSpan().TrimStart().StartsWith("{\"reason\":"))
            return true;
        var head = input.IsJson || input.IsXml ? "" : Colour().Replace(input.Head, "");
        return Bench().IsMatch(head) || Estimate().IsMatch(head) || Start().IsMatch(head);
    }

    public override ResultSet Read(InputFile input)
    {
        var log = new Log(input);
        foreach (var (number, line) in TextLines.Of(input))
            log.Add(number, Colour().Replace(line, "").TrimEnd());
        return new() { Tests = log.Finish() };
    }

    [GeneratedRegex(@"\e\[[0-9;]{0,20}[A-Za-z]")]
    private static partial Regex Colour();

    /// <summary>Rust's own harness groups thousands with commas in every language.</summary>
    [GeneratedRegex(@"bench: +(?<time>[0-9][0-9,]*(?:\.[0-9]+)?) (?<unit>\w+)/iter \(\+/- ")]
    private static partial Regex Bench();

    /// <summary>The lower bound, the estimate and the upper bound. A change has the same form, in percent.</summary>
    [GeneratedRegex(@"time: +\[ *[0-9.]+ [^ \]%]+ +(?<time>[0-9]+(?:\.[0-9]+)?) (?<unit>[^ \]%]+) +[0-9.]+ [^ \]%]+\]")]
    private static partial Regex Estimate();

    [GeneratedRegex(@"^Benchmarking (?<name>.+): (?:Warming up for|Collecting|Analyzing)", RegexOptions.Multiline)]
    private static partial Regex Start();

    /// <summary>From "Running benches/sort.rs (target/release/deps/sort-0123456789abcdef)", without the hash.</summary>
    [GeneratedRegex(@"^ +Running .*[/\\](?<program>[\w-]+)-[0-9a-f]{16}")]
    private static partial Regex Running();

    private sealed class Log(InputFile input)
    {
        private readonly TestCollector tests = new(input);
        private Traits program = Traits.None;
        private string previous = "";
        private bool anyFailed;

        /// <summary>The benchmark that has begun and has no figures yet. What it prints comes between the two.</summary>
        private string? running;

        public void Add(long number, string line)
        {
            if (
                line.StartsWith("test ", StringComparison.Ordinal)
                && line.IndexOf(" ...", StringComparison.Ordinal) is > 5 and var dots
            )
                running =
                    line.EndsWith(" ignored", StringComparison.Ordinal)
                    || line.EndsWith(" ok", StringComparison.Ordinal)
                        ? null
                        : line[5..dots].Trim();
            else if (Start().Match(line) is { Success: true } start)
                running = start.Groups["name"].Value;

            if (Bench().Match(line) is { Success: true } bench)
                AddResult(running, bench, number);
            else if (Estimate().Match(line) is { Success: true } estimate)
                // A long name has a line of its own.
                AddResult(line[..estimate.Index].Trim() is { Length: > 0 } name ? name : previous, estimate, number);
            else if (line.StartsWith('{') && line.Contains(Completed, StringComparison.Ordinal))
                AddMessage(line, number);
            else if (Running().Match(line) is { Success: true } started)
                (program, running) = (new(Traits.Of("program", started.Groups["program"].Value)), null);
            else
                NoteFailure(line, number);
            previous = line.Trim();
        }

        public IReadOnlyList<TestResult> Finish()
        {
            if (running is { Length: <= Limits.NameLength })
                tests[running, program].Fail("The output ends while this benchmark was running.");
            return tests.Finish();
        }

        private void NoteFailure(string line, long number)
        {
            var endsBenchmark =
                line.EndsWith("FAILED", StringComparison.Ordinal)
                || line.Contains("panicked at", StringComparison.Ordinal);
            var endsRun =
                line.StartsWith("error: bench failed", StringComparison.Ordinal)
                || line.StartsWith("error: could not compile", StringComparison.Ordinal);
            if (running is not null && (endsBenchmark || endsRun))
                Test(running, number).Fail(line.Trim());
            else if (endsRun && !anyFailed)
                tests["cargo bench"].Fail($"The run failed, so benchmarks may be missing: {line}");
            else
                return;
            (running, anyFailed) = (null, true);
        }

        private void AddResult(string? name, Match figures, long number)
        {
            running = null;
            var time = double.Parse(figures.Groups["time"].Value, NumberStyles.Number, CultureInfo.InvariantCulture);
            if (string.IsNullOrEmpty(name))
                input.WarnOnce(new InputNote.NamelessResult(number));
            else
                AddTime(Test(name, number), time, figures.Groups["unit"].Value, number);
        }

        private void AddMessage(string line, long number)
        {
            try
            {
                var message = JsonElement.Parse(line);
                var median = message.GetProperty("median");
                var test = Test(message.GetProperty("id").ToString(), number);
                AddTime(
                    test,
                    median.GetProperty("estimate").GetDouble(),
                    median.GetProperty("unit").ToString(),
                    number
                );
            }
            catch (Exception error)
                when (error is JsonException or InvalidOperationException or KeyNotFoundException or FormatException)
            {
                throw input.Fault(number, "this is not a message as cargo-criterion writes them.");
            }
        }

        /// <summary>Criterion can measure other things than time, such as cycles.</summary>
        private void AddTime(TestDraft test, double value, string unit, long number)
        {
            test.SamplesAreBatches = true;
            // The micro sign, as it comes out of a console with another code page.
            if (unit.AsSpan().ContainsAny('?', '\uFFFD') || unit is "┬╡s" or "Âµs" or "┬Ás")
                unit = "us";
            if (TimeScale.Parse(unit) is not { IsRate: false } scale)
                test.AddFigure(FreeUnit.FigureOf(unit, value));
            else if (scale.ToSeconds(value) is >= 0 and <= Limits.Seconds and var seconds)
                test.Report(
                    new()
                    {
                        Name = test.Name,
                        SampleSize = 1,
                        Median = seconds,
                    }
                );
            else
                throw input.Fault(number, "this is not a time that can have been measured.");
        }

        private TestDraft Test(string name, long number) =>
            name.Length is > 0 and <= Limits.NameLength
                ? tests[name, program]
                : throw input.Fault(number, TestNames.Unfit(name));
    }
}
