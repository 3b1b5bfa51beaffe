namespace PerfCI.Runner.Tests.Building;

public sealed class SuiteBuilderTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public async Task A_folder_gives_its_suites_with_every_project_and_file_that_they_depend_on()
    {
        const string Folder = "a b;c (ü)";
        scratch.WriteSuite("public class Tests { public int Sum() => Middle.Value; }", $"{Folder}/perf");
        scratch.Write(
            $"{Folder}/perf/Suite.csproj",
            scratch
                .Read($"{Folder}/perf/Suite.csproj")
                .Replace("<ItemGroup>", """<ItemGroup><ProjectReference Include="..\Middle\Middle.csproj" />""")
        );
        var middle = Library(
            $"{Folder}/Middle/Middle.csproj",
            """<ProjectReference Include="../Core/Core.csproj" />"""
        );
        var core = Library($"{Folder}/Core/Core.csproj", """<Compile Include="../Shared.cs" />""");
        var shared = scratch.Write($"{Folder}/Shared.cs", "public class Core { public const int Value = 1; }");
        scratch.Write($"{Folder}/Middle/Middle.cs", "public class Middle { public const int Value = Core.Value; }");
        Library($"{Folder}/Unrelated/Unrelated.csproj", "");
        scratch.Write($"{Folder}/Unrelated/Broken.cs", "This project is no suite, and so is never built.");

        var suite = Assert.Single(await Build(Folder));

        Assert.Contains("Release", suite.Assembly);
        Assert.All(["Suite.dll", "Suite.runtimeconfig.json", "Core.dll"], file =>
            Assert.True(File.Exists(Path.Combine(suite.Folder, file)), file)
        );
        Assert.Equal(
            [middle, core],
            suite.ReferencedProjects.OrderDescending(StringComparer.Ordinal).Select(Path.GetFullPath),
            StringComparer.Ordinal
        );
        Assert.Contains(shared, suite.LinkedFiles);
    }

    [Fact]
    public async Task A_single_file_is_built_once_and_its_errors_name_its_lines()
    {
        var file = scratch.Write("Quick.cs", "public class Quick { public PerfCI.TestStatus Status; }");
        var first = Assert.Single(await Build("Quick.cs"));
        var builtAt = File.GetLastWriteTimeUtc(first.Assembly);
        var second = Assert.Single(await Build("Quick.cs"));
        Assert.Equal((file, builtAt), (second.SourceFile, File.GetLastWriteTimeUtc(second.Assembly)));

        scratch.Write("Quick.cs", "public class Quick\n{\n    public Absent Status;\n}");
        var error = await Assert.ThrowsAsync<PerfCIException>(() => Build("Quick.cs"));
        Assert.Matches(@"^Quick\.cs does not build:\s+.*Quick\.cs\(3,12\): error CS0246[^\[]*$", error.Message);
    }

    [Theory]
    [InlineData(
        "All.sln",
        "Project(\"{FAE04EC0}\") = \"Suite\", \"perf\\Suite.csproj\", \"{1}\"\nProject(\"{2150E333}\") = \"src\", \"src\", \"{2}\""
    )]
    [InlineData(
        "All.slnx",
        """<Solution><Folder Name="/a/"><Project Path="perf/Suite.csproj" /></Folder><Project Path="Lib/Lib.csproj" /></Solution>"""
    )]
    public void A_solution_stands_for_the_suites_that_it_lists(string name, string text)
    {
        scratch.WriteSuite("", "perf");
        scratch.WriteSuite("", "unlisted");
        Library("Lib/Lib.csproj", "");

        var source = Assert.Single(Targets.Require(scratch.Write(name, text), new()));

        Assert.Equal(Path.GetFullPath(scratch.PathOf("perf/Suite.csproj")), source.Path);
    }

    [Theory]
    [InlineData("absent.csproj", null, "does not exist")]
    [InlineData("notes.txt", "", "is not a project, solution")]
    [InlineData("Text.dll", "text", "cannot be read as a .NET assembly")]
    [InlineData("Cut.slnx", "<Solution>", "cannot be read as a solution")]
    [InlineData("Odd.cs", "#:sdk Other", "line 1")]
    [InlineData(".", null, "references PerfCI or BenchmarkDotNet")]
    public async Task A_target_that_is_no_suite_is_refused_plainly(string target, string? content, string expected)
    {
        if (content is not null)
            scratch.Write(target, content);

        Assert.Contains(expected, (await Assert.ThrowsAsync<PerfCIException>(() => Build(target))).Message);
    }

    public void Dispose() => scratch.Dispose();

    private Task<IReadOnlyList<BuiltSuite>> Build(string target) =>
        SuiteBuilder.BuildAsync([scratch.PathOf(target)], new(), null, CancellationToken.None);

    private string Library(string path, string items) =>
        Path.GetFullPath(
            scratch.Write(
                path,
                $"""<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup><ItemGroup>{items}</ItemGroup></Project>"""
            )
        );
}
