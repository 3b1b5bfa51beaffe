using System.Text.RegularExpressions;

namespace PerfCI.Pipeline;

/// <summary>
/// Turns the runtime's method names into those of the source. The compiler's numbering goes, as it differs between two
/// builds.
/// </summary>
internal static partial class MethodNames
{
    public static string Readable(string runtimeName)
    {
        var name = TypeArguments().Replace(runtimeName.Split('(')[0], "");
        name = Closure().Replace(name, "");
        name = StateMachine().Replace(name, ".$1");
        name = LocalFunction().Replace(name, "$1.$2");
        name = Lambda().Replace(name, "$1 (lambda)");
        return name.Replace('+', '.');
    }

    [GeneratedRegex(@"`\d+|\[(?>[^\[\]]|(?<open>\[)|(?<-open>\]))*\]")]
    private static partial Regex TypeArguments();

    [GeneratedRegex(@"\+<>c(__DisplayClass[\d_]+|__\d+)?")]
    private static partial Regex Closure();

    [GeneratedRegex(@"\+<(.+)>d(?:__\d+)?\.MoveNext$")]
    private static partial Regex StateMachine();

    [GeneratedRegex(@"<(.+)>g__(.+)\|[\d_]+")]
    private static partial Regex LocalFunction();

    [GeneratedRegex(@"<(.+)>b__[\d_]+")]
    private static partial Regex Lambda();
}
