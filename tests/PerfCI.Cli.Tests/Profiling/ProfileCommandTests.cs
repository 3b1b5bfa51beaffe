using System.Text.Json;

namespace PerfCI.Cli.Tests.Profiling;

public sealed class ProfileCommandTests : IDisposable
{
    private const string Suite = """
        using PerfCI;
        namespace Shop;
        public class CartTests : PerfTestCase
        {
            private object kept;

            [PerfTest] public long Total() => Prices() + Taxes();

            [PerfTest]
            public void Save()
            {
                Prepare();
                StartMeasuring("write");
                Write();
                StopMeasuring("write");
            }

            private static long Prices() => Discounts() + 1;
            private static long Discounts() => Rounding() * 2;
            private static long Rounding() { long hash = 1; for (var turn = 0; turn < 100; turn++) hash = (hash * 31) ^ (hash >> 7); return hash; }
            private static long Taxes() { long hash = 2; for (var turn = 0; turn < 2000; turn++) hash = (hash * 31) ^ (hash >> 7); return hash; }
            private void Prepare() { for (var turn = 0; turn < 200; turn++) kept = new double[Taxes() % 2 + 100]; }
            private void Write() { for (var turn = 0; turn < 200; turn++) kept = new int[Taxes() % 2 + 100]; }
        }
        """;

    private readonly Scratch scratch = new();

    [Fact]
    public void Only_the_measured_region_counts()
    {
        scratch.WriteSuite(Suite);

        var profile = scratch.Perfci("profile", "Save", "--duration", "1.5", "--json").Exits(0).Json;

        Assert.Contains("Shop.CartTests.Write", Names(profile, "methods"));
        Assert.DoesNotContain(Names(profile, "methods"), name =>
            name.Contains("Prepare", StringComparison.Ordinal) || name.Contains("PerfCI", StringComparison.Ordinal)
        );
        Assert.Equal("System.Int32[]", Names(profile, "allocations")[0]);
        Assert.NotEmpty(
            Directory.GetFiles(scratch.PathOf("perfci-results"), "*.speedscope.json", SearchOption.AllDirectories)
        );
    }

    [Fact]
    public void A_slowdown_three_calls_deep_is_ranked_first()
    {
        scratch.WriteSuite(Suite);
        scratch.Commit();
        scratch.WriteSuite(Suite.Replace("turn < 100;", "turn < 20000;"));

        var profile = scratch
            .Perfci("profile", "Total", "--against", "main", "--duration", "1", "--json")
            .Exits(0)
            .Json;

        Assert.Equal("Shop.CartTests.Rounding", Names(profile, "methods")[0]);
        var first = profile.GetProperty("methods")[0];
        Assert.True(first.GetProperty("edited").GetBoolean());
        Assert.Equal((1, 1), (first.GetProperty("calls").GetInt32(), first.GetProperty("baselineCalls").GetInt32()));
    }

    public void Dispose() => scratch.Dispose();

    private static string[] Names(JsonElement profile, string list) =>
        [.. profile.GetProperty(list).EnumerateArray().Select(item => item.GetProperty("name").GetString())];
}
