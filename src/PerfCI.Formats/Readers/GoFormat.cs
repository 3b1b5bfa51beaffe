using System.Globalization;

namespace PerfCI.Formats;

/// <summary>The output of "go test -bench", plain or with -json. Each line of a benchmark is a sample.</summary>
public sealed class GoFormat() : ResultFormat("go")
{
    private static readonly string[] TellingStarts =
    [
        "goos: ",
        "--- FAIL: Benchmark",
        "=== RUN ",
        "ok  \t",
        "?   \t",
        "FAIL\t",
    ];

    public override bool Recognises(InputFile input) =>
        GoEvents.StartWith(input.Head)
        || (
            !input.IsJson
            && !input.IsXml
            && input
                .Head.Split('\n', '\r')
                .Any(line =>
                    TellingStarts.Any(start => line.StartsWith(start, StringComparison.Ordinal))
                    || (Fields(line) is [var name, .. var figures] && IsBenchmark(name) && IsResult(figures))
                )
        );

    public override ResultSet Read(InputFile input)
    {
        var log = new Log(input);
        foreach (var (number, line) in GoEvents.StartWith(input.Head) ? GoEvents.Lines(input) : TextLines.Of(input))
            log.Add(number, line);
        return log.Finish();
    }

    private static string[] Fields(string line) => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private static bool IsBenchmark(string word) =>
        word.StartsWith("Benchmark", StringComparison.Ordinal) && (word.Length == 9 || !char.IsLower(word[9]));

    /// <summary>A number of iterations, and then pairs of value and unit.</summary>
    private static bool IsResult(string[] figures) =>
        figures is [var iterations, var value, _, ..]
        && iterations.All(char.IsAsciiDigit)
        && (Number(value) is not null || figures.Contains("ns/op"));

    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    private sealed class Log(InputFile input)
    {
        private readonly TestCollector tests = new(input.Options);
        private string? package;
        private string? cpu;
        private string? lastMessage;

        /// <summary>
        /// The benchmark whose name is printed and whose figures are not: what it logs itself comes between the two.
        /// </summary>
        private string? running;

        /// <summary>Whether a failed benchmark already accounts for the failure of the current package.</summary>
        private bool explained;

        public void Add(long number, string line)
        {
            if (line.Length > Limits.NameLength && IsBenchmark(line) && Fields(line)[0].Length > Limits.NameLength)
                throw input.Fault(number, TestNames.TooLong);

            switch (Fields(line))
            {
                case ["pkg:", var name]:
                    package = name;
                    break;
                case ["cpu:", .. var model]:
                    cpu ??= string.Join(' ', model);
                    break;
                case [var name, .. var figures] when IsBenchmark(name) && IsResult(figures):
                    AddResult(name, figures, number);
                    break;
                case var figures when running is not null && IsResult(figures) && figures[2] == "ns/op":
                    AddResult(running, figures, number);
                    break;
                case [.. var before, "---", ("FAIL:" or "SKIP:") and var ending, var name] when IsBenchmark(name):
                    End(
                        before is [var printed, ..] && IsBenchmark(printed) ? printed : name,
                        ending == "FAIL:",
                        lastMessage
                    );
                    break;
                case ["---", ("FAIL:" or "SKIP:") and var ending, var name, _] when IsBenchmark(name):
                    End(name, ending == "FAIL:", lastMessage);
                    break;
                case [var name, .. var rest] when IsBenchmark(name) && !name.EndsWith(':') && !line.StartsWith(' '):
                    (running, lastMessage) = (name, rest.Length > 0 ? string.Join(' ', rest) : null);
                    if (rest is ["panic:", ..])
                        End(name, failed: true, lastMessage);
                    break;
                case ["panic:", ..]
                or ["fatal", "error:", ..]
                or ["signal:", ..]
                or ["exit", "status", _] when running is not null:
                    End(running, failed: true, line);
                    break;
                case ["FAIL", var name, ..] when line.StartsWith("FAIL\t", StringComparison.Ordinal):
                    EndFailedPackage(name, line);
                    break;
                case ["ok", _, ..] or ["PASS"]:
                    (running, explained) = (null, false);
                    break;
                case [var place, _, ..] when place.Contains(".go:", StringComparison.Ordinal):
                    lastMessage = line.Trim();
                    break;
            }
        }

        public ResultSet Finish()
        {
            if (running is not null && !input.Text.EndedWithLineBreak)
                End(running, failed: true, "The output ends while this benchmark was running.");
            return new() { Tests = tests.Finish(), CpuModel = cpu };
        }

        private void AddResult(string name, string[] figures, long number)
        {
            (running, lastMessage) = (null, null);
            var (nanoseconds, seconds, bytes) = (
                Array.IndexOf(figures, "ns/op"),
                Array.IndexOf(figures, "sec/op"),
                Array.IndexOf(figures, "B/op")
            );
            if (nanoseconds < 0 && seconds < 0)
            {
                tests[TestNames.Within(package, name)].Skip("It reports no time in ns/op.");
                return;
            }

            var time = figures[(nanoseconds < 0 ? seconds : nanoseconds) - 1];
            tests[TestNames.Within(package, name)]
                .AddSample(
                    Number(time) / (nanoseconds < 0 ? 1 : 1e9) is >= 0 and <= Limits.Seconds and var value
                        ? Math.Abs(value)
                        : throw input.Fault(number, $"{Excerpt.Quoted(time)} is not a time."),
                    bytes > 0 && Number(figures[bytes - 1]) is >= 0 and < double.PositiveInfinity and var allocated
                        ? allocated
                        : null
                );
        }

        private void End(string name, bool failed, string? message)
        {
            var test = tests[TestNames.Within(package, name)];
            if (failed)
                test.Fail(message ?? "The benchmark failed.");
            else
                test.Skip(message ?? "The benchmark was skipped.");
            (running, lastMessage, explained) = (null, null, explained || failed);
        }

        /// <summary>
        /// A package that does not compile, or whose tests fail, runs no benchmarks. They must not be just absent.
        /// </summary>
        private void EndFailedPackage(string name, string line)
        {
            if (!explained)
                tests[name]
                    .Fail($"The package failed, so its benchmarks may be missing: {string.Join(' ', Fields(line))}");
            (running, explained) = (null, false);
        }
    }
}
