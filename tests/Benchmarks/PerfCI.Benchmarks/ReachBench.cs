namespace PerfCI.Benchmarks;

/// <summary>How the time for choosing tests grows with the suite, for a pull request that reaches none. Builds aside.</summary>
internal sealed class ReachBench : Bench
{
    private const int Classes = 5;

    public override void Run(Scratch scratch)
    {
        var (few, many) = (Choosing(scratch, Classes), Choosing(scratch, 10 * Classes));
        AtMost("ten times the tests, times as long", many / few, 10);
    }

    private static double Choosing(Scratch outside, int classes)
    {
        using var scratch = new Scratch();
        var warehouse = new Warehouse(scratch, classes);
        Build("old");
        scratch.Write("lib/Unused.cs", "public class Unused { public int One() => 1; }");
        Build("new");

        Finished compared = null;
        var seconds = Seconds(() =>
            compared = outside.Run(Tool, "compare", "old/Perf.dll", "new/Perf.dll", "--json").Exits(0)
        );
        var tests = compared.Json.GetProperty("tests").EnumerateArray();
        var unaffected = tests.Count(test => test.GetProperty("unaffected").GetBoolean());
        Show(Units.Count(warehouse.Tests.Count(), "test"), $"{Units.Time(seconds)}, {unaffected} unaffected");
        return seconds;

        void Build(string side) =>
            scratch
                .Run("dotnet", "build", "perf", "-c", "Release", "--disable-build-servers", "-o", outside.PathOf(side))
                .Exits(0);
    }
}
