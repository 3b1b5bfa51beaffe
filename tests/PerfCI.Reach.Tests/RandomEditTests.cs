using System.Reflection;
using System.Runtime.Loader;

namespace PerfCI.Reach.Tests;

/// <summary>
/// Makes random edits to a random library. Its methods tally their work in a way that changes no count and no
/// allocation, and running each test from a fresh load of either build says which tests must be chosen.
/// </summary>
public sealed class RandomEditTests
{
    private const int Methods = 24;
    private const int Tests = 12;
    private const int Calls = 30;

    // The ways to write method # of the library. WORK is its amount, NEXT calls others, and EDIT(a, b) is edited.
    private static readonly string[] Forms =
    [
        "public static long M#() => Work.Do(WORK) + NEXT;",
        "public static long M#() { long k = Work.Do(1); Func<long> f = () => Work.Do(WORK) + k + NEXT; return f(); }",
        "public static long M#() => new[] { 1 }.Sum(static n => Work.Do(WORK) + NEXT);",
        "public static long M#() { return Local(); static long Local() => Work.Do(WORK) + NEXT; }",
        "public static long M#() => A#().Result; static async Task<long> A#() { await Task.CompletedTask; return Work.Do(WORK) + NEXT; }",
        "public static long M#() => I#().Sum(); static IEnumerable<long> I#() { yield return Work.Do(WORK); yield return NEXT; }",
        "public static long M#() => G#<string>.Get<int>(); class G#<T> { public static long Get<U>() => Work.Do(WORK) + NEXT; }",
        "public static long M#() => Work.Do(S#.Value) + NEXT; static class S# { public static readonly int Value = WORK; }",
        "public static long M#() => Work.Do((c# ??= Outer#())[0]) + NEXT; static int[] c#; static int[] Outer#() => Inner#(); static int[] Inner#() => [ WORK ];",
        "public static long M#() => Work.Do(T#[2]) + NEXT; static ReadOnlySpan<int> T# => [#, 7, WORK, 9];",
        "public static long M#() => Work.Do(Unsafe.SizeOf<O#>()) + NEXT; struct O# { P# p; } struct P# { long a EDIT(,, b); }",
        "public static long M#() => ((B#)new D#()).Get(); class B# { public virtual long Get() => Work.Do(5) + NEXT; } class D# : B# { EDIT(public override long Get() => 0;,) }",
        "public static long M#() => Work.Do(typeof(R#).GetCustomAttribute<Size>().Value) + NEXT; [Size(WORK)] class R#;",
        "public static long M#() => (long)typeof(Lib).GetMethod(\"H#\").Invoke(null, null); public static long H#() => Work.Do(WORK) + NEXT;",
        "public static long M#() => ++n# % 25 == 0 ? Rare#() : 0; static int n#; static long Rare#() => Deep#() + NEXT; static long Deep#() => Work.Do(WORK);",
        "public static long M#() { if (Work.Warm) return 0; Work.Warm = true; return Cold#(); } static long Cold#() => Deep#() + NEXT; static long Deep#() => Work.Do(WORK);",
        "public static long M#() => Work.Do(Enum.GetNames<E#>()[0].Length) + NEXT; enum E# { EDIT(A,AB) }",
        "public static long M#() { try { throw new IOException(); } catch (IOException) when (Work.Do(WORK) > 0) { return NEXT; } finally { Work.Do(1); } }",
    ];

    /// <summary>PERFCI_TEST_SEEDS asks for a longer search.</summary>
    public static TheoryData<int> Seeds =>
        [.. Enumerable.Range(1, int.Parse(Environment.GetEnvironmentVariable("PERFCI_TEST_SEEDS") ?? "4", null))];

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task A_test_whose_work_differs_is_chosen_and_one_that_no_call_leads_to_an_edit_is_not(int seed)
    {
        var random = new Random(seed);
        var edited = Enumerable.Range(0, Methods).OrderBy(_ => random.Next()).Take(5).ToHashSet();
        var callees = Enumerable.Range(0, Methods).Select(method => CalleesOf(method, random)).ToList();
        var methods = Enumerable
            .Range(0, Methods)
            .Select(method => Written(method, edited.Contains(method), callees[method], random));
        var roots = Enumerable.Range(0, Tests).Select(_ => random.Next(Methods)).ToList();
        using var builds = new TwoBuilds(
            $$"""
            public static class Work { public static long Tally; public static bool Warm; public static long Do(long n) => Tally += n; }
            public class Size(int value) : Attribute { public int Value => value; }
            public static class Lib { {{string.Join('\n', methods)}} }
            """,
            $$"""
            public class T : PerfTestCase
            { {{string.Join(
                '\n',
                roots.Select((root, test) => $"[PerfTest] public long T{test:00}() => Lib.M{root}();")
            )}} }
            """
        );

        var choices = await builds.ChooseAsync();

        bool Leads(int method) => edited.Contains(method) || callees[method].Any(Leads);
        Assert.All(roots.Index(), test =>
        {
            var why = choices[$"T/T{test.Index:00}"].Why;
            Assert.IsNotType<ReachNote.NotTraced>(why);
            if (WorkOf(builds.Output(0), test.Item) != WorkOf(builds.Output(1), test.Item))
                Assert.NotNull(why);
            if (!Leads(test.Item))
                Assert.Null(why);
        });
    }

    private static int[] CalleesOf(int method, Random random) =>
        [.. Enumerable.Range(method + 1, Methods - method - 1).OrderBy(_ => random.Next()).Take(random.Next(3))];

    private static string Written(int method, bool edited, int[] callees, Random random)
    {
        var text = Forms[random.Next(Forms.Length)]
            .Replace("#", $"{method}", StringComparison.Ordinal)
            .Replace("WORK", "EDIT(3,4)", StringComparison.Ordinal)
            .Replace(
                "NEXT",
                string.Join(" + ", callees.Select(callee => $"M{callee}()").Append("0")),
                StringComparison.Ordinal
            );
        text = System.Text.RegularExpressions.Regex.Replace(text, @"EDIT\((.*?),(.*?)\)", edited ? "[[$1||$2]]" : "$1");

        // A new method with a lambda renumbers what the compiler makes for all that follow.
        return random.Next(4) == 0 ? $"[[||static Func<int> Unused{method}(int k) => () => k;]] {text}" : text;
    }

    private static long WorkOf(string folder, int method)
    {
        var context = new AssemblyLoadContext(null, isCollectible: true);
        var library = context.LoadFromStream(new MemoryStream(File.ReadAllBytes(Path.Combine(folder, "Lib.dll"))));
        for (var call = 0; call < Calls; call++)
            library.GetType("Lib").GetMethod($"M{method}").Invoke(null, null);
        var work = (long)
            library.GetType("Work").GetField("Tally", BindingFlags.Public | BindingFlags.Static).GetValue(null);
        context.Unload();
        return work;
    }
}
