using System.Diagnostics;
using System.Reflection;

namespace PerfCI.Internal;

/// <summary>Turns what a test threw into a problem that points at the test's own code.</summary>
internal static class ExceptionText
{
    private const int LongestReason = 500;
    private const int LongestAccount = 20_000;

    private static readonly string[] Machinery =
    [
        "at PerfCI.Internal.",
        "at PerfCI.Worker.",
        "at PerfCI.TestRunner.",
        "at TightLoop(",
        "at System.Reflection.",
        "at System.RuntimeMethodHandle.",
        "at InvokeStub_",
        "--- End of stack",
    ];

    public static string FirstLine(string? text) =>
        ValueText.Cut((text ?? "").Trim().Split(['\r', '\n'], 2)[0], LongestReason);

    public static string Headline(Exception error) =>
        error is TypeInitializationException or TargetInvocationException && error.InnerException is { } cause
            ? Headline(cause)
            : $"{TypeNames.Short(error.GetType())}: {FirstLine(error.Message)}";

    public static TestProblem Problem(Exception error)
    {
        var lines = error.ToString().ReplaceLineEndings("\n").Split('\n').ToList();
        var frames = new StackTrace(error, fNeedFileInfo: true)
            .GetFrames()
            .Where(frame => frame.GetMethod()?.Module != typeof(ExceptionText).Module);
        while (lines.Count > 1 && IsMachinery(lines[^1].TrimStart()))
            lines.RemoveAt(lines.Count - 1);

        // Libraries that ship symbols name files of other machines. A file that exists here is the author's.
        var places = frames
            .Where(frame => frame.GetFileName() is not null)
            .Select(frame => new SourceLocation(frame.GetFileName()!, frame.GetFileLineNumber()))
            .ToList();
        return new(
            Headline(error),
            ValueText.Cut(string.Join('\n', lines), LongestAccount),
            places.Find(place => File.Exists(place.File)) ?? places.LastOrDefault()
        )
        {
            IsInputOutput = error.GetBaseException().GetType() == typeof(IOException),
        };
    }

    private static bool IsMachinery(string frame) =>
        Machinery.Any(start => frame.StartsWith(start, StringComparison.Ordinal));
}
