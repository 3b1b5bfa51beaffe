using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace PerfCI.Pipeline.Tests;

/// <summary>Guards the shape that docs/architecture.md describes.</summary>
public class BorderTests
{
    // References are transitive, so a project that one of these gains is gained by all above it.
    private static readonly Dictionary<string, string[]> MayReference = new()
    {
        ["PerfCI"] = [],
        ["PerfCI.Worker"] = ["PerfCI"],
        ["PerfCI.Core"] = ["PerfCI"],
        ["PerfCI.Analysis"] = ["PerfCI.Core"],
        ["PerfCI.Formats"] = ["PerfCI.Core"],
        ["PerfCI.History"] = ["PerfCI.Core"],
        ["PerfCI.Reports"] = ["PerfCI.Core", "PerfCI.Analysis"],
        ["PerfCI.Runner"] = ["PerfCI", "PerfCI.Core", "PerfCI.Analysis", "PerfCI.Worker"],
        ["PerfCI.Reach"] = ["PerfCI.Analysis", "PerfCI.Core", "PerfCI.Runner", "PerfCI.Worker"],
        ["PerfCI.Pipeline"] =
        [
            "PerfCI.Core",
            "PerfCI.Analysis",
            "PerfCI.Formats",
            "PerfCI.History",
            "PerfCI.Reach",
            "PerfCI.Reports",
            "PerfCI.Runner",
        ],
        ["PerfCI.Cli"] = ["PerfCI.Pipeline", "PerfCI.Reports"],
        ["PerfCI.Measurer"] = ["PerfCI.Pipeline"],
        ["PerfCI.TestAdapter"] = ["PerfCI", "PerfCI.Measurer"],
        ["PerfCI.Templates"] = [],
    };

    private static IEnumerable<string> Projects =>
        Directory.GetDirectories(Checkout.PathOf("src")).Select(Path.GetFileName);

    [Fact]
    public void Projects_reference_only_what_lies_below_them() =>
        Assert.Empty(
            Projects.SelectMany(project =>
                Items(project, "ProjectReference")
                    .Select(Path.GetFileNameWithoutExtension)
                    .Except(MayReference[project])
                    .Select(other => $"{project} references {other}")
            )
        );

    [Fact]
    public void Only_Cli_knows_the_parser() =>
        Assert.Equal(
            ["PerfCI.Cli"],
            Projects.Where(project => Items(project, "PackageReference").Contains("System.CommandLine"))
        );

    [Fact]
    public void Cli_reaches_the_stages_through_the_pipeline() =>
        Assert.Empty(Lines("PerfCI.Cli", @"\bPerfCI\.(Analysis|Formats|History|Reach|Runner|Worker)\b"));

    [Fact]
    public void The_pipeline_knows_no_terminal() =>
        Assert.Empty(Lines("PerfCI.Pipeline", @"(?<![\w.])Console\.|\bI?(Terminal|Log)?Screen\b"));

    // An argument for another program stands alone in its string, or follows that program's name.
    [Fact]
    public void No_stage_below_the_pipeline_names_a_flag() =>
        Assert.Empty(
            Projects
                .Except(["PerfCI.Cli", "PerfCI.Pipeline", "PerfCI.Reports"])
                .SelectMany(project => Lines(project, @"^(?!.*\b(git|dotnet) ).*""([^""]* --[a-z]{2}|--[a-z-]+ [a-z])"))
        );

    [Fact]
    public void A_project_shows_its_internals_to_few_others()
    {
        const int MostFriends = 7;
        Assert.All(Projects, project => Assert.InRange(Items(project, "InternalsVisibleTo").Count(), 0, MostFriends));
    }

    private static IEnumerable<string> Items(string project, string kind) =>
        XDocument
            .Load(Checkout.PathOf($"src/{project}/{project}.csproj"))
            .Descendants(kind)
            .SelectMany(item => ((string)item.Attribute("Include")).Split(';'));

    /// <summary>The places in a project's code, comments aside, that match a pattern.</summary>
    private static IEnumerable<string> Lines(string project, string pattern)
    {
        var folder = Checkout.PathOf($"src/{project}");
        return from file in Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories)
            let name = Path.GetRelativePath(folder, file)
            where name.Split(Path.DirectorySeparatorChar)[0] is not ("obj" or "bin")
            from line in File.ReadLines(file).Index()
            where !line.Item.TrimStart().StartsWith("//", StringComparison.Ordinal) && Regex.IsMatch(line.Item, pattern)
            select $"{project}/{name}:{line.Index + 1}";
    }
}
