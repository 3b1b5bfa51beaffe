using static PerfCI.Reports.Figures;

namespace PerfCI.Reports;

/// <summary>The tables and sentences of a profile.</summary>
public static class ProfileTables
{
    private const int MostCallers = 2;

    public static string Title(TestProfile profile) =>
        profile.Against is { } other ? $"Methods by the time gained since {other}" : "Methods by self time";

    public static TextTable Methods(TestProfile profile, int most)
    {
        var whole = profile.Stacks.Sum(stack => stack.Seconds);
        return new TextTable(
            ["Method", "Gained", "Self", "Self %", "Total", "Total %", "Called by"],
            [
                .. profile
                    .Methods.Take(most)
                    .Select(method => new TextRow([
                        method.Name,
                        Phrase(method.GainedSeconds > 0 ? "+" : "", Time(method.GainedSeconds)),
                        Time(method.SelfSeconds),
                        Percent(method.SelfSeconds / whole),
                        Time(method.TotalSeconds),
                        Percent(method.TotalSeconds / whole),
                        string.Join(", ", method.Callers.Take(MostCallers).Select(Brief)),
                    ])),
            ]
        ).WithoutEmptyColumns();
    }

    public static TextTable Allocations(TestProfile profile, int most)
    {
        var whole = profile.Allocations.Sum(type => type.Bytes);
        return new(
            ["Allocated type", "A call", "Share"],
            [
                .. profile
                    .Allocations.OrderByDescending(type => type.Bytes)
                    .Take(most)
                    .Select(type => new TextRow([type.Name, Bytes(type.Bytes), Percent(type.Bytes / whole)])),
            ]
        );
    }

    /// <summary>The first method of the profile, in a sentence.</summary>
    public static string Culprit(TestProfile profile) =>
        profile.Methods switch
        {
            [{ GainedSeconds: > 0 } method, ..] =>
                $"{Brief(method.Name)} gained the most time, {Time(method.GainedSeconds)} a call.",
            [{ GainedSeconds: null } method, ..] =>
                $"{Brief(method.Name)} takes the most time, {Time(method.SelfSeconds)} a call.",
            _ => "",
        };

    /// <summary>A method without its namespace: "Cart.Total" for "Shop.Cart.Total".</summary>
    public static string Brief(string method)
    {
        // Dots within brackets are not the name's, and a constructor's name starts with one.
        var name = method.AsSpan(
            0,
            method.AsSpan().IndexOfAny('(', '[', '<') is >= 0 and var bracket ? bracket : method.Length
        );
        var type = name[..Math.Max(0, name.LastIndexOf('.'))].TrimEnd('.');
        return method[(type.LastIndexOf('.') + 1)..];
    }

    public static string Memory(TestProfile profile) =>
        Join(
            " ",
            Phrase(
                "Garbage collections: ",
                string.Join(
                    ", ",
                    profile.Collections.Select((count, generation) => $"{Number(count)} of generation {generation}")
                ),
                "."
            ),
            profile.PeakMemoryBytes > 0 ? $"Peak memory: {Bytes(profile.PeakMemoryBytes)}." : ""
        );
}
