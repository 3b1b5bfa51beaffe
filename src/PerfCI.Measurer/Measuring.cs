using System.Diagnostics;
using System.Text.Json;

namespace PerfCI.Measurer;

/// <summary>One request of the adapter: measures its tests and tells it the news.</summary>
internal sealed class Measuring(MeasureRequest request, TextWriter adapter) : IAudience
{
    private readonly Dictionary<string, (string Key, TestInfo Info)> chosen = [];
    private readonly Dictionary<string, Stopwatch> watches = [];

    public async Task RunAsync(CancellationToken stopping)
    {
        var flags = new Dictionary<Setting, string> { [OutputFolder.Out] = request.OutputFolder };
        var settings = new SettingValues(flags, new(Environment.GetEnvironmentVariable));
        var call = new CallContext(settings, TimeProvider.System, this, () => stopping);
        var measured = await BudgetFlow.RunAsync(call, request.Assembly, Choose);

        foreach (var regions in measured.GroupBy(region => TestOf(region.Result.Name)))
        {
            var (key, info) = chosen[regions.Key];
            var outcome = MeasuredOutcome.Of(info, [.. regions], request.OutputFolder);
            var duration = watches.GetValueOrDefault(info.Name)?.Elapsed ?? default;
            Send(new() { Key = key, Outcome = outcome with { Duration = duration } });
        }
    }

    public void Report(RunProgress value)
    {
        if (!chosen.TryGetValue(value.Subject, out var test))
            return;
        if (watches.TryAdd(value.Subject, Stopwatch.StartNew()))
            Send(new() { Key = test.Key });
        if (value.Milestone)
            watches[value.Subject].Stop();
    }

    public void Warn(Note note) => Tell(Wording.Of(note));

    public void Tell(string sentence) => Send(new() { Warning = sentence });

    public void TellService(string command)
    {
        // The test platform, and not a CI service, reads this program's output.
    }

    private IEnumerable<string> Choose(IReadOnlyList<TestInfo> all)
    {
        var wanted = request.Keys.ToHashSet();
        foreach (var (key, info) in CaseKeys.Of(all).Zip(all))
        {
            if (wanted.Remove(key))
                chosen[info.Name] = (key, info);
        }

        const string Lost = "A worker did not find this case. Give its method the same parameters in every process.";
        foreach (var key in wanted)
            Send(new() { Key = key, Outcome = new(Ending.Failed, Lost) });
        return chosen.Keys;
    }

    private string TestOf(string result) =>
        chosen.ContainsKey(result) ? result : chosen.Keys.First(test => RegionName.BelongsTo(test, result));

    private void Send(MeasureNews news) =>
        adapter.WriteLine(JsonSerializer.Serialize(news, MeasurerJson.Default.MeasureNews));
}
