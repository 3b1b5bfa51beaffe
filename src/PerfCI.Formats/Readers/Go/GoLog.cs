namespace PerfCI.Formats;

/// <summary>Follows the output of "go test -bench" line by line.</summary>
internal sealed class GoLog(InputFile input)
{
    private const string Benchmark = "Benchmark";

    private readonly TestCollector tests = new(input);
    private string? package;
    private string? cpu;
    private string? lastMessage;
    private Trait? system;
    private Trait? architecture;

    /// <summary>
    /// The benchmark whose name is printed and whose figures are not: what it logs itself comes between the two.
    /// </summary>
    private string? running;

    /// <summary>Whether that name began its line of figures. In verbose output it also stands alone, as a heading.</summary>
    private bool awaitsFigures;

    /// <summary>Whether a failed benchmark already accounts for the failure of the current package.</summary>
    private bool explained;

    public static string[] Fields(string line) => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    public static bool IsBenchmark(string word) =>
        word.StartsWith(Benchmark, StringComparison.Ordinal)
        && (word.Length == Benchmark.Length || !char.IsLower(word[Benchmark.Length]));

    public void Add(long number, string line)
    {
        if (line.Length > Limits.NameLength && IsBenchmark(line) && Fields(line)[0].Length > Limits.NameLength)
            throw input.Fault(number, TestNames.TooLong);

        switch (Fields(line))
        {
            case ["pkg:", var name]:
                package = name;
                break;
            case ["goos:", var name]:
                system = Traits.Of("goos", name);
                break;
            case ["goarch:", var name]:
                architecture = Traits.Of("goarch", name);
                break;
            case ["cpu:", .. var model]:
                cpu ??= string.Join(' ', model);
                break;
            case [var name, ..] fields
                when IsBenchmark(name) && GoResult.After(fields, 0) is { } result && !IsPrinted(line):
                AddResult(name, result, number);
                break;
            case var fields when GoResult.Anywhere(fields) is { } result:
                AddAmongText(line, result, number);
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
            case [_, ..] fields when NameIn(line) is { } name:
                Begin(name, line, fields);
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
            case ["ok", _, ..] when !awaitsFigures || line.StartsWith("ok  \t", StringComparison.Ordinal):
            case ["PASS"]:
                KeepUnfinished();
                explained = false;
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
        KeepUnfinished();
        return new() { Tests = tests.Finish(), CpuModel = cpu };
    }

    /// <summary>Whether a line comes from the running benchmark itself, as Go puts a tab after each name.</summary>
    private bool IsPrinted(string line) => awaitsFigures && !line.Contains('\t');

    /// <summary>A first, trial run of a benchmark can print before its name, and without a line break.</summary>
    private string? NameIn(string line)
    {
        if (IsPrinted(line))
            return null;
        var tab = line.IndexOf('\t');
        if (
            tab > 0
            && Fields(line[..tab]) is [.., var word]
            && word.IndexOf(Benchmark, StringComparison.Ordinal) is >= 0 and var at
        )
            return Fitting(word[at..]);
        return line is [not (' ' or '\t'), ..] && Fields(line) is [var first, ..] ? Fitting(first) : null;

        static string? Fitting(string name) =>
            IsBenchmark(name) && !name.EndsWith(':') && name.Length <= Limits.NameLength ? name : null;
    }

    private void Begin(string name, string line, string[] fields)
    {
        KeepUnfinished();
        var rest = fields.SkipWhile(field => !field.EndsWith(name, StringComparison.Ordinal)).Skip(1).ToList();
        (running, awaitsFigures, lastMessage) = (
            name,
            line.Contains('\t'),
            rest.Count > 0 ? string.Join(' ', rest) : null
        );
        if (rest is ["panic:", ..])
            End(name, failed: true, lastMessage);
    }

    /// <summary>A benchmark whose figures cannot be found must not be just absent.</summary>
    private void KeepUnfinished()
    {
        if (running is not null && awaitsFigures)
            _ = Test(running);
        (running, awaitsFigures) = (null, false);
    }

    private void AddAmongText(string line, GoResult result, long number)
    {
        if ((NameIn(line) ?? running) is { } name)
            AddResult(name, result, number);
        else if (result.Start == 0)
            input.WarnOnce(new InputNote.NamelessResult(number));
    }

    private void AddResult(string name, GoResult result, long number)
    {
        awaitsFigures &= running != name;
        KeepUnfinished();
        lastMessage = null;
        var test = Test(name);
        if ((result.In("ns/op") ?? result.In("sec/op")) is not { } time)
        {
            test.Skip("It reports no time in ns/op.");
            return;
        }

        if (
            GoResult.Number(time) / (result.In("ns/op") is null ? 1 : 1e9)
            is not (>= 0 and <= Limits.Seconds and var seconds)
        )
            throw input.Fault(number, $"{Excerpt.Quoted(time)} is not a time.");
        var bytes = GoResult.Number(result.In("B/op") ?? "");
        test.AddSample(Math.Abs(seconds), bytes is >= 0 and < double.PositiveInfinity ? bytes : null);
        test.SamplesAreBatches |= !result.IsOneCall;
        foreach (var (value, unit) in result.Values.Where(value => value.Unit is not ("ns/op" or "sec/op" or "B/op")))
        {
            if (GoResult.Number(value) is { } figure)
                test.AddFigure(FreeUnit.FigureOf(unit, figure));
        }
    }

    private void End(string name, bool failed, string? message)
    {
        if (failed)
            Test(name).Fail(message ?? "The benchmark failed.");
        else
            Test(name).Skip(message ?? "The benchmark was skipped.");
        (running, awaitsFigures, lastMessage, explained) = (null, false, null, explained || failed);
    }

    /// <summary>
    /// A package that does not compile, or whose tests fail, runs no benchmarks. They must not be just absent.
    /// </summary>
    private void EndFailedPackage(string name, string line)
    {
        if (!explained)
            tests[name].Fail($"The package failed, so its benchmarks may be missing: {string.Join(' ', Fields(line))}");
        (running, awaitsFigures, explained) = (null, false, false);
    }

    private TestDraft Test(string name) => tests[TestNames.Within(package, name), new(system, architecture)];
}
