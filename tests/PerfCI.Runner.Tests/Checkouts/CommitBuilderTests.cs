using static PerfCI.TestSupport.ProjectText;

namespace PerfCI.Runner.Tests.Checkouts;

public sealed class CommitBuilderTests : IDisposable
{
    // As the build of a web application's tests records its content root.
    private const string RecordsItsPlace = """
        <Target Name="Record" AfterTargets="Build">
          <WriteLinesToFile File="$(OutDir)place.txt" Lines="$(MSBuildProjectDirectory)" Overwrite="true" />
          <WriteLinesToFile File="generated.txt" Lines="made by the build" Overwrite="true" />
        </Target>
        </Project>
        """;

    private readonly Scratch scratch = new();
    private readonly Steps steps = [];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_commit_has_its_own_files_and_the_framework_of_the_other_side_also_from_the_cache()
    {
        scratch.Write(".gitignore", "bin/\nobj/\ndownloads/\ngenerated.txt\n");
        scratch.Write(
            "old/Bench.csproj",
            Of(Frameworks("netstandard2.0;net10.0"), PerfCIReference).Replace("</Project>", RecordsItsPlace)
        );
        scratch.Write("old/data.txt", "the commit's");
        var commit = scratch.Commit();
        scratch.Git("mv", "old", "moved");
        scratch.Write("moved/data.txt", "the working tree's");
        scratch.Write("downloads/large.bin", "the machine's");
        scratch.Write("untracked.txt", "part of the change");
        var project = scratch.PathOf("moved/Bench.csproj");
        BuiltSuite[] counterparts =
        [
            new(scratch.PathOf($"moved/bin/{new string('x', 150)}/a/Bench.dll"), project)
            {
                Framework = "netstandard2.0",
            },
        ];
        var builder = new CommitBuilder(Repository.Of([scratch.Folder]), [project], new(), steps);

        foreach (var step in new[] { "checking out", "using the cached build" })
        {
            steps.Clear();
            using var build = await builder.BuildAsync(commit, counterparts, default);
            var suite = Assert.Single(build.Suites);
            var place = File.ReadAllText(Path.Combine(suite.Folder, "place.txt")).Trim();

            Assert.Equal(step, steps[0]);
            Assert.Equal("netstandard2.0", suite.Framework);
            Assert.Equal(TemporaryFolder.LengthIn(Path.GetDirectoryName(counterparts[0].Folder)), suite.Folder.Length);
            Assert.Equal("the commit's", File.ReadAllText(Path.Combine(place, "data.txt")));
            Assert.Equal("the commit's", File.ReadAllText(Path.Combine(suite.Folder, "../../../data.txt")));
            Assert.True(File.Exists(Path.Combine(place, "generated.txt")));
            Assert.Equal("the machine's", File.ReadAllText(Path.Combine(place, "../downloads/large.bin")));
            Assert.False(File.Exists(Path.Combine(place, "../untracked.txt")));
            File.WriteAllText(Path.Combine(place, "data.txt"), "spoilt by a test");
        }

        Assert.Equal("the machine's", scratch.Read("downloads/large.bin"));
    }

    [Fact]
    public async Task Two_runs_can_hold_one_commit_at_once()
    {
        var commit = scratch.Commit();
        var builder = new CommitBuilder(Repository.Of([scratch.Folder]), [scratch.Folder], new(), null);

        using var first = await builder.BuildAsync(commit, [], default);
        using var second = await builder.BuildAsync(commit, [], default);

        Assert.NotEqual(first.Checkout.Path, second.Checkout.Path);
        Assert.True(Directory.Exists(first.Checkout.Path));
    }

    private sealed class Steps : List<string>, IProgress<RunProgress>
    {
        public void Report(RunProgress value) => Add(value.Step);
    }
}
