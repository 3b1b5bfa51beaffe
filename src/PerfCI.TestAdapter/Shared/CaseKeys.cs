namespace PerfCI.TestAdapter;

/// <summary>
/// Identifies tests across processes. A name would not do: its values may read otherwise in each, as a time does.
/// </summary>
internal static class CaseKeys
{
    /// <summary>For each test in turn, its method and its place among that method's cases.</summary>
    public static List<string> Of(IEnumerable<TestInfo> tests)
    {
        Dictionary<string, int> counts = [];
        List<string> keys = [];
        foreach (var method in tests.Select(test => $"{test.Class}/{test.Method}"))
        {
            counts[method] = counts.GetValueOrDefault(method) + 1;
            keys.Add($"{method}#{counts[method]}");
        }

        return keys;
    }
}
