namespace PerfCI.Pipeline;

/// <summary>Everything that perfci.json may hold.</summary>
public static class AllSettings
{
    public static IReadOnlyList<Setting> ByKey { get; } =
    [.. Groups().SelectMany(group => group).Distinct().OrderBy(setting => setting.Key, StringComparer.Ordinal)];

    private static IEnumerable<Setting>[] Groups() =>
        [
            BuildIdentity.Settings,
            CompareFlow.Settings,
            Confirmation.Settings,
            Gating.Settings,
            Profiling.Settings,
            Publisher.Settings,
            ResultInput.Settings,
            SamplingSettings.Settings,
            SuiteSelection.Settings,
            SyncFlow.Settings,
            [Storing.Skip],
        ];
}
