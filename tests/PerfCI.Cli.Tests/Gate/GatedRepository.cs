using System.Text.Json;
using PerfCI.Formats;
using PerfCI.History;

namespace PerfCI.Cli.Tests.Gate;

/// <summary>A scratch folder with a history of the tests Total and Save. Times are Total's, in milliseconds.</summary>
internal sealed class GatedRepository : IDisposable
{
    private int builds;

    public Scratch Scratch { get; } =
        new() { Variables = { ["PERFCI_TESTBED"] = "ci", ["PERFCI_DB"] = ".perfci/history.db" } };

    /// <summary>Stores builds without starting the tool.</summary>
    public void Store(
        int count,
        double time,
        string commit = null,
        string branch = "main",
        Standing standing = Standing.None,
        bool dirty = false
    )
    {
        using var history = HistoryStore.Open(Scratch.PathOf(".perfci/history.db"));
        for (var last = builds + count; builds < last; builds++)
        {
            var build = new Build
            {
                Id = $"b{builds}",
                Testbed = "ci",
                Branch = branch,
                Commit = commit,
                Dirty = dirty,
                Time = DateTimeOffset.UtcNow,
            };
            history.Add(build, Results(time * (1 + (builds % 3 * 0.004))), test =>
                new(test == "Total" ? standing : Standing.None)
            );
        }
    }

    public void StoreOtherSuite(int count)
    {
        using var history = HistoryStore.Open(Scratch.PathOf(".perfci/history.db"));
        history.AddPast(
            Enumerable
                .Range(0, count)
                .Select(id =>
                    (
                        new Build
                        {
                            Job = "other",
                            Id = $"{id}",
                            Testbed = "ci",
                            Branch = "main",
                            Time = DateTimeOffset.UtcNow,
                        },
                        new ResultSet { Tests = [Test("Other", 1.5)] }
                    )
                )
        );
    }

    /// <summary>Writes a file of results, and returns its name.</summary>
    public string Measure(double time, string file = "measured.json", string commit = null)
    {
        var build = commit is null
            ? null
            : new Build
            {
                Id = file,
                Testbed = "ci",
                Commit = commit,
                Time = DateTimeOffset.UtcNow,
            };
        ResultsJson.Write(Scratch.PathOf(file), new() { Results = Results(time) with { Build = build } });
        return file;
    }

    public Finished Gate(double time, params string[] options) =>
        Scratch.Perfci(["gate", Measure(time), "--json", .. options]);

    public static string Notes(Finished gate) => string.Join('\n', gate.Json.GetProperty("notes").EnumerateArray());

    public static JsonElement Total(Finished gate, string property) => gate.Test("Total").GetProperty(property);

    public void Dispose() => Scratch.Dispose();

    private static ResultSet Results(double time) =>
        new() { Tests = [Test("Total", time, time, time, time, 3 * time), Test("Save", 50.5, 50.5)] };

    private static TestResult Test(string name, params double[] times) =>
        new()
        {
            Name = name,
            TestActivity =
            [
                .. times.Select(time => new Measurement
                {
                    Objective = Objective.Sample,
                    MeasuredTime = time / 1000,
                    AllocatedBytes = 96,
                }),
            ],
        };
}
