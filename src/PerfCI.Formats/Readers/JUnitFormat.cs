namespace PerfCI.Formats;

/// <summary>JUnit XML, as any test runner writes it. Each run of a test case is a sample.</summary>
public sealed class JUnitFormat() : ResultFormat("junit")
{
    public override bool Recognises(InputFile input) =>
        input.IsXml && XmlInput.RootOf(input) is "testsuites" or "testsuite";

    public override ResultSet Read(InputFile input)
    {
        var tests = new TestCollector(input);
        // A runner in a German locale writes 1,234 far more often than an English one takes exactly 1,234 seconds.
        var numbers = new NumberReader(input.Options.DecimalMark, commaIsLikely: true);
        var timestamps = new TimestampReader(input);
        var suites = new Stack<Suite>([new(-1, null, null, null)]);
        string? host = null;
        XmlInput.Read(input, xml =>
        {
            while (xml.NextBelow(-1))
            {
                while (suites.Peek().Depth >= xml.Depth)
                    suites.Pop();
                if (xml.Element == "testsuite")
                {
                    var outer = suites.Peek();
                    var path = Excerpt.FirstLine(TestNames.Within(outer.Path, xml["name"] ?? ""));
                    suites.Push(
                        new(xml.Depth, xml["name"], path, timestamps.ReadIfPlain(xml["timestamp"]) ?? outer.Started)
                    );
                    host ??= xml["hostname"];
                }
                else if (xml.Element == "testcase")
                {
                    AddCase(xml, suites.Peek(), tests, numbers, timestamps);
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

    private static void AddCase(
        XmlInput xml,
        Suite suite,
        TestCollector tests,
        NumberReader numbers,
        TimestampReader timestamps
    )
    {
        var (name, seconds) = (NameOf(xml, suite), SecondsOf(xml, numbers));
        var started = timestamps.ReadIfPlain(xml["timestamp"]) ?? suite.Started;
        var traits = new Traits(
            Traits.Of("suite", suite.Name),
            Traits.Of("suites", suite.Path),
            Traits.Of("file", Path.GetFileName(xml["file"]))
        );
        SourceLocation? source =
            xml["file"] is { Length: > 0 } file && int.TryParse(xml["line"], out var line) && line > 0
                ? new(file, line)
                : null;

        // GoogleTest and CTest mark a case that did not run by an attribute.
        var skipped =
            xml["status"] is "notrun" or "disabled" or "skipped" || xml["result"] is "skipped" or "suppressed"
                ? "It was skipped."
                : null;
        string? failure = null;
        var retried = false;
        for (var depth = xml.Depth; xml.NextBelow(depth); )
        {
            if (xml.Depth == depth + 1 && xml.Element is "failure" or "error")
                failure ??= MessageOf(xml) ?? "It failed.";
            else if (xml.Depth == depth + 1 && xml.Element == "skipped")
                skipped = MessageOf(xml) ?? "It was skipped.";
            else
                retried |= xml.Element is "flakyFailure" or "flakyError" or "rerunFailure" or "rerunError";
        }

        // Only now, so that a case in which the file is cut off leaves no trace.
        var test = tests[name, traits];
        (test.Timestamp, test.Source) = (started, source ?? test.Source);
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
            // Without the mark of a retry, a namesake is another case, as of a test with parameters.
            if (retried)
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
            throw InputFile.Advised(xml.Fault($"{Excerpt.Quoted(text)} in the attribute time {error.Message}."), error);
        }
    }

    private sealed record Suite(int Depth, string? Name, string? Path, DateTimeOffset? Started);
}
