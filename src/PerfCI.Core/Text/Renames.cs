using System.Globalization;
using System.Text.RegularExpressions;

namespace PerfCI.Core;

/// <summary>Finds the past of tests whose names changed although they did not.</summary>
public static partial class Renames
{
    // As the commonest cultures print a DateTime parameter. A date that reads two ways is taken month first.
    private static readonly string[] DateFormats =
    [
        "M/d/yyyy H:mm:ss",
        "M/d/yyyy h:mm:ss tt",
        "d/M/yyyy H:mm:ss",
        "d.M.yyyy H:mm:ss",
        "d-M-yyyy H:mm:ss",
        "yyyy-M-d H:mm:ss",
        "yyyy/M/d H:mm:ss",
    ];

    /// <summary>
    /// The baseline's name for each test that the baseline does not know by its own. No name is given out twice.
    /// </summary>
    /// <param name="tests">The tests of this build.</param>
    /// <param name="known">The names of the baseline's tests.</param>
    /// <param name="runtime">The baseline's runtime, which tells which of several jobs was there before.</param>
    public static Dictionary<string, string> Match(
        IReadOnlyList<TestResult> tests,
        IEnumerable<string> known,
        string? runtime
    )
    {
        var vanished = known.ToHashSet();
        var newcomers = tests.Where(test => !vanished.Contains(test.Name)).ToList();
        vanished.ExceptWith(tests.Select(test => test.Name));
        var pasts = new Dictionary<string, string>();
        if (newcomers.Count == 0 || vanished.Count == 0)
            return pasts;

        var byKey = vanished.ToLookup(KeyOf);
        var family = runtime is null ? null : $"[{FamilyOf(runtime)}]";
        newcomers = [.. newcomers.OrderBy(test => Precedence(test.Name, family))];
        Assign(test => test.Facts.FormerNames);
        Assign(test => test.Facts.FormerNames.Prepend(test.Name).SelectMany(OnlyOneSpeltAlike));
        return pasts;

        IEnumerable<string> OnlyOneSpeltAlike(string name) => byKey[KeyOf(name)].ToList() is [var only] ? [only] : [];

        void Assign(Func<TestResult, IEnumerable<string>> candidates)
        {
            foreach (var test in newcomers.Where(test => !pasts.ContainsKey(test.Name)))
            {
                if (candidates(test).FirstOrDefault(vanished.Remove) is { } past)
                    pasts[test.Name] = past;
            }
        }
    }

    /// <summary>A runtime without what a patch changes: ".NET 8.0" of ".NET 8.0.11 (8.0.1124.51707)".</summary>
    public static string FamilyOf(string runtime)
    {
        // Every table of samples comes here, and loading a pattern would take longer than reading a small one.
        var major = EndOfRun(0, ofDigits: false);
        var end = EndOfRun(major, ofDigits: true);
        var hasMinor = runtime.AsSpan(end) is ['.', >= '0' and <= '9', ..];
        return runtime[..(hasMinor ? EndOfRun(end + 1, ofDigits: true) : end)];

        int EndOfRun(int at, bool ofDigits)
        {
            while (at < runtime.Length && char.IsAsciiDigit(runtime[at]) == ofDigits)
                at++;
            return at;
        }
    }

    private static int Precedence(string name, string? family) =>
        family is not null && name.EndsWith(family, StringComparison.Ordinal) ? 0
        : name.EndsWith("[default]", StringComparison.Ordinal) ? 1
        : name.EndsWith("[DefaultJob]", StringComparison.Ordinal) ? 1
        : 2;

    /// <summary>The same for names that differ in the order or culture of their parameters, or only unseen.</summary>
    private static string KeyOf(string name)
    {
        name = LookAlike.Key(name);
        var (open, close) = (name.IndexOf('('), name.LastIndexOf(')'));
        if (open < 0 || close < open)
            return name;

        var parameters = NextParameter().Split(name[(open + 1)..close]).Select(Invariant);
        return $"{name[..open]}({string.Join(',', parameters.Order(StringComparer.Ordinal))}{name[close..]}";
    }

    private static string Invariant(string parameter)
    {
        if (parameter.Split('=', 2) is not [var name, var value])
            return parameter;
        return DateTime.TryParseExact(value, DateFormats, CultureInfo.InvariantCulture, default, out var date)
            ? $"{name}={date:s}"
            : $"{name}={DecimalComma().Replace(value, ".")}";
    }

    [GeneratedRegex(@",(?=[^\W\d]\w*=)")]
    private static partial Regex NextParameter();

    [GeneratedRegex("(?<=[0-9]),(?=[0-9])")]
    private static partial Regex DecimalComma();
}
