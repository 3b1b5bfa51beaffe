using System.Text.RegularExpressions;
using PerfCI.Runner;
using static PerfCI.TestSupport.ProjectText;

namespace PerfCI.Pipeline.Tests.Comparing;

public sealed class EditedTestsTests(EditedTestsTests.ManyEdits edits) : IClassFixture<EditedTestsTests.ManyEdits>
{
    [Theory]
    [InlineData("Plain/DoesMore")]
    [InlineData("Plain/Added")]
    [InlineData("Plain/InLambda")]
    [InlineData("Plain/Awaits")]
    [InlineData("Plain/ThroughDriver")]
    [InlineData("Prepared/Sum")]
    [InlineData("Sized/Sum(Size=2)")]
    [InlineData("InNewFile/Added")]
    public void An_added_or_edited_test_of_a_library_runs_on_both_sides(string test) =>
        Assert.Equal((Changed: true, Version.Ported), edits.Of(test));

    [Theory]
    [InlineData("Plain/Untouched")]
    [InlineData("Plain/Renumbered")]
    [InlineData("Plain/UsesConstant")]
    [InlineData("Plain/KnowsItsFile")]
    [InlineData("Sized/Sum(Size=1)")]
    [InlineData("Own/OnlyItsClassChanged")]
    [InlineData("Own/ClassAndLibrary")]
    [InlineData("Own/Helper")]
    public void A_test_that_was_not_edited_keeps_the_version_of_the_base(string test) =>
        Assert.Equal((Changed: false, Version.Own), edits.Of(test));

    [Theory]
    [InlineData("Own/Inline")]
    [InlineData("Own/EditedWithItsClass")]
    [InlineData("Own/Renamed")]
    [InlineData("Own/GainsOverride")]
    [InlineData("FedByLibrary/Inline")]
    public void An_edit_that_may_be_to_the_code_under_test_is_not_put_on_both_sides_and_that_is_said(string test)
    {
        Assert.Equal((Changed: true, Version.Own), edits.Of(test));
        Assert.Contains(test, Assert.Single(edits.Tests.Notes.OfType<BuildNote.OwnTestsKept>()).Tests);
    }

    [Fact]
    public void A_new_test_of_nothing_but_its_suite_has_no_partner_and_a_removed_one_is_still_missed()
    {
        Assert.Equal((Changed: true, Version.None), edits.Of("Own/Added"));
        Assert.Equal((Changed: false, Version.Own), edits.Of("Plain/Removed"));
    }

    [Fact]
    public void The_base_keeps_its_data_and_the_sources_that_a_library_takes_from_the_folder_of_the_suite()
    {
        var ported = edits.Tests.Base.Entries.Single(test => test.Info.Name == "Plain/Added").Suite;
        string Read(string name) => File.ReadAllText(Path.Combine(ported.Folder, "../../..", name));

        Assert.Equal(("old", "new", "// old"), (Read("edited.txt"), Read("added.txt"), Read("Linked.cs")));
    }

    [Fact]
    public async Task Tests_that_need_a_new_API_fall_back_with_the_cause_and_reflection_keeps_a_test_its_own()
    {
        using var change = new Change();
        await change.CompareAsync(
            (
                "lib/Lib.cs",
                "public static class Lib { public static int Run() => 1; «|public static int New() => 2;» }"
            ),
            (
                "perf/T.cs",
                "public class T : PerfCI.PerfTestCase { «|[PerfCI.PerfTest] public int Added() => Lib.New();» [PerfCI.PerfTest] public int Scans() => Lib.Run()«| + 1»; }"
            ),
            ("perf/Plugin.cs", "public class Plugin { public int Steps() => «1|100»; }")
        );

        var note = Assert.Single(change.Tests.Notes.OfType<BuildNote.TestsNotPorted>());
        Assert.Equal(["T/Added"], note.Tests);
        Assert.Matches(@"^perf.T\.cs\(1,\d+\): error CS0117", note.Cause);
        Assert.Equal((Changed: true, Version.None), change.Of("T/Added"));
        Assert.Equal(["T/Scans"], Assert.Single(change.Tests.Notes.OfType<BuildNote.OwnTestsKept>()).Tests);
    }

    [Theory]
    [InlineData("perf/New.cs", false)]
    [InlineData("perf/Parser.cs", true)]
    public void A_project_that_becomes_a_suite_does_not_bring_its_edited_code_to_the_base(
        string edited,
        bool carriesMore
    )
    {
        using Scratch tree = new(),
            checkout = new();
        checkout.Write("perf/Parser.cs", "");
        var suite = new BuiltSuite("Perf.dll", tree.PathOf("perf/Perf.csproj"));

        var becoming = new EditedSuite(suite, Earlier: null, new() { [tree.PathOf(edited)] = tree.PathOf(edited) });

        Assert.Equal(carriesMore, becoming.CarriesMore(new(checkout.Folder, tree.Folder)));
    }

    [Fact]
    public void A_base_on_another_framework_qualifies_the_verdict()
    {
        var suite = new BuiltSuite("Perf.dll", "Perf.csproj") { Framework = "net10.0" };

        var note = Assert.Single(EditedTests.OtherFramework(suite, [suite with { Framework = "net8.0" }]));

        Assert.Equal(new BuildNote.FrameworksDiffer("Perf.csproj", "net8.0", "net10.0"), note);
        Assert.True(note.QualifiesVerdict);
        Assert.Empty(EditedTests.OtherFramework(suite, [suite]));
    }

    public enum Version
    {
        None,
        Own,
        Ported,
    }

    /// <summary>A library and its suite. In their files, «a|b» is a on the base and b in the working tree.</summary>
    public class Change : IDisposable
    {
        private readonly Scratch scratch = new();
        private Side own;

        internal EditedTests Tests { get; private set; }

        public (bool Changed, Version OnBase) Of(string name)
        {
            var test = Tests.Base.Entries.SingleOrDefault(entry => entry.Info.Name == name);
            var version =
                test is null ? Version.None
                : test.Suite.Assembly.StartsWith(own.Checkout, StringComparison.Ordinal) ? Version.Own
                : Version.Ported;
            return (Tests.IsChanged(name), version);
        }

        public async Task CompareAsync(params (string Name, string Text)[] files)
        {
            scratch.Write(".gitignore", "bin/\nobj/\n");
            scratch.Write("lib/Lib.csproj", ProjectText.Of());
            scratch.Write(
                "perf/Perf.csproj",
                ProjectText.Of(
                    Current + "<ImplicitUsings>true</ImplicitUsings>",
                    PerfCIReference + Reference("../lib/Lib.csproj")
                )
            );
            Write(files, "$1");
            var commit = scratch.Commit();
            Write(files, "$2");

            using var locked = File.Open(
                scratch.Write("perf/busy.log", ""),
                FileMode.Open,
                FileAccess.Write,
                FileShare.None
            );
            string[] targets = [scratch.PathOf("perf/Perf.csproj")];
            var candidate = await TestSuite.LoadAsync(
                await SuiteBuilder.BuildAsync(targets, new(), null, default),
                default
            );
            var builder = new CommitBuilder(Repository.Of(targets), targets, new(), null);
            own = await Side.AtAsync(builder, commit, candidate, default);
            Tests = new(builder, commit, own, candidate);
            await Tests.FindAsync(port: true, default);
        }

        public void Dispose()
        {
            Tests?.Dispose();
            own?.Dispose();
            scratch.Dispose();
            GC.SuppressFinalize(this);
        }

        private void Write((string Name, string Text)[] files, string side)
        {
            foreach (var (name, text) in files)
            {
                if (Regex.Replace(text, @"«(.*?)\|(.*?)»", side) is { Length: > 0 } content)
                    scratch.Write(name, content);
            }
        }
    }

    public sealed class ManyEdits : Change, IAsyncLifetime
    {
        private const string Library = """
            public static class Lib
            {
                public const int Limit = «1|2»;
                public static int Run() => «1|2»;
            }
            """;

        private const string Suite = """
            using PerfCI;
            using System.Runtime.CompilerServices;

            public class Plain : PerfTestCase
            {
                [PerfTest] public int «Removed|Added»() => Lib.Run();
                «|static Func<int> Earlier() => () => 7;»
                [PerfTest] public int Untouched() => Lib.Run();
                [PerfTest] public async Task<int> Renumbered()
                {
                    await Task.CompletedTask;
                    var start = Lib.Run();
                    return new[] { 1, 2, 3, 4 }.Where(n => n > 1).Sum(n => Add(n));
                    int Add(int n) => n + start;
                }
                [PerfTest] public int UsesConstant() => Lib.Run() + Lib.Limit;
                [PerfTest, Placed] public int KnowsItsFile() => Lib.Run() + Here().Length;
                [PerfTest] public int DoesMore() => Lib.Run()«| + Lib.Run()»;
                [PerfTest] public int InLambda() => Enumerable.Range(0, 3).Sum(n => Lib.Run() + «1|2»);
                [PerfTest] public async Task<int> Awaits() { await Task.Yield(); return Lib.Run() + «1|2»; }
                [PerfTest] public int ThroughDriver() => Drive();
                [System.ComponentModel.Category("unit test")] public int Verify() => DoesMore();
                int Drive() => Lib.Run() * «3|5»;
                static string Here([CallerFilePath] string file = "") => file;
            }

            public class Prepared : PerfTestCase
            {
                int[] rows;
                [ClassSetup] public void Fill() => rows = Make();
                [PerfTest] public int Sum() => rows.Sum(_ => Lib.Run());
                static int[] Make() => new int[«10|20»];
            }

            public class Sized : PerfTestCase
            {
                [Params(1«|, 2»)] public int Size { get; set; }
                [PerfTest] public int Sum() => Lib.Run() * Size;
            }

            public class Own : PerfTestCase
            {
                [PerfTest] public void Inline() => Thread.SpinWait(«10|100»);
                «|[PerfTest] public void Added() => Thread.SpinWait(5);»
                [PerfTest] public int OnlyItsClassChanged() => new Parser().Parse();
                [PerfTest] public int ClassAndLibrary() => new Parser().Parse() + Lib.Run();
                [PerfTest] public int EditedWithItsClass() => new Parser().Parse() + Lib.Run()«| + 1»;
                [PerfTest] public int Renamed() => «Lexer|Scanner».Next() + Lib.Run();
                [PerfTest] public int GainsOverride() => new Key().GetHashCode() + Lib.Run()«| + 1»;
                [PerfTest] public int Helper() => Algorithm() + Lib.Run();
                static int Algorithm() => «10|100»;
            }

            public class FedByLibrary : PerfTestCase
            {
                int steps;
                [ClassSetup] public void Fill() => steps = Lib.Run();
                [PerfTest] public void Inline() => Thread.SpinWait(steps * «10|100»);
            }

            // As BenchmarkDotNet's [Benchmark].
            public class PlacedAttribute([CallerLineNumber] int line = 0, [CallerFilePath] string file = "") : Attribute;

            public class Parser { public int Parse() => «10|100»; }
            public static class «Lexer|Scanner» { public static int Next() => «10|100»; }
            public class Key { «|public override int GetHashCode() => 1;» }
            """;

        public Task InitializeAsync() =>
            CompareAsync(
                ("lib/Lib.cs", Library),
                (
                    "lib/Directory.Build.props",
                    """<Project><ItemGroup><Compile Include="../perf/Linked.cs" /></ItemGroup></Project>"""
                ),
                ("perf/Linked.cs", "// «old|new»"),
                ("perf/edited.txt", "«old|new»"),
                ("perf/added.txt", "«|new»"),
                ("perf/Tests.cs", Suite),
                (
                    "perf/New.cs",
                    "«|public class InNewFile : PerfCI.PerfTestCase { [PerfCI.PerfTest] public int Added() => Lib.Run(); }»"
                )
            );

        public Task DisposeAsync() => Task.CompletedTask;
    }
}
