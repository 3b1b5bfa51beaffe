using System.Security;
using PerfCI.Runner;

namespace PerfCI.Pipeline;

/// <summary>The first suite of a repository that has none.</summary>
/// <param name="Folder">Its folder, from the repository's root.</param>
internal sealed record Starter(string Folder)
{
    public const string UsualFolder = "perf";

    // What src/PerfCI.Templates calls the project and its namespace.
    private const string TemplateName = "StarterSuite";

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

    public IEnumerable<NewFile> Files(PackageSource source, RepositoryLayout repository, bool withAdapter)
    {
        // Only a new project is shielded, as to delete a shield is the way to inherit after all.
        var isNew = !File.Exists(repository.PathOf(Project));
        var shields = Inherited.Where(name => isNew && Paths.Above(repository.Root, name) is not null).Select(Shield);
        return
        [
            NewFile.Of(Project, ProjectText(source, repository, withAdapter)),
            NewFile.Of(TestsFile, Template.Read("StarterTests.cs", (TemplateName, "Perf"))),
            NewFile.Of($"{Folder}/.gitignore", "bin/\nobj/"),
            .. shields,
            .. isNew && repository.MapsSources ? [Mapping(source)] : Array.Empty<NewFile>(),
        ];
    }

    private static string ProjectText(PackageSource source, RepositoryLayout repository, bool withAdapter)
    {
        var feed = (source.IsFeed ? "" : "$(MSBuildThisFileDirectory)../") + InProject(source.Location);
        var text = Template.Read(
            $"{TemplateName}.csproj",
            ("TARGET_FRAMEWORK", FrameworkFor(repository)),
            ("PACKAGE_ID", withAdapter ? PackageSource.TestAdapter : "PerfCI"),
            ("PACKAGE_VERSION", InProject(source.Version)),
            ("PACKAGE_SOURCE", feed)
        );

        // Those are conditions for dotnet new, which all hold here.
        return string.Join('\n', text.Split('\n').Where(line => !line.Contains("<!--#", StringComparison.Ordinal)));
    }

    /// <summary>The tool's own framework, unless global.json keeps builds on an SDK before it.</summary>
    private static string FrameworkFor(RepositoryLayout repository) =>
        SdkPin.For(repository.Root) switch
        {
            { } pin when pin.StaysBelow(9) => "net8.0",
            { } pin when pin.StaysBelow(10) => "net9.0",
            _ => "net10.0",
        };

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
