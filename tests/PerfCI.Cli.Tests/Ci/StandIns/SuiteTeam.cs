namespace PerfCI.Cli.Tests.Ci;

/// <summary>A team with the packed tool and a suite that is built, as users have them.</summary>
internal sealed class SuiteTeam : Team
{
    public const string SlowTest = "Shop.CartTests/Total";

    public SuiteTeam(string service)
        : base(Checkout.PathOf("artifacts/tool/perfci"))
    {
        Assert.True(File.Exists(Tool), "This test uses the packed tool. Run scripts/build first.");
        Developer.Run(Tool, "init", service, "--no-build").Exits(0);

        // A busy machine stretches a short sleep severalfold, so only the planted slowdown is over this threshold.
        Developer.Write("perfci.json", """{ "threshold": "500%", "warmups": 1, "warmupTime": 0.05, "samples": 4 }""");
        Developer.Write(
            "perf/Directory.Build.targets",
            """
            <Project>
              <PropertyGroup><RunAnalyzers>false</RunAnalyzers></PropertyGroup>
              <Target Name="NoToken" BeforeTargets="Build"><Error Condition="'$(GITHUB_TOKEN)$(GIT_ASKPASS)' != ''" Text="The build was handed a token." /></Target>
            </Project>
            """
        );
    }

    /// <summary>Commits a suite in which <see cref="SlowTest"/>, on line 6, takes this long.</summary>
    public string CommitSuite(int milliseconds)
    {
        File.Delete(Developer.PathOf("perf/StarterTests.cs"));
        Developer.Write(
            "perf/Cart.cs",
            $"namespace Shop; static class Cart {{ public static void Total() => Thread.Sleep({milliseconds}); }}"
        );
        Developer.Write(
            "perf/CartTests.cs",
            """
            using PerfCI;
            namespace Shop;

            public class CartTests : PerfTestCase
            {
                [PerfTest] public void Total() => Cart.Total();

                [ClassSetup]
                public void HasNoToken() => Assert.True(!Environment.GetEnvironmentVariables().Values.Cast<string>().Any(value => value.Contains("stand-in-" + "token")));
            }
            """
        );
        return Developer.Commit();
    }
}
