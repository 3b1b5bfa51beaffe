using System.Runtime.InteropServices;

namespace PerfCI.Worker;

/// <summary>Serves the runner's steps for each test that the lifecycle has made ready.</summary>
internal sealed class StepDriver(Wire wire) : ITestDriver
{
    private const double ProfiledSpanSeconds = 0.05;

    public void Drive(RunningTest test)
    {
        var folder = Environment.CurrentDirectory;
        var unoptimized = Debuggable.IsUnoptimized(test.Body.Method.Module.Assembly);
        wire.Send(
            new Ready(test.Info.Name, RuntimeInformation.FrameworkDescription, unoptimized)
            {
                ValuesDiffer = test.ValuesDiffer,
            }
        );
        Serve(test);

        // The next test of this process starts where this one did.
        if (Directory.Exists(folder))
            Environment.CurrentDirectory = folder;
    }

    public void Report(TestResult result) => wire.Send(new Reported(result));

    private static Profiled Profile(BodyTimer timer, double seconds)
    {
        var (start, calls, passing) = (Clock.Now(), 0L, true);
        timer.Events = RegionEvents.Log;
        while (passing && (calls == 0 || Clock.SecondsSince(start) < seconds))
        {
            var repetitions = timer.Pace.RepetitionsFor(Math.Min(seconds, ProfiledSpanSeconds));
            passing = timer.Take(Objective.Sample, repetitions) is not null;
            calls += repetitions;
        }

        timer.Events = null;
        return new(calls);
    }

    private void Serve(RunningTest test)
    {
        BodyTimer? timer = null;
        while (true)
        {
            object? answer = null;
            switch (wire.Receive())
            {
                case TakeSample step:
                    answer = (timer ??= new(test)).Take(Objective.Sample, step.Repetitions, step.Singly);
                    break;
                case WarmUp step:
                    answer = new Warming(timer ??= new(test), step, wire.Send).Run();
                    break;
                case Profile step:
                    answer = Profile(timer ??= new(test), step.Seconds);
                    break;
                case TellCompiled:
                    answer = new Compiled(Compiler.Seconds);
                    break;
                case RunOnce:
                    test.Call(() => Meter.RunOnce(test.Body.Invoke));
                    break;
                default:
                    return;
            }

            if (test.Status != TestStatus.Passed)
            {
                wire.Send(new Stopped(test.Snapshot()));
                return;
            }

            if (answer is null)
                return;
            wire.Send(answer);
        }
    }
}
