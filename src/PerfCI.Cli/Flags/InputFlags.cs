using System.CommandLine;

namespace PerfCI.Cli;

/// <summary>The flags of commands that read result files.</summary>
internal static class InputFlags
{
    public static readonly Argument<string[]> Files = new("FILE")
    {
        Description =
            "Result files, folders or globs, plain or gzipped; - is standard input. Together they make one build.",
        Arity = ArgumentArity.OneOrMore,
    };

    public static readonly Option<string> Baseline = Flag.Of(
        "--baseline",
        "FILE",
        "Judge against the results in this file instead of the history."
    );

    private static readonly Option<string> Format = Flag.Of(
        "--format",
        "NAME",
        $"The input's format, if it should not be told from the content: {ResultInput.FormatNames}."
    );

    public static IEnumerable<Option> Options => [Format, .. SettingOption.Of(ResultInput.Settings)];

    /// <param name="files">Null for the command's arguments.</param>
    public static InputRequest Read(Invocation call, string[]? files = null) =>
        new(files ?? call.Get(Files) ?? []) { Format = call.Get(Format) };
}
