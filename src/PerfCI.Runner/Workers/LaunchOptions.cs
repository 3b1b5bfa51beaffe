using System.Diagnostics;
using PerfCI.Worker;

namespace PerfCI.Runner;

/// <summary>How a worker process is started.</summary>
internal sealed record LaunchOptions
{
    // By default the runtime counts calls only after 100 ms without a new method, so short warm-ups end on a false
    // plateau. With no delay at all, it would also recompile a hundred methods that only the start-up calls.
    private const string CountingDelay = "DOTNET_TC_CallCountingDelayMs";
    private const string ShortDelay = "5";

    public RunOptions Run { get; init; } = new();

    /// <summary>Set for the worker's runtime, and not for the processes that a test starts. Null removes one.</summary>
    public Dictionary<string, string?> Variables { get; init; } = [];

    /// <summary>Whether the test will be warmed up. If not, the runtime compiles at its usual pace.</summary>
    public bool Warm { get; init; } = true;

    public WorkerProcess Start(IReadOnlyList<SuiteTest> tests)
    {
        var (test, start) = (tests[0], tests[0].Worker.StartInfo());
        start.WorkingDirectory = test.Suite?.Folder ?? test.Command?.Folder;
        SetVariables(start, test.Info.Job, warm: Warm && test.Suite is not null);
        var worker = new WorkerProcess(start);
        worker.Send(
            test.Command is { } command
                ? new HostCommand(test.Info.Name, command.Line, command.Prepare)
                : new Host(test.Suite?.Assembly ?? "", [.. tests.Select(each => ListedTest.Of(each.Info))], Run)
        );
        return worker;
    }

    private void SetVariables(ProcessStartInfo start, TestJob job, bool warm)
    {
        foreach (var (name, value) in job.Variables)
            start.Environment[name] = value;

        var own = new Dictionary<string, string?>(Variables);
        foreach (var (name, value) in job.RuntimeVariables)
            own[name] = value;
        if (warm && !start.Environment.ContainsKey(CountingDelay))
            own.TryAdd(CountingDelay, ShortDelay);
        foreach (var (name, value) in own)
            start.Environment[name] = value;
        start.Environment[Worker.Program.OwnVariables] = string.Join(' ', own.Keys);
    }
}
