using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace PerfCI.Runner.Tests.Runtimes;

/// <summary>Prebuilt suites that ask for what no machine can give, in real workers.</summary>
public sealed class MovedSuiteTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_moved_suite_keeps_its_runtime_settings_and_the_move_stands_beside_the_verdict()
    {
        var suite = await LoadAsync("a", ".NETCoreApp,Version=v10.0", runtime: "10.0.999");

        var results = await Experiment.FixedSamples(1).RunAsync(suite);

        var note = Assert.Single(suite.Notes.OfType<RuntimeMoved>());
        Assert.Equal(
            (".NET 10.0.999", $".NET {Environment.Version}", MoveReason.NotInstalled),
            (note.Target, note.Runtime, note.Reason)
        );
        Assert.True(note.QualifiesVerdict);
        Assert.True(Assert.Single(results).Valid);
    }

    [Fact]
    public async Task A_comparison_says_that_only_its_base_was_moved()
    {
        var baseline = await LoadAsync("a", ".NETCoreApp,Version=v10.0", runtime: "10.0.999");
        var candidate = await LoadAsync("b", ".NETCoreApp,Version=v10.0", runtime: "10.0.0");

        var outcome = await new PairedRun(new(test => new(test.Settings), _ => new())).RunAsync(
            baseline,
            candidate,
            new() { Kind = BaselineKind.Paired, Name = "main" },
            new(canceled: true)
        );

        Assert.Empty(candidate.Notes);
        Assert.Equal(
            ".NET 10.0.999",
            Assert.IsType<PairedNote.BaseMoved>(Assert.Single(outcome.Evidence.Notes)).Move.Target
        );
    }

    [Fact]
    public async Task Where_suites_differ_in_their_runtime_each_result_names_its_own()
    {
        var suite = await LoadAsync("a", ".NETCoreApp,Version=v10.0", runtime: "10.0.0");
        var mixed = suite.With([suite.Entries[0], suite.Entries[0] with { Runtime = ".NET 8.0.15" }]);

        var results = await new SuiteRun(test => new(test.Settings))
        {
            Measured = false,
            Isolation = Isolation.Test,
        }.RunAsync(mixed, default);

        Assert.Equal(
            [$".NET {Environment.Version}", ".NET 8.0.15"],
            results.Tests.Select(test => test.Facts.Machine.Runtime)
        );
    }

    [Fact]
    public void A_library_without_settings_goes_by_the_framework_that_it_was_built_for()
    {
        Assert.Equal(
            ".NET 6",
            Assert.Single(RuntimeNeeds.Of(Compile("a", ".NETCoreApp,Version=v6.0")).Frameworks).Release
        );
        Assert.Empty(RuntimeNeeds.Of(Compile("b", ".NETStandard,Version=v2.0")).Frameworks);
    }

    [Fact]
    public async Task An_assembly_for_NET_Framework_is_refused()
    {
        var error = await Assert.ThrowsAsync<AdvisedException>(() =>
            TestSuite.BuildAsync(Compile("a", ".NETFramework,Version=v4.8"))
        );

        Assert.StartsWith("Perf.dll is built for .NET Framework 4.8", error.Message);
    }

    private Task<TestSuite> LoadAsync(string folder, string target, string runtime)
    {
        scratch.Write(
            $"{folder}/Perf.runtimeconfig.json",
            $$"""
            { "runtimeOptions": {
                "framework": { "name": "Microsoft.NETCore.App", "version": "{{runtime}}" },
                "configProperties": { "Shop.Mode": "fast" } } }
            """
        );
        return TestSuite.BuildAsync(Compile(folder, target));
    }

    private string Compile(string folder, string target)
    {
        var source = $$"""
            [assembly: System.Runtime.Versioning.TargetFramework("{{target}}")]
            public class Work
            {
                [PerfCI.PerfTest] public int Mode() => ((string)System.AppContext.GetData("Shop.Mode")).Length;
            }
            """;
        var core = typeof(object).Assembly.Location;
        string[] references =
        [
            core,
            Path.Combine(Path.GetDirectoryName(core), "System.Runtime.dll"),
            typeof(PerfTestCase).Assembly.Location,
        ];
        var compilation = CSharpCompilation.Create(
            "Perf",
            [CSharpSyntaxTree.ParseText(source)],
            references.Select(path => MetadataReference.CreateFromFile(path)),
            new(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release)
        );
        var path = scratch.Write($"{folder}/Perf.dll", "");
        Assert.True(compilation.Emit(path).Success);
        return path;
    }
}
