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
    [InlineData("All.sln", "Microsoft Visual Studio Solution File, Format Version 12.00\r\n")]
    [InlineData("All.slnx", "<Solution />")]
    public void A_solution_stands_for_the_projects_that_it_lists_and_a_filter_for_those_that_it_keeps(
        string name,
        string empty
    )
    {
        var solution = scratch.Write(name, empty);
        string[] listed = [Library("Lib/Lib.csproj", ""), Library("perf/Suite.csproj", "")];
        Library("unlisted/Other.csproj", "");
        var filter = scratch.Write(
            "filters/Perf.slnf",
            $$"""{ "solution": { "path": "..\\{{name}}", "projects": ["perf\\Suite.csproj",] } }"""
        );

        Assert.All(listed, project => Assert.True(SolutionFile.Add(solution, project)));

        Assert.False(SolutionFile.Add(solution, listed[0]));
        Assert.Equal(listed, Targets.Require(solution, new()).Select(source => source.Path));
        Assert.Equal(listed[1], Assert.Single(Targets.Require(filter, new())).Path);
    }

    [Theory]
    [InlineData("absent.csproj", null, "does not exist")]
    [InlineData("notes.txt", "", "is not a project, solution")]
    [InlineData("Text.dll", "text", "cannot be read as a .NET assembly")]
    [InlineData("Cut.slnx", "<Solution>", "cannot be read as a solution")]
    [InlineData("Bare.slnf", "{}", "cannot be read as a solution")]
    [InlineData("Odd.cs", "#:sdk Other", "line 1")]
    [InlineData(".", null, "references PerfCI or BenchmarkDotNet")]
    public async Task A_target_that_is_no_suite_is_refused_plainly(string target, string? content, string expected)
    {
        if (content is not null)
            scratch.Write(target, content);

        Assert.Contains(expected, (await Assert.ThrowsAnyAsync<PerfCIException>(() => Build(target))).Message);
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
