using System.ComponentModel;
using System.Reflection;
using Microsoft.Testing.Extensions.TrxReport.Abstractions;
using Microsoft.Testing.Platform.Builder;
using Microsoft.Testing.Platform.Capabilities.TestFramework;

namespace PerfCI.TestAdapter;

/// <summary>Makes a suite an application of Microsoft.Testing.Platform. The suite's generated Main calls it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class PlatformHost
{
    /// <summary>Where in runtimeconfig.json the build lists the classes that register extensions.</summary>
    private const string ExtensionsKey = "PerfCI.TestAdapter.Extensions";

    /// <summary>Does what the command line asks with the entry assembly's tests, and returns the exit code.</summary>
    public static int Run(string[] arguments) => RunAsync(arguments).GetAwaiter().GetResult();

    private static async Task<int> RunAsync(string[] arguments)
    {
        var suite = Assembly.GetEntryAssembly() ?? throw new InvalidOperationException("There is no entry assembly.");
        var builder = await TestApplication.CreateBuilderAsync(arguments);
        builder.CommandLine.AddProvider(() => new FilterOption());
        builder.RegisterTestFramework(
            _ => new TestFrameworkCapabilities(new TrxCapability()),
            (_, services) => new PlatformFramework(suite, services)
        );

        // The TRX report asks to come last, so that it sees the files of the others.
        var hooks = $"{AppContext.GetData(ExtensionsKey)}".Split(' ', StringSplitOptions.RemoveEmptyEntries);
        foreach (var hook in hooks.Distinct().OrderBy(name => name.Contains(".TrxReport.", StringComparison.Ordinal)))
            Registration(hook).Invoke(null, [builder, arguments]);

        using var application = await builder.BuildAsync();
        return await application.RunAsync();
    }

    /// <summary>The build names no assembly, so those named most like the class are tried first.</summary>
    private static MethodInfo Registration(string hook) =>
        Directory
            .EnumerateFiles(AppContext.BaseDirectory, "*.dll")
            .Select(file => Path.GetFileNameWithoutExtension(file))
            .OrderByDescending(name => name.AsSpan().CommonPrefixLength(hook))
            .Select(name => Type.GetType($"{hook}, {name}")?.GetMethod("AddExtensions"))
            .FirstOrDefault(method => method is not null)
        ?? throw new PerfCIException(
            $"The extension {hook} is not in {AppContext.BaseDirectory}. Build the suite again."
        );

    private sealed class TrxCapability : ITrxReportCapability
    {
        public bool IsSupported => true;

        public void Enable()
        {
            // Every result carries what the report needs.
        }
    }
}
