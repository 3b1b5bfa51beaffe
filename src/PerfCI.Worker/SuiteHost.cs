using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace PerfCI.Worker;

/// <summary>Loads a suite, to name its tests or to run some of them.</summary>
internal static class SuiteHost
{
    public static Described Describe(Describe job)
    {
        var suite = Load(job.Assembly);
        var found = Discovery.Find(suite, new DiscoveryOptions { EarlierValues = job.EarlierValues });
        return new([.. found.Tests.Select(test => test.Info)], found.Invalid, found.Warnings)
        {
            Runtime = RuntimeInformation.FrameworkDescription,
            RuntimeMajor = Environment.Version.Major,
            ComputedValues = found.ComputedValues,
            LoadFailures = found.LoadFailures,
            Unhonoured = found.Unhonoured,
            LeftOut = found.LeftOut,
            MainSettings = found.HasBenchmarks ? MainSettings.Of(suite.EntryPoint) : [],
        };
    }

    public static Finished Run(Host job, Wire wire)
    {
        var suite = Load(job.Assembly);
        var tests = Rediscovery.Find(suite, job.Tests);
        return new(
            Lifecycle.Run(tests, StockPlugins.For(suite, job.Options), new StepDriver(wire), job.Options).StopReason
        );
    }

    private static Assembly Load(string path)
    {
        // For a prebuilt suite that came without a deps.json, or with one that leaves something out.
        var folder = Path.GetDirectoryName(path) + Path.DirectorySeparatorChar;
        AppContext.SetData("APP_CONTEXT_BASE_DIRECTORY", folder);
        AssemblyLoadContext.Default.Resolving += (context, name) =>
            File.Exists($"{folder}{name.Name}.dll") ? context.LoadFromAssemblyPath($"{folder}{name.Name}.dll") : null;

        // Hosts such as ASP.NET Core look for the application's parts and settings by its entry assembly.
        var suite = AssemblyLoadContext.Default.LoadFromAssemblyPath(path);
        SetEntryAssembly(suite);
        return suite;
    }

    // The method is public from .NET 9 on, and internal in .NET 8.
    private static void SetEntryAssembly(Assembly suite) =>
        typeof(Assembly)
            .GetMethod(nameof(SetEntryAssembly), BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static)
            ?.Invoke(null, [suite]);
}
