namespace PerfCI.Internal;

/// <summary>A setting of BenchmarkDotNet that would change a figure and has no effect here.</summary>
internal sealed record UnhonouredSetting(string Setting, string Class);

/// <summary>Gathers where a suite's benchmarks are not all run, or not as BenchmarkDotNet would run them.</summary>
internal sealed class Omissions
{
    private readonly HashSet<UnhonouredSetting> unhonoured = [];
    private readonly List<string> leftOut = [];

    public IReadOnlyList<UnhonouredSetting> Unhonoured => [.. unhonoured];

    public IReadOnlyList<string> LeftOut => leftOut;

    public void NotHonoured(string setting, string className) => unhonoured.Add(new(setting, className));

    public void LeaveOut(string test) => leftOut.Add(test);
}
