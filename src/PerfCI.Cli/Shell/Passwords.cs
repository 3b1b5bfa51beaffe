using System.Text.RegularExpressions;

namespace PerfCI.Cli;

/// <summary>
/// The history never quotes its address. This covers one that was typed in another place, as after a misspelt --db.
/// </summary>
internal static partial class Passwords
{
    public static string Hide(string message) =>
        message.Contains("postgres", StringComparison.OrdinalIgnoreCase) ? Password().Replace(message, "***") : message;

    [GeneratedRegex(@"(?<=postgres(ql)?:/+[^:/\s]*:)\S*(?=@)|(?<=[?&](ssl)?password=)[^&\s]*", RegexOptions.IgnoreCase)]
    private static partial Regex Password();
}
