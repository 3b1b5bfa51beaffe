using PerfCI.Formats;

namespace PerfCI.Cli.Tests.Golden;

/// <summary>
/// What <c>perfci compare</c> makes of an outcome. No measuring repeats itself, so the outcome is a file.
/// </summary>
public sealed class PairedGoldenTests : GoldenTests
{
    private static readonly string Results = Checkout.PathOf("tests/PerfCI.Cli.Tests/Golden/Inputs/paired.json");

    [Fact]
    public async Task A_paired_outcome()
    {
        await FinishAsync("compare main", terminal: false);
        Session.ShowFile("perfci-results/summary.md");
        Session.ShowFile("perfci-results/junit.xml");
        Session.ShowFile("perfci-results/results.json");
        await FinishAsync("compare main", terminal: true);
        await FinishAsync("compare main --json", terminal: false);

        using var github = new GitHubScene(Session);
        await FinishAsync("compare main --comment always", terminal: false);
        github.ShowStep();
        await Session.TypeAsync("comment");
        await Session.TypeAsync("accept */Total* --reason \"Totals now include tax\"");
        AssertTranscript("compare");
    }

    private Task FinishAsync(string command, bool terminal) =>
        Session.ShowAsync($"perfci {command}{(terminal ? "  # on a terminal" : "")}", terminal, async host =>
        {
            using var interruption = new Interruption();
            var call = new Invocation(App.Commands().Parse(command.Split(' ')), host, interruption);
            using var output = OutputFolder.Claim(call.Pipeline, OutputFile.All);
            var published = Publisher.Write(call.Pipeline, output, ResultsJson.Read(Results), Timeline.Empty);
            return await Printer.AnnounceAsync(call, published);
        });
}
