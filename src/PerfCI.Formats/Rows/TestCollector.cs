namespace PerfCI.Formats;

/// <summary>Groups what a reader finds into tests, in the order of their first mention.</summary>
public sealed class TestCollector(ReadOptions options) : IRowSink
{
    private readonly Dictionary<string, TestDraft> byName = [];
    private readonly List<TestDraft> tests = [];
    private TestDraft? last;

    public TestDraft this[string name]
    {
        get
        {
            if (last?.Name == name || byName.TryGetValue(name, out last))
                return last;
            tests.Add(byName[name] = last = new(name));
            return last;
        }
    }

    public void Add(in Row row) => this[row.Name].Add(row, options.ForExport);

    public IReadOnlyList<TestResult> Finish() => tests.ConvertAll(test => test.Finish(options.MaxErrorRate));
}
