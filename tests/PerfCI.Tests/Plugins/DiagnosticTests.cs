using static PerfCI.PerfTestCase;
using Assert = Xunit.Assert;

namespace PerfCI.Tests;

public class DiagnosticTests
{
    [Fact]
    public void A_diagnostic_is_evaluated_only_where_it_is_shown()
    {
        static void Body()
        {
            OnFailure(Noted("failure"));
            Verify.True(true, Noted("pass"));
            Log(Verbosity.Terse, Noted("terse"));
            Log(Verbosity.Verbose, Noted("verbose"));
        }

        (Plugin[] Plugins, string Evaluated)[] cases =
        [
            ([], ""),
            ([StockPlugins.Logging(Verbosity.None)], ""),
            ([StockPlugins.Logging()], "terse"),
            ([StockPlugins.Logging(Verbosity.Verbose)], "terse verbose"),
            ([StockPlugins.PassingDiagnostics()], "pass"),
            ([StockPlugins.ValidateDiagnostics(), StockPlugins.Logging()], "pass terse verbose failure"),
        ];
        foreach (var (plugins, evaluated) in cases)
        {
            Journal.Begin();
            Assert.True(Sample.Run(Body, plugins).Valid);
            Assert.Equal(evaluated, Journal.Text);
        }
    }

    [Fact]
    public void Nothing_is_evaluated_while_a_clock_runs()
    {
        static void Work()
        {
            Log(Noted("log"));
            for (var turn = 0; turn < 3; turn++)
                Verify.True(true, Noted("pass"));
            Verify.True(false, Noted("fail"));
            Journal.Note("end");
        }

        foreach (var body in new[] { Work, (() => StartMeasuring()) + new Action(Work) + (() => StopMeasuring()) })
        {
            Journal.Begin();
            Sample.Drive(
                body,
                test => new BodyTimer(test).Take(Objective.Warmup, 1),
                StockPlugins.Logging(),
                StockPlugins.PassingDiagnostics()
            );
            Assert.Equal("end log pass fail", Journal.Text);
        }
    }

    [Fact]
    public void Of_many_calls_the_first_and_the_failing_one_are_logged()
    {
        var call = 0;
        var result = Sample.Drive(
            () =>
            {
                Log($"call {++call}");
                Verify.Less(call, 5);
            },
            test => Assert.Equal(4, Enumerable.Range(0, 9).TakeWhile(_ => test.Call(test.Body.Invoke)).Count()),
            StockPlugins.Logging()
        );

        Assert.Equal(["call 1", "call 5"], result.Log);
    }

    [Fact]
    public void A_flood_of_messages_is_cut()
    {
        var log = Sample.Run(() => Parallel.For(0, 5000, _ => Log("again")), StockPlugins.Logging()).Log;
        Assert.Equal((1001, "(The log is cut after 1000 messages.)"), (log.Count, log[^1]));
    }

    [Fact]
    public void A_diagnostic_that_throws_does_not_hide_the_failure_and_fails_validation()
    {
        Func<string> broken = () => throw new IOException("planted");

        var problem = Assert.Single(Sample.Run(() => Verify.Equal(1, 2, broken)).Problems);
        Assert.Equal("Verify.Equal(2) failed: expected 1, got 2.", problem.Reason);
        Assert.Contains("(The diagnostic threw IOException: planted)", problem.Diagnostics);

        Assert.True(Sample.Run(() => Verify.True(true, broken)).Valid);
        Assert.Contains(
            "A diagnostic threw System.IO.IOException: planted",
            Sample.Run(() => Verify.True(true, broken), StockPlugins.ValidateDiagnostics()).Problems[0].Reason
        );
    }

    [Fact]
    public void Attached_files_stay_below_the_output_folder_and_apart()
    {
        using var scratch = new Scratch();
        Host.Body = () =>
            Verify.Fail(
                new object[] { new Attaching("plot.svg"), new Attaching("../../PLOT.svg"), new Attaching("..") }
            );

        var result = new TestRunner { OutputFolder = scratch.Folder }
            .Run(typeof(Host))
            .Single();

        Assert.Equal(["plot.svg", "PLOT-2.svg", "file"], result.Attachments.Select(Path.GetFileName));
        Assert.All(result.Attachments, file =>
            Assert.Matches("^attachments/PerfCI.Tests.Host_Test-[0-9a-f]{8}/[^/]+$", file)
        );
        Assert.Equal("../../PLOT.svg", scratch.Read(result.Attachments[1]));
    }

    private static Func<string> Noted(string word) =>
        () =>
        {
            Journal.Note(word);
            return word;
        };

    private sealed class Attaching(string name) : IDiagnostic
    {
        public string Describe(Attachments attachments)
        {
            File.WriteAllText(attachments.Add(name), name);
            return name;
        }
    }
}
