using System.Security;
using PerfCI.Runner;

namespace PerfCI.Pipeline;

/// <summary>The first suite of a repository that has none.</summary>
/// <param name="Folder">Its folder, from the repository's root.</param>
internal sealed record Starter(string Folder)
{
    public const string UsualFolder = "perf";

    private const string Tests = """
        using PerfCI;

        namespace Perf;

        /// <summary>An example to replace with tests of your own code.</summary>
        public class StarterTests : PerfTestCase
        {
            private int[] numbers = [];

            /// <summary>Each value makes a test of its own.</summary>
            [Params(100, 10_000)]
            public int Count { get; set; }

            /// <summary>Set-up is not timed.</summary>
            [ClassSetup]
            public void Fill()
            {
                numbers = Enumerable.Range(0, Count).ToArray();
                new Random(1).Shuffle(numbers);
            }

            /// <summary>Only the loop is timed. The check keeps a wrong answer from passing as a fast one.</summary>
            [PerfTest]
            public void Sort()
            {
                int[] sorted = [];
                while (KeepMeasuring())
                {
                    sorted = numbers.Order().ToArray();
                }

                Verify.Equal(Count - 1, sorted[^1]);
            }
        }
        """;

    // MSBuild takes the nearest of each. Those of a repository may ask for any language, framework, key or analyzer.
    private static readonly string[] Inherited =
    [
        "Directory.Build.props",
        "Directory.Build.targets",
        "Directory.Packages.props",
    ];

    public string Project => $"{Folder}/Perf.csproj";

    private string TestsFile => $"{Folder}/StarterTests.cs";

    /// <summary>The usual folder, unless other code has it.</summary>
    public static Starter In(RepositoryLayout repository)
    {
        var folders = Enumerable
            .Range(1, int.MaxValue)
            .Select(number => number == 1 ? UsualFolder : $"{UsualFolder}{number}");
        return folders
            .Select(folder => new Starter(folder))
            .First(starter =>
                File.Exists(repository.PathOf(starter.TestsFile)) || !repository.HasCodeIn(starter.Folder)
            );
    }

    public IEnumerable<NewFile> Files(PackageSource source, RepositoryLayout repository)
    {
        // Only a new project is shielded, as to delete a shield is the way to inherit after all.
        var isNew = !File.Exists(repository.PathOf(Project));
        var shields = Inherited.Where(name => isNew && Paths.Above(repository.Root, name) is not null).Select(Shield);
        return
        [
            NewFile.Of(Project, ProjectText(source)),
            NewFile.Of(TestsFile, Tests),
            NewFile.Of($"{Folder}/.gitignore", "bin/\nobj/"),
            .. shields,
            .. isNew && repository.MapsSources ? [Mapping(source)] : Array.Empty<NewFile>(),
        ];
    }

    private static string ProjectText(PackageSource source)
    {
        var feed = (source.IsFeed ? "" : "$(MSBuildThisFileDirectory)../") + InProject(source.Location);
        return $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <IsPackable>false</IsPackable>
                <RunAnalyzers>false</RunAnalyzers>
                <ManagePackageVersionsCentrally>false</ManagePackageVersionsCentrally>
                <RestoreAdditionalProjectSources>{feed}</RestoreAdditionalProjectSources>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="PerfCI" Version="{InProject(source.Version)}" />
                <!-- Add the code to measure: <ProjectReference Include="../src/Shop/Shop.csproj" /> -->
              </ItemGroup>
            </Project>
            """;
    }

    // MSBuild gives these four a meaning of their own, beyond XML's.
    private static string InProject(string text) =>
        SecurityElement.Escape(
            string.Concat(
                text.Select(letter => letter is '%' or '$' or '@' or ';' ? Uri.HexEscape(letter) : letter.ToString())
            )
        );

    private NewFile Shield(string name) =>
        NewFile.Of(
            $"{Folder}/{name}",
            $"""
            <!-- Keeps the repository's {name} from this suite. Delete this file to have it apply. -->
            <Project />
            """
        );

    private NewFile Mapping(PackageSource source) =>
        NewFile.Of(
            $"{Folder}/nuget.config",
            $"""
            <configuration>
              <packageSources>
                <add key="perfci" value="{SecurityElement.Escape((source.IsFeed ? "" : "../") + source.Location)}" />
              </packageSources>
              <packageSourceMapping>
                <packageSource key="perfci"><package pattern="PerfCI*" /></packageSource>
              </packageSourceMapping>
            </configuration>
            """
        );
}
