using System.Diagnostics;

namespace PerfCI.Worker;

/// <summary>
/// Serves the runner's steps for a shell command. What the command prints goes where the worker's output does.
/// </summary>
internal sealed class CommandHost(HostCommand job, Wire wire)
{
    private TestProblem? problem;

    public Finished Run()
    {
        // The first start of any process loads the code that starts it.
        Time("exit 0", "The shell");
        wire.Send(new Ready(job.Name));
        while (problem is null && Answer(wire.Receive()) is { } answer)
            wire.Send(answer);

        var result = new TestResult { Name = job.Name };
        wire.Send(
            new Reported(
                problem is null
                    ? result
                    : result with
                    {
                        Status = TestStatus.Failed,
                        Incomplete = true,
                        Problems = [problem],
                    }
            )
        );
        return new(null);
    }

    private static ProcessStartInfo Shell(string line) =>
        OperatingSystem.IsWindows()
            ? new(Environment.GetEnvironmentVariable("ComSpec") ?? "cmd.exe", $"/d /s /c \"{line}\"")
            : new("/bin/sh", ["-c", line]);

    private object? Answer(object? step)
    {
        if (step is RunOnce)
            Take(Objective.Sample);
        return step switch
        {
            TakeSample sample => Take(Objective.Sample, sample.Repetitions),
            WarmUp rule => WarmUp(rule),
            _ => null,
        };
    }

    private Warmed? WarmUp(WarmUp rule)
    {
        var seconds = 1.0;
        for (var count = 0; count < rule.Least; count++)
        {
            if (Take(Objective.Warmup) is not { } reading)
                return null;
            wire.Send(reading);
            seconds = reading.Regions[0].Seconds;
        }

        return new(new(seconds, Looped: false), CutShort: false);
    }

    private Reading? Take(Objective objective, long runs = 1)
    {
        var laps = new float[runs];
        var total = 0.0;
        double? cpuSeconds = 0;
        for (var run = 0; run < runs; run++)
        {
            if (job.Prepare is not null && Time(job.Prepare, "The preparation") is null)
                return null;
            var cpuBefore = ProcessorTime.OfChildren();
            if (Time(job.Line, "The command") is not { } seconds)
                return null;
            cpuSeconds += ProcessorTime.OfChildren() - cpuBefore;
            total += seconds;
            laps[run] = (float)seconds;
        }

        var region = new RegionReading(Label: null, total / runs, Bytes: null)
        {
            Calls = runs,
            CpuSeconds = cpuSeconds / runs,
            Laps = laps,
        };
        return new(objective, DateTimeOffset.UtcNow, [region]);
    }

    private double? Time(string line, string what)
    {
        using var shell = new Process { StartInfo = Shell(line) };
        var start = Clock.Now();
        shell.Start();
        shell.WaitForExit();
        var seconds = Clock.SecondsSince(start);
        if (shell.ExitCode == 0)
            return seconds;

        var meaning = shell.ExitCode switch
        {
            126 => " (not executable)",
            127 or 9009 => " (not found)",
            _ => "",
        };
        problem = new(FormattableString.Invariant($"{what} ended with exit code {shell.ExitCode}{meaning}."));
        return null;
    }
}
