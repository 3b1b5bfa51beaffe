using System.Globalization;
using System.Runtime.InteropServices;

namespace PerfCI.Internal;

/// <summary>One of BenchmarkDotNet's jobs, sorted into what PerfCI honours and what it cannot.</summary>
internal sealed class BenchmarkJob
{
    /// <summary>The runtime's variables for the members of BenchmarkDotNet's GcMode.</summary>
    private static readonly Dictionary<string, string> CollectorVariables = new()
    {
        ["Server"] = "DOTNET_gcServer",
        ["Concurrent"] = "DOTNET_gcConcurrent",
        ["CpuGroups"] = "DOTNET_GCCpuGroup",
        ["RetainVm"] = "DOTNET_GCRetainVM",
        ["NoAffinitize"] = "DOTNET_GCNoAffinitize",
        ["HeapAffinitizeMask"] = "DOTNET_GCHeapAffinitizeMask",
        ["HeapCount"] = "DOTNET_GCHeapCount",
    };

    /// <summary>
    /// These say how long BenchmarkDotNet samples and what it prints, or mean nothing on modern .NET.
    /// </summary>
    private static readonly HashSet<string> Immaterial =
    [
        "Id",
        "Baseline",
        "IsMutator",
        "IsDefault",
        "LaunchCount",
        "IterationCount",
        "MinIterationCount",
        "MaxIterationCount",
        "IterationTime",
        "MinIterationTime",
        "WarmupCount",
        "MinWarmupIterationCount",
        "MaxWarmupIterationCount",
        "MinInvokeCount",
        "MaxRelativeError",
        "MaxAbsoluteError",
        "OutlierMode",
        "AnalyzeLaunchVariance",
        "AllowVeryLargeObjects",
        "LargeAddressAware",
    ];

    private readonly Dictionary<string, string> variables = [];
    private readonly Dictionary<string, string> runtimeVariables = [];
    private readonly List<string> unhonoured = [];
    private long? invocations;
    private long? unrolling;
    private bool collects;

    /// <param name="job">BenchmarkDotNet's Job.</param>
    /// <param name="hasCallHooks">Without them PerfCI chooses the number of calls, which changes no figure.</param>
    public BenchmarkJob(Mirror job, bool hasCallHooks)
    {
        Id = job["Id"].Text;
        foreach (var characteristic in job.Call("GetCharacteristicsWithValues").Items)
        {
            if (characteristic["HasChildCharacteristics"].Value is false)
                Take(characteristic["Id"].Text, ValueOf(characteristic, job));
        }

        Job = new() { Variables = variables, RuntimeVariables = runtimeVariables };
        if (hasCallHooks)
        {
            Job = Job with
            {
                CallsPerSetup = Math.Max(1, invocations ?? unrolling ?? 1),
                CallsMayGrow = invocations is null && unrolling is not null && !Cold,
                CollectsAfterSetup = collects,
            };
        }
    }

    public string Id { get; }

    public TestJob Job { get; }

    public bool Cold { get; private set; }

    /// <summary>The runtime, toolchain or platform that the job names, where that is not the present one.</summary>
    public string? Elsewhere { get; private set; }

    public IReadOnlyList<string> Unhonoured => unhonoured;

    /// <summary>All that is honoured, in words. Jobs that agree in it measure the same.</summary>
    public IEnumerable<string> Settings
    {
        get
        {
            foreach (var assignment in Job.Assignments)
                yield return assignment;
            if (Job.CallsPerSetup > 1)
                yield return FormattableString.Invariant($"Calls={Job.CallsPerSetup}");
            if (Job.CollectsAfterSetup)
                yield return "GcForce";
            if (Cold)
                yield return "ColdStart";
        }
    }

    private static Mirror ValueOf(Mirror characteristic, Mirror job) => characteristic.Call("get_Item", job.Value!);

    private static bool IsPresentRuntime(string name) =>
        name.StartsWith($"net{Environment.Version.Major}.", StringComparison.Ordinal)
        || name.StartsWith($".NET {Environment.Version.Major}.", StringComparison.Ordinal);

    private static bool IsPresentPlatform(string name) =>
        name == "AnyCpu"
        || name.Equals(RuntimeInformation.ProcessArchitecture.ToString(), StringComparison.OrdinalIgnoreCase);

    private static long Number(Mirror value) => Convert.ToInt64(value.Value, CultureInfo.InvariantCulture);

    private void Take(string name, Mirror value)
    {
        switch (name)
        {
            case var _ when CollectorVariables.TryGetValue(name, out var variable):
                // The runtime reads its variables as hexadecimal.
                runtimeVariables[variable] = unchecked((uint)Number(value)).ToString("X", CultureInfo.InvariantCulture);
                break;
            case "EnvironmentVariables":
                foreach (var variable in value.Items)
                    variables[variable["Key"].Text] = variable["Value"].Text;
                break;
            case "InvocationCount":
                invocations = Number(value);
                break;
            case "UnrollFactor":
                unrolling = Number(value);
                break;
            case "Force":
                collects = value.Value is true;
                break;
            case "RunStrategy" when value.Text == "ColdStart" && Id.StartsWith("Dry", StringComparison.Ordinal):
                // A dry job only shows that a benchmark runs. Nobody means to gate on its one call.
                unhonoured.Add("the single cold call of a dry job");
                break;
            case "RunStrategy":
                Cold = value.Text == "ColdStart";
                break;
            case "Runtime" when value["IsAOT"].Value is true || !IsPresentRuntime(value["Name"].Text):
                Elsewhere = $"the runtime {value["Name"].Text}";
                break;
            case "Toolchain" when value["IsInProcess"].Value is not true && !IsPresentRuntime(value["Name"].Text):
                Elsewhere ??= $"the toolchain {value["Name"].Text}";
                break;
            case "Platform" when !IsPresentPlatform(value.Text):
                Elsewhere ??= $"the platform {value.Text}";
                break;
            case "Runtime" or "Toolchain" or "Platform":
            case "Jit" when value.Text is "RyuJit" or "Default":
            case "EvaluateOverhead" when value.Value is true:
            case "MemoryRandomization" when value.Value is false:
            case "BuildConfiguration" when value.Text == "Release":
            case "PowerPlanMode" when !OperatingSystem.IsWindows() || Guid.Empty.Equals(value.Value):
                break;
            case var _ when !Immaterial.Contains(name):
                unhonoured.Add(value.Value is IConvertible or nint ? $"{name}={value.Text}" : name);
                break;
        }
    }
}
