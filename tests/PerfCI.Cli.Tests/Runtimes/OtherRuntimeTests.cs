using System.Text.Json;

namespace PerfCI.Cli.Tests.Runtimes;

public sealed class OtherRuntimeTests(PinnedRepository repository) : IClassFixture<PinnedRepository>
{
    private static readonly string[] Briefly = ["--no-record", "--samples", "3", "--json"];

    private static string Runtime => $".NET {OtherDotnet.Version}";

    [FactWithOtherDotnet]
    public void A_suite_is_built_by_its_SDK_and_measured_on_its_runtime()
    {
        var scratch = repository.Reset();

        var run = scratch.Perfci(["run", "perf", .. Briefly]).Exits(0);

        Assert.Equal(OtherDotnet.Major, $"{Value(run, "Work/Facts", "runtime")}");
        Assert.Equal(1024, Value(run, "Work/Buffer", "allocated"), tolerance: 1);
        Assert.Equal(1024, Value(run, "Classic/Bytes(Size=10)", "allocated"), tolerance: 1);
        Assert.Equal(0, Value(run, "Work/Sum", "allocated"), tolerance: 1);
        Assert.True(Value(run, "Work/Sum", "cpu") > 0);
        Assert.Equal(
            Runtime,
            PerfCI.Formats.ResultsJson.Read(scratch.PathOf("perfci-results/results.json")).Results.Runtime
        );
        Assert.DoesNotContain("but runs on", run.Error);
    }

    [FactWithOtherDotnet]
    public void A_comparison_times_only_what_the_change_reaches_and_profiles_it()
    {
        var scratch = repository.Reset();
        repository.WriteLibrary(bytes: 4000);

        var compared = scratch.Perfci("compare", "main", "perf", "--time-budget", "3", "--json").Exits(1);
        var profiled = scratch.Perfci("profile", "Work/Buffer", "perf", "--duration", "0.5", "--json").Exits(0);

        Assert.Equal("more", compared.Test("Work/Buffer").GetProperty("allocationVerdict").GetString());
        Assert.True(compared.Test("Work/Sum").GetProperty("unaffected").GetBoolean());
        Assert.Contains("System.Byte[]", profiled.Out);
        Assert.Contains("Buffer", profiled.Out);
    }

    [FactWithOtherDotnet]
    public void A_comparison_across_runtimes_times_unedited_tests_and_names_both()
    {
        var scratch = repository.Reset();
        File.Delete(scratch.PathOf("global.json"));
        repository.WriteProjects(ProjectText.Current);

        var compared = scratch.Perfci(
            "compare",
            "main",
            "perf",
            "--filter",
            "Work/Facts",
            "--time-budget",
            "2",
            "--json"
        );

        var counted = compared.Test("Work/Facts").GetProperty("measures").GetProperty("runtime");
        Assert.Equal(
            (OtherDotnet.Major, "10"),
            ($"{counted.GetProperty("baseline")}", $"{counted.GetProperty("value")}")
        );
        var both = $"The base ran on {Runtime} and this change on .NET 10.";
        Assert.Contains(Notes(compared), note => note.StartsWith(both, StringComparison.Ordinal));
        Assert.Contains(both, scratch.Read("perfci-results/summary.md"));
    }

    [FactWithOtherDotnet]
    public void A_single_file_with_directives_builds_under_the_pinned_SDK()
    {
        var scratch = repository.Reset();
        scratch.Write(
            "One.cs",
            """
            #:property DefineConstants=SET
            public class One
            {
            #if SET
                [PerfCI.PerfTest] public void Throws() => throw new InvalidOperationException();
            #endif
            }
            """
        );

        Assert.Contains("One.cs:line 5", scratch.Perfci("test", "One.cs").Exits(3).Out);
    }

    private static double Value(Finished call, string test, string measure) =>
        call.Test(test).GetProperty("measures").GetProperty(measure).GetProperty("value").GetDouble();

    private static string[] Notes(Finished call) => call.Json.GetProperty("notes").Deserialize<string[]>();
}
