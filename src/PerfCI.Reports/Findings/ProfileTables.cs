using static PerfCI.Reports.Figures;

namespace PerfCI.Reports;

/// <summary>The tables and sentences of a profile.</summary>
public static class ProfileTables
{
    private const int MostCallers = 2;

    public static string Title(TestProfile profile) =>
        profile switch
        {
            { Against: null } => "Methods by self time",
            { Methods: [{ Edited: true }, ..] } =>
                $"Edited methods, then others by the time gained since {profile.Against}",
            _ => $"Methods by the time gained since {profile.Against}",
        };

    public static TextTable Methods(TestProfile profile, int most)
    {
        var whole = profile.Stacks.Sum(stack => stack.Seconds);
        return new TextTable(
            ["Method", "Gained", "Calls", "Self", "Self %", "Total", "Total %", "Called by"],
            [
                .. profile
                    .Methods.Take(most)
                    .Select(method => new TextRow([
                        method.Edited ? $"{method.Name} (edited)" : method.Name,
                        Phrase(method.GainedSeconds > 0 ? "+" : "", Time(method.GainedSeconds)),
                        Calls(method),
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

    /// <summary>The method that gained or takes the most time, in a sentence.</summary>
    public static string Culprit(TestProfile profile) =>
        profile.Methods.MaxBy(method =>
            method.GainedSeconds ?? (profile.Against is null ? method.SelfSeconds : 0)
        ) switch
        {
            { GainedSeconds: > 0 } method =>
                $"{Brief(method.Name)} gained the most time, {Time(method.GainedSeconds)} a call.",
            { GainedSeconds: null } method =>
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

    private static string Calls(ProfiledMethod method) =>
        method switch
        {
            { Calls: { } now, BaseCalls: { } before } when now != before => $"{Number(before)} → {Number(now)}",
            { Calls: { } calls } => Number(calls),
            _ => "",
        };
}
