namespace PerfCI.Cli.Tests.Ci;

public sealed class StepOutputTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly InProcessJob job = new();

    public StepOutputTests() =>
        job.With(
            "GITHUB_ACTIONS=true",
            $"GITHUB_WORKSPACE={scratch.Folder}",
            $"GITHUB_STEP_SUMMARY={scratch.PathOf("summary")}",
            $"GITHUB_OUTPUT={scratch.PathOf("output")}"
        );

    private string[] Commands => job.Out.ToString().Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries);

    public void Dispose()
    {
        scratch.Dispose();
        job.Dispose();
    }

    [Fact]
    public async Task Outputs_and_the_summary_are_added_to_what_the_step_wrote()
    {
        scratch.Write("output", "mine=1\n");
        scratch.Write("summary", "Mine");

        await job.PublishAsync(Outcomes.Slow, scratch.PathOf("out"));

        Assert.Equal(
            $"mine=1\nverdict=fail\nexit-code=1\nregressed=1\nfaster=0\nbroken=0\nfolder={scratch.PathOf("out")}\n",
            scratch.Read("output")
        );
        Assert.StartsWith("Mine\n\n### ❌", scratch.Read("summary"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_huge_build_stays_within_the_limits_of_summary_and_annotations()
    {
        scratch.Write("summary", new string('x', 900_000));

        await job.PublishAsync(Outcomes.Huge(), null);

        Assert.InRange(new FileInfo(scratch.PathOf("summary")).Length, 1_000_000, 1 << 20);
        Assert.Equal(10, Commands.Length);
        Assert.Contains("7,991 more tests", Commands[^1], StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_file_that_cannot_be_written_is_a_warning()
    {
        Directory.CreateDirectory(scratch.PathOf("summary"));

        await job.PublishAsync(Outcomes.Passing, null);

        Assert.StartsWith("warning: The step's summary", job.Error.ToString(), StringComparison.Ordinal);
        Assert.StartsWith("verdict=pass", scratch.Read("output"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("WORKSPACE/perf/a,b.cs", "file=perf/a%2Cb.cs,line=4,")]
    [InlineData("/_/perf/a,b.cs", "file=perf/a%2Cb.cs,line=4,")]
    [InlineData(@"D:\a\shop\perf\a,b.cs", "file=perf/a%2Cb.cs,line=4,")]
    [InlineData("/elsewhere/other.cs", "")]
    public async Task An_annotation_names_the_file_within_the_checkout_and_keeps_a_name_as_text(
        string file,
        string place
    )
    {
        scratch.Write("perf/a,b.cs", "");
        var source = new SourceLocation(file.Replace("WORKSPACE", scratch.Folder, StringComparison.Ordinal), 4);

        await job.PublishAsync(Outcomes.Of(Verdict.Slower, ["5%0A\n::stop-commands::x"], source), null);

        Assert.StartsWith(
            $"::error {place}title=Slower::5%250A%0A: :stop-commands::x is 100%25 slower than main",
            Assert.Single(Commands),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task With_json_the_annotations_leave_standard_output_alone()
    {
        await job.PublishAsync(
            Outcomes.Of(Verdict.Inconclusive, ["A"]) with
            {
                Error = "The history is locked.",
            },
            null,
            "--json"
        );

        Assert.Empty(Commands);
        Assert.Matches(
            "^::error title=PerfCI::The history is locked.\\s+::warning title=Too noisy to tell::A ",
            job.Error.ToString()
        );
    }
}
