namespace PerfCI.Formats;

/// <summary>JUnit XML, as any test runner writes it. Each run of a test case is a sample.</summary>
public sealed class JUnitFormat() : ResultFormat("junit")
{
    public override bool Recognises(InputFile input) =>
        input.IsXml && XmlInput.RootOf(input) is "testsuites" or "testsuite";

    public override ResultSet Read(InputFile input)
    {
        var tests = new TestCollector(input.Options);
        // A runner in a German locale writes 1,234 far more often than an English one takes exactly 1,234 seconds.
        var numbers = new NumberReader(input.Options.DecimalMark, commaIsLikely: true);
        var timestamps = new TimestampReader(input);
        var suites = new Stack<Suite>([new(-1, null, null)]);
        string? host = null;
        XmlInput.Read(input, xml =>
        {
            while (xml.NextBelow(-1))
            {
                while (suites.Peek().Depth >= xml.Depth)
                    suites.Pop();
                if (xml.Element == "testsuite")
                {
                    suites.Push(
                        new(xml.Depth, xml["name"], timestamps.ReadIfPlain(xml["timestamp"]) ?? suites.Peek().Started)
                    );
                    host ??= xml["hostname"];
                }
                else if (xml.Element == "testcase")
                {
                    var test = tests[NameOf(xml, suites.Peek())];
                    test.Timestamp = timestamps.ReadIfPlain(xml["timestamp"]) ?? suites.Peek().Started;
                    AddCase(xml, test, numbers);
                }
            }
        });
        return new() { Tests = tests.Finish(), Host = host };
    }

    private static string NameOf(XmlInput xml, Suite suite)
    {
        var owner = (xml["classname"] ?? xml["class"]) is { Length: > 0 } named ? named : suite.Name;
        var name = TestNames.Within(
            owner == JUnitWriter.SuiteName ? null : owner,
            xml["name"] is { Length: > 0 } text ? text : "(no name)"
        );
        return name.Length <= Limits.NameLength ? name : throw xml.Fault(TestNames.TooLong);
    }

    private static void AddCase(XmlInput xml, TestDraft test, NumberReader numbers)
    {
        var seconds = SecondsOf(xml, numbers);
        if (xml["file"] is { Length: > 0 } file && int.TryParse(xml["line"], out var line) && line > 0)
            test.Source = new(file, line);

        // GoogleTest and CTest mark a case that did not run by an attribute.
        var skipped =
            xml["status"] is "notrun" or "disabled" or "skipped" || xml["result"] is "skipped" or "suppressed"
                ? "It was skipped."
                : null;
        string? failure = null;
        for (var depth = xml.Depth; xml.NextBelow(depth); )
        {
            if (xml.Depth == depth + 1 && xml.Element is "failure" or "error")
                failure ??= MessageOf(xml) ?? "It failed.";
            else if (xml.Depth == depth + 1 && xml.Element == "skipped")
                skipped = MessageOf(xml) ?? "It was skipped.";
        }

        if (failure is not null)
        {
            test.Fail(failure, seconds);
        }
        else if (skipped is not null || seconds is null)
        {
            test.Skip(skipped ?? TestDraft.NoTime);
        }
        else
        {
            test.Forgive();
            test.AddSample(seconds.Value);
        }
    }

    private static string? MessageOf(XmlInput xml) =>
        xml["message"]?.Trim() is { Length: > 0 } message ? message
        : xml.ReadText().Trim() is { Length: > 0 } text ? text
        : null;

    private static double? SecondsOf(XmlInput xml, NumberReader numbers)
    {
        var text = xml["time"] ?? "";
        try
        {
            return Words.IsGap(text)
                ? null
                : numbers.Read(text.AsSpan().TrimEnd('s')) switch
                {
                    // A runner that reads the wall clock writes this when the clock is set back.
                    < 0 => null,
                    <= Limits.Seconds and var seconds => Math.Abs(seconds),
                    _ => throw new FormatException("is not a number of seconds"),
                };
        }
        catch (FormatException error)
        {
            throw xml.Fault($"{Excerpt.Quoted(text)} in the attribute time {error.Message}.");
        }
    }

    private sealed record Suite(int Depth, string? Name, DateTimeOffset? Started);
}
