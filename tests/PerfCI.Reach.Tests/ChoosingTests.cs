using static PerfCI.Core.ReachNote;

namespace PerfCI.Reach.Tests;

public sealed class ChoosingTests(Traps traps) : IClassFixture<Traps>
{
    private const string OneTest = "public class T : PerfTestCase { [PerfTest] public int Run() => 1; }";

    private static readonly Dictionary<string, ReachNote> Reasons = new()
    {
        ["Code/Total"] = new RunsEdit("Cart.Total", 0),
        ["Code/Table"] = new RunsEdit("Table.Steps", 0),
        ["Code/Lambda"] = new RunsEdit("Forms.Lambda", 0),
        ["Code/Async"] = new RunsEdit("Forms.Later", 0),
        ["Code/Iterator"] = new RunsEdit("Forms.Items", 0),
        ["Code/Generic"] = new RunsEdit("Box.Size", 0),
        ["Code/DefaultMethod"] = new RunsEdit("IShape.Sides", 0),
        ["Code/Inlining"] = new RunsEdit("Hints.Get", 0),
        ["Code/Reflection"] = new RunsEdit("Forms.Hidden", 0),
        ["Shapes/Struct"] = new UsesEdit("Cell"),
        ["Shapes/Override"] = new RunsEdit("IndexedStore.Find", 0),
        ["Shapes/Attribute"] = new UsesEdit("Customer"),
        ["Shapes/Enumeration"] = new UsesEdit("Colour"),
        ["Shapes/ThreadStatic"] = new UsesEdit("Slots.Value"),
        ["Shapes/Listing"] = new ListsMembers("Type.GetMethods"),
        ["State/Initializer"] = new RunsEdit("static Limits", 0),
        ["State/Cache"] = new RunsEdit("Plans.Sized", 0),
        ["State/Steered"] = new RunsEdit("Plans.Sized", 0),
        ["State/Rare"] = new RunsEdit("Plans.Sized", 0),
        ["State/Chance"] = new LeftToChance("Random.Shared", "Plans.Sized"),
        ["State/Inlined"] = new MayCallEdit("Plans.Inlined", "Plans.Sized"),
        ["Outside/Child"] = new Escapes("Process.Start"),
        ["Outside/Place"] = new OtherWork(),
        ["Outside/Budgeted"] = new HasBudget(),
        ["SetUp/First"] = new RunsEdit("Cart.Total", 0),
        ["SetUp/Second"] = new RunsEdit("Cart.Total", 0),
    };

    public static TheoryData<string> Reached => [.. Reasons.Keys];

    [Theory]
    [MemberData(nameof(Reached))]
    public void A_test_that_an_edit_reaches_is_timed_and_says_how(string test) =>
        Assert.Equal(Reasons[test], traps.Choices[test].Why);

    [Theory]
    [InlineData("Outside/Checkout", "input.txt")]
    [InlineData("Outside/Output", "steps.md")]
    [InlineData("Outside/Rotating", "steps.md")]
    [InlineData("Outside/Folder", "cases/b.txt")]
    [InlineData("Outside/Unchanged", null)]
    public void A_changed_file_reaches_the_tests_that_read_it(string test, string? file)
    {
        if (OperatingSystem.IsLinux())
            Assert.Equal(file is null ? null : new ReadsFile(file), traps.Choices[test].Why);
        else
            Assert.IsType<MayReadFile>(traps.Choices[test].Why);
    }

    [Theory]
    [InlineData("Code/Lookup")]
    [InlineData("Code/Renumbered")]
    [InlineData("Shapes/Plain")]
    [InlineData("Shapes/Racing")]
    [InlineData("State/B")]
    [InlineData("State/Never")]
    [InlineData("Outside/Regions")]
    public void Its_neighbours_are_unaffected(string test) => Assert.Null(traps.Choices[test].Why);

    [Fact]
    public void An_unaffected_test_has_a_passing_result_without_figures_for_each_region()
    {
        var results = traps.Choices["Outside/Regions"].Results;

        Assert.Equal(["Outside/Regions <one>", "Outside/Regions <two>"], results.Select(result => result.Name));
        Assert.All(results, result => Assert.True(result is { Valid: true, TestActivity.Count: 0 }));
    }

    [Fact]
    public void A_test_that_fails_is_left_to_the_pairs() =>
        Assert.Contains("it adds up", Assert.IsType<NotTraced>(traps.Choices["Outside/Broken"].Why).Obstacle);

    [Fact]
    public void The_cause_has_the_edited_line_and_the_counts_of_calls()
    {
        var cause = traps.Choices["Code/Total"].Cause;

        Assert.Equal([new("Cart.Total", "Lib.cs", 6)], cause.Edits);
        Assert.Equal([new("Cart.Total", "Price.Lookup", 1, 100)], cause.Calls);
    }

    [Theory]
    [InlineData("", "[[1||2]]", "bin/none", "", "Lib.dll", "the resource data")]
    [InlineData("[[||[assembly: DisableRuntimeMarshalling] ]]", "", "bin/none", "", "Lib.dll", "its attributes")]
    [InlineData(
        "",
        "",
        "bin/Suite.runtimeconfig.json",
        """
            { "runtimeOptions": { "framework": { "name": "Microsoft.NETCore.App", "version": "10.0.0" },
              "configProperties": { "System.GC.Concurrent": [[true||false]] } } }
            """,
        "Suite.runtimeconfig.json",
        null
    )]
    [InlineData(
        "",
        "",
        "bin/Suite.deps.json",
        """
            { "runtimeTarget": { "name": "t" }, "targets": { "t": { "Lib/[[1||2]]": { "runtime": { "Lib.dll": { } } } } },
              "libraries": { "Lib/[[1||2]]": { "type": "package", "serviceable": false, "sha512": "" } } }
            """,
        "Suite.deps.json",
        "the package Lib 2"
    )]
    public async Task What_every_process_loads_affects_every_test(
        string library,
        string resource,
        string name,
        string text,
        string file,
        string? part
    )
    {
        using var builds = new TwoBuilds(library, OneTest, resource).With(name, text);

        Assert.Equal(new AffectsAll(file, part), (await builds.ChooseAsync())["T/Run"].Why);
    }

    [Fact]
    public async Task A_version_stamp_affects_nothing()
    {
        using var builds = new TwoBuilds(
            """
            [assembly: AssemblyVersion("1.[[0||1]]"), AssemblyInformationalVersion("1+[[abc||def]]")]
            public class Lib;
            """,
            "public class T : PerfTestCase { [PerfTest] public object Run() => new Lib(); }"
        );

        Assert.Null((await builds.ChooseAsync())["T/Run"].Why);
    }
}
