using System.CommandLine;

namespace PerfCI.Cli;

/// <summary>Makes the flags that belong to one call, and so are not settings.</summary>
internal static class Flag
{
    public static readonly Option<bool> Json = new("--json")
    {
        Description = "Print one JSON object on standard output.",
    };

    public static Option<string> Of(string name, string placeholder, string description, bool required = false) =>
        new(name)
        {
            HelpName = placeholder,
            Description = description,
            Required = required,
        };

    /// <summary>One that may be given several times, and with <paramref name="list"/> takes several words.</summary>
    public static Option<string[]> Repeated(string name, string placeholder, string description, bool list = false) =>
        new(name)
        {
            HelpName = placeholder,
            Description = description,
            AllowMultipleArgumentsPerToken = list,
        };
}
