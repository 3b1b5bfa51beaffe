using System.Text.RegularExpressions;

namespace PerfCI.Cli.Tests.Ci;

/// <summary>
/// The part of GitHub's expression language that the templates use. Every value is text, and false is empty.
/// </summary>
internal sealed partial class Expressions(Dictionary<string, string> context)
{
    public string Expand(string text) => Embedded().Replace(text, match => Value(match.Groups[1].Value));

    /// <summary>Without a status function, a condition also demands that nothing has failed.</summary>
    public bool Allows(string condition, bool failed) =>
        (!failed || condition?.Contains("()", StringComparison.Ordinal) == true)
        && (condition is null || Value(Embedded().Replace(condition, "$1")) != "");

    private string Value(string expression) =>
        expression.Trim() switch
        {
            var text when text.Split("||", 2) is [var left, var right] => Value(left) is not "" and var value
                ? value
                : Value(right),
            var text when text.Split("&&", 2) is [var left, var right] => Value(left) is "" ? "" : Value(right),
            var text when text.Split("==", 2) is [var left, var right] => Value(left) == Value(right) ? "true" : "",
            var text when text.Split("!=", 2) is [var left, var right] => Value(left) != Value(right) ? "true" : "",
            "always()" or "!cancelled()" => "true",
            ['\'', .. var literal, '\''] => literal,
            var name when Name().IsMatch(name) => context.GetValueOrDefault(name, ""),
            var other => throw new NotSupportedException($"The stand-in cannot evaluate {other}."),
        };

    [GeneratedRegex(@"\$\{\{(.*?)\}\}")]
    private static partial Regex Embedded();

    [GeneratedRegex(@"^(github|inputs|steps|matrix|strategy)\.[\w.-]+$")]
    private static partial Regex Name();
}
