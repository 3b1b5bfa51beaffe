using System.Reflection;

namespace PerfCI.Internal;

/// <summary>
/// Applies a class's jobs and filters to its tests. The suite's own BenchmarkDotNet joins the configs of the assembly,
/// the class and the method, so they mean what they mean in that version.
/// </summary>
internal sealed class BenchmarkConfig(Type type, Omissions omissions)
{
    private string ClassName => TypeNames.OfTestClass(type);

    public IReadOnlyList<RunnableTest> Apply(IReadOnlyList<RunnableTest> tests)
    {
        var methods = tests.Select(test => test.Method).Distinct().ToArray();
        ICustomAttributeProvider[] places = [type.Assembly, type, .. methods];
        foreach (var name in places.Concat(Members.Methods(type)).SelectMany(BenchmarkAttributes.Unknown))
            omissions.NotHonoured($"[{name}]", ClassName);
        if (places.SelectMany(BenchmarkAttributes.ConfigLibraries).FirstOrDefault() is not { } library)
            return tests;

        try
        {
            var cases = CasesOf(library, methods);
            return [.. tests.SelectMany(test => ForEachJob(test, cases[test.Method.MetadataToken]))];
        }
        catch (Exception error)
        {
            var cause = ExceptionText.Headline(error);
            omissions.NotHonoured($"all jobs and filters, as reading them threw {cause}", ClassName);
            return tests;
        }
    }

    private static bool HasValuesOf(RunnableTest test, Mirror benchmark)
    {
        var theirs = benchmark["Parameters"]["Items"].Items.ToList();
        return test
            .Class.Values.Concat(test.Arguments)
            .Where(ours => !ours.IsUnsteady)
            .All(ours =>
                theirs.Exists(parameter => parameter["Name"].Text == ours.Slot.Name && IsLike(ours, parameter))
            );

        static bool IsLike(ParameterValue ours, Mirror parameter) =>
            ValueText.ForName(ours.Get()) == ValueText.ForName(ours.Slot.Fit(parameter["Value"].Value));
    }

    private static RunnableTest WithJob(RunnableTest test, BenchmarkJob job)
    {
        var settings = job.Cold ? test.Info.Settings with { Cold = true } : test.Info.Settings;
        return test with { Info = test.Info with { Job = job.Job, Settings = settings } };
    }

    private static RunnableTest NamedAfter(RunnableTest test, BenchmarkJob job, List<BenchmarkJob> all)
    {
        var ownSettings = job.Settings.Where(setting => !all.TrueForAll(other => other.Settings.Contains(setting)));
        var hasOwnId = job.Id != "Default" && all.Count(other => other.Id == job.Id) == 1;
        var label = ValueText.Bounded(hasOwnId ? job.Id : string.Join(' ', ownSettings));
        var info = test.Info;
        var opening = info.Parameters.Count == 0 ? $"{info.Name}(" : $"{info.Name[..^1]},";
        return test with
        {
            Info = info with { Name = $"{opening}Job={label})", Parameters = [.. info.Parameters, new("Job", label)] },
        };
    }

    private ILookup<int, Mirror> CasesOf(Assembly library, MethodInfo[] methods)
    {
        var empty = Mirror.CallStatic(library, "BenchmarkDotNet.Configs.ManualConfig", "CreateEmpty");
        const string Converter = "BenchmarkDotNet.Running.BenchmarkConverter";
        var run = Mirror.CallStatic(library, Converter, "MethodsToBenchmarks", type, methods, empty.Value);
        var cases = run["BenchmarksCases"];
        if (cases.Value is null)
            throw new MissingMemberException("BenchmarkRunInfo", "BenchmarksCases");
        return cases.Items.ToLookup(one => ((MethodInfo)one["Descriptor"]["WorkloadMethod"].Value!).MetadataToken);
    }

    /// <summary>The plainest job keeps the test's name, and each that measures something else is a test too.</summary>
    private List<RunnableTest> ForEachJob(RunnableTest test, IEnumerable<Mirror> casesOfMethod)
    {
        var cases = casesOfMethod.ToList();
        if (cases.Count > 0 && cases[0]["Config"].Call("GetFilters").Items.Any())
            cases.RemoveAll(benchmark => !HasValuesOf(test, benchmark));
        if (cases.Count == 0)
        {
            omissions.LeaveOut(test.Info.Name);
            return [];
        }

        var theirs = cases.Select(benchmark => benchmark["Job"]).DistinctBy(job => job.Value);
        var jobs = Runnable([.. theirs.Select(job => new BenchmarkJob(job, !test.Class.Call.IsEmpty))]);
        return [.. jobs.Select((job, index) => WithJob(index == 0 ? test : NamedAfter(test, job, jobs), job))];
    }

    /// <summary>Jobs for other runtimes lend their settings only where there is none for this one.</summary>
    private List<BenchmarkJob> Runnable(List<BenchmarkJob> jobs)
    {
        var here = jobs.FindAll(job => job.Elsewhere is null);
        var chosen = here.Count > 0 ? here : jobs;
        var elsewhere = jobs.Select(job => job.Elsewhere).OfType<string>();
        foreach (var setting in elsewhere.Concat(chosen.SelectMany(job => job.Unhonoured)))
            omissions.NotHonoured(setting, ClassName);

        return
        [
            .. chosen
                .OrderBy(job => job.Settings.Count())
                .ThenBy(job => string.Join('\n', job.Settings), StringComparer.Ordinal)
                .ThenBy(job => job.Id, StringComparer.Ordinal)
                .DistinctBy(job => string.Join('\n', job.Settings)),
        ];
    }
}
