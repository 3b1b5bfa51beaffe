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
        GoEvents.StartWith(input.Head.AsSpan().TrimStart())
        || (
            !input.IsJson
            && !input.IsXml
            && input
                .Head.Split('\n', '\r')
                .Any(line =>
                    TellingStarts.Any(start => line.StartsWith(start, StringComparison.Ordinal))
                    || (GoLog.Fields(line) is [var name, ..] fields && GoLog.IsBenchmark(name) && HasResult(fields))
                )
        );

    public override ResultSet Read(InputFile input)
    {
        var log = new GoLog(input);
        foreach (
            var (number, line) in GoEvents.StartWith(input.Head.AsSpan().TrimStart())
                ? GoEvents.Lines(input)
                : TextLines.Of(input)
        )
            log.Add(number, line);
        return log.Finish();
    }

    private static bool HasResult(string[] fields) =>
        (GoResult.After(fields, 0) ?? GoResult.Anywhere(fields)) is not null;
}
