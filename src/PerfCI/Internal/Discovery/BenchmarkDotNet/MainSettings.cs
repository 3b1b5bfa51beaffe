using System.Reflection;

namespace PerfCI.Internal;

/// <summary>
/// Names the settings that a suite's Main gives to BenchmarkDotNet, by reading its code and not running it.
/// </summary>
internal static class MainSettings
{
    /// <summary>The members of JobExtensions and ManualConfig that change a figure or which benchmarks run.</summary>
    private static readonly string[] Material =
    [
        "WithGc",
        "WithHeap",
        "WithNoAffinitize",
        "WithEnvironmentVariable",
        "WithInvocationCount",
        "WithUnrollFactor",
        "RunOncePerIteration",
        "WithStrategy",
        "WithRuntime",
        "WithPlatform",
        "WithJit",
        "WithAffinity",
        "WithNuGet",
        "WithArguments",
        "WithMsBuildArguments",
        "WithCustomBuildConfiguration",
        "WithMemoryRandomization",
        "WithEngineFactory",
        "AddFilter",
    ];

    /// <summary>A job's modes, whose properties can be set directly.</summary>
    private static readonly string[] Modes = ["GcMode", "EnvironmentMode"];

    public static IReadOnlyList<string> Of(MethodBase? main)
    {
        if (main is null)
            return [];

        SortedSet<string> settings = new(StringComparer.Ordinal);
        HashSet<MethodBase> seen = [main];
        for (Queue<MethodBase> waiting = new(seen); waiting.TryDequeue(out var method); )
        {
            foreach (var callee in Callees.Of(method))
            {
                if (callee.Module == main.Module && seen.Add(callee))
                    waiting.Enqueue(callee);
                else if (SettingOf(callee) is { } setting)
                    settings.Add(setting);
            }
        }

        return [.. settings];
    }

    private static string? SettingOf(MethodBase method)
    {
        if (method.DeclaringType is not { Namespace: "BenchmarkDotNet.Jobs" or "BenchmarkDotNet.Configs" } owner)
            return null;
        if (Modes.Contains(owner.Name) && method.Name.StartsWith("set_", StringComparison.Ordinal))
            return $"{owner.Name}.{method.Name["set_".Length..]}";
        return Material.Any(start => method.Name.StartsWith(start, StringComparison.Ordinal)) ? method.Name : null;
    }
}
