namespace PerfCI.Cli.Tests.Docs;

/// <summary>
/// Runs each page's sh blocks in a repository with a suite and a short history. What cannot run there is a text block.
/// </summary>
public class ShellTests(ShellTests.Shop shop) : IClassFixture<ShellTests.Shop>
{
    // The README's blocks start from this repository, and are what scripts/test itself runs.
    public static TheoryData<string> Pages => [.. Manual.Pages.Skip(1).Where(page => Manual.Blocks(page, "sh").Any())];

    [Theory]
    [MemberData(nameof(Pages))]
    public void The_commands_of_a_page_work(string page)
    {
        var shell = shop.Run(string.Join('\n', Manual.Blocks(page, "sh")));

        Assert.True(shell.ExitCode == 0, shell.Out + shell.Error);
    }

    public sealed class Shop : IDisposable
    {
        private const string Suite = """
            using PerfCI;
            namespace Shop;
            public class CartTests : PerfTestCase
            {
                [Params(10, 1000)] public int Items { get; set; }
                [PerfTest, Tag("fast")] public long Total() { long total = 0; for (var item = 0; item < Items; item++) total = (total * 31) ^ item; return total; }
                [PerfTest] public long Discount() => Total() * 9 / 10;
            }
            """;

        // On a noisy machine, any comparison may say "slower".
        private static readonly string Perfci = $$"""perfci() { "{{Scratch.Tool}}" "$@" || [ $? = 1 ]; }""";

        private readonly Scratch scratch = new()
        {
            Variables =
            {
                ["PERFCI_WARMUP_TIME"] = "0.05",
                ["PERFCI_MARGIN"] = "50",
                ["PERFCI_TIME_LIMIT"] = "0.2",
            },
        };

        public Shop()
        {
            scratch.WriteSuite(Suite, "shop/perf");
            scratch.Variables["PERFCI_CACHE"] = scratch.PathOf("cache");
            scratch.Write("gitconfig", "[user]\nname = test\nemail = test@example.invalid\n");
            scratch.Variables["GIT_CONFIG_GLOBAL"] = scratch.PathOf("gitconfig");
            Bash(
                    """
                    git init --bare -b main origin.git && mv .gitignore shop && cd shop
                    git init -b main && git remote add origin ../origin.git && git add -A && git commit -m First && git tag v1.0
                    perfci run perf
                    for build in 2 3; do git commit --allow-empty -m "Change $build" && perfci record perfci-results/TestActivity.csv; done
                    git push origin main --tags && git checkout -b feature && git commit --allow-empty -m Feature
                    cd .. && mkdir saved && cp -a shop origin.git saved
                    """
                )
                .Exits(0);
        }

        public Finished Run(string script) => Bash($"rm -rf shop origin.git && cp -a saved/* . && cd shop\n{script}");

        public void Dispose() => scratch.Dispose();

        private Finished Bash(string script) => scratch.Run("bash", "-ec", $"{Perfci}\n{script}");
    }
}
