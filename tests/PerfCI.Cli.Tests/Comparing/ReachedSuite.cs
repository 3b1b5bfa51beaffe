namespace PerfCI.Cli.Tests.Comparing;

/// <summary>A pull request that slows two of four tests by one edit, compared in two shards that are then merged.</summary>
public sealed class ReachedSuite : IDisposable
{
    private const string Tests = """
        using PerfCI;
        public class Shop : PerfTestCase
        {
            [PerfTest] public void Checkout() => Cart.Total();
            [PerfTest] public void Invoice() => Cart.Total();
            [PerfTest] public void Lookup() => Price.Lookup();
            [PerfTest] public void Search() => Price.Lookup();
        }
        """;

    public ReachedSuite()
    {
        Scratch.Variables["PERFCI_CACHE"] = Outside.PathOf("cache");
        Scratch.WriteSuite(Tests, "perf");
        Scratch.Write("lib/Lib.csproj", Scratch.Read("perf/Suite.csproj"));
        var reference = """<ItemGroup><ProjectReference Include="../lib/Lib.csproj" /></ItemGroup></Project>""";
        Scratch.Write("perf/Suite.csproj", Scratch.Read("perf/Suite.csproj").Replace("</Project>", reference));
        Scratch.Write("lib/Cart.cs", Library(lookups: 1));
        Scratch.Commit();
        Scratch.Git("checkout", "-b", "feature");
        Scratch.Write("lib/Cart.cs", Library(lookups: 10));
        foreach (var shard in new[] { 1, 2 })
        {
            string[] part = ["--shard", $"{shard}/2", "--report-only", "--out", Outside.PathOf($"shards/{shard}")];
            Scratch.Perfci(["compare", "main", "perf", .. part, .. ChangedSuite.Quickly]).Exits(0);
        }
    }

    public Scratch Scratch { get; } = new();

    public Scratch Outside { get; } = new();

    /// <summary>Runs a command on the results of some shards.</summary>
    public Finished Merge(string shards, params string[] command) =>
        Scratch.Perfci([.. command, Outside.PathOf($"shards/{shards}/results.json"), "--threshold", "50"]);

    public void Dispose()
    {
        Scratch.Dispose();
        Outside.Dispose();
    }

    private static string Library(int lookups) =>
        $$"""
            public static class Cart
            {
                public static void Total()
                {
                    for (var item = 0; item < {{lookups}}; item++)
                        Price.Lookup();
                }
            }
            public static class Price
            {
                public static void Lookup() => Thread.Sleep(1);
            }
            """;
}
