using static PerfCI.Tests.Journal;

namespace PerfCI.Tests;

public class PluginTests
{
    [Fact]
    public void A_plugin_wraps_every_step_and_hears_every_event()
    {
        Begin();
        Sample.Run([typeof(Eventful)], new Listener());

        Assert.Equal(
            "Run( SharedFixtureSetup( ) Class( ClassSetup( ) Test( Setup( ) Method( Concise:hello passed:True failed:Equal IOException ) Teardown( ) ) "
                + "ClassTeardown( ) ) SharedFixtureTeardown( ) )",
            string.Join(' ', Text.Split(' ').Where(call => !call.StartsWith("Detailed", StringComparison.Ordinal)))
        );
    }

    [Fact]
    public void The_first_plugin_is_outermost()
    {
        static Around Named(string name) =>
            new(StepKind.Method, (_, proceed) => (((Action)(() => Note(name))) + proceed + (() => Note(name)))());
        Begin();
        Sample.Run(() => Note("body"), Named("a"), Named("b"));
        Assert.Equal("a b body b a", Text);
    }

    [Fact]
    public void A_detail_reaches_the_tests_of_its_step()
    {
        var results = Sample.Run(
            [typeof(Three)],
            new Around(StepKind.Run, (step, proceed) =>
                (proceed + (() => step.AddDetail("tests", $"{step.Results.Count}")))()
            ),
            new Around(StepKind.Test, (step, proceed) =>
                (proceed + (() => step.AddDetail("method", step.Test.Method)))()
            )
        );

        Assert.Equal(
            ["3 Passes", "3 Fails", "3 Skips"],
            results.Select(result => $"{result.Details["tests"]} {result.Details["method"]}")
        );
    }

    [Theory]
    [InlineData(StepKind.Run, "")]
    [InlineData(StepKind.SharedFixtureSetup, "")]
    [InlineData(StepKind.Class, "")]
    [InlineData(StepKind.ClassSetup, "")]
    [InlineData(StepKind.Test, "class-")]
    [InlineData(StepKind.Setup, "class-")]
    [InlineData(StepKind.Method, "teardown class-")]
    [InlineData(StepKind.Teardown, "test teardown class-")]
    [InlineData(StepKind.ClassTeardown, "test teardown class-")]
    [InlineData(StepKind.SharedFixtureTeardown, "test teardown class-")]
    public void A_plugin_that_throws_fails_its_step_and_one_that_does_not_proceed_filters_it(
        StepKind kind,
        string calls
    )
    {
        Begin();
        var failed = Sample.Run([typeof(Quiet)], new Around(kind, (_, _) => throw new IOException("planted"))).Single();
        Assert.Equal(
            (calls, TestStatus.Failed, "IOException: planted"),
            (Text, failed.Status, failed.Problems.Single().Reason)
        );

        Begin();
        var skipped = Sample.Run([typeof(Quiet)], new Around(kind, (_, _) => { })).Single();
        Assert.Equal(
            (calls, kind >= StepKind.Teardown ? TestStatus.Passed : TestStatus.Filtered),
            (Text, skipped.Status)
        );
    }

    [Fact]
    public void A_fixture_that_a_plugin_applies_around_a_test_lasts_for_all_its_calls()
    {
        Around[] plugins =
        [
            new(StepKind.Test, (_, proceed) => new EnvironmentVariableFixture("PLUGIN_TEST", "on").Around(proceed)),
            new(StepKind.Test, (_, proceed) =>
                ((() => PerfTestCase.ApplyFixture(new EnvironmentVariableFixture("PLUGIN_TEST", "on"))) + proceed)()
            ),
        ];
        foreach (var plugin in plugins)
        {
            Begin();
            Sample.Drive(
                () => Note(Environment.GetEnvironmentVariable("PLUGIN_TEST")),
                test => Assert.True(test.Call(test.Body.Invoke) && test.Call(test.Body.Invoke) && test.AllowsTightLoop),
                plugin
            );
            Assert.Equal("on on", Text);
            Assert.Null(Environment.GetEnvironmentVariable("PLUGIN_TEST"));
        }
    }

    [Fact]
    public void The_run_can_stop_at_its_first_failure() =>
        Assert.Equal("Passed Failed", Sample.Outcomes(Sample.Run([typeof(Three)], StockPlugins.StopOnFailure())));

    [Fact]
    public void A_suites_public_plugins_are_found_and_one_that_cannot_be_made_fails_the_tests()
    {
        var result = Sample.Run(() => { }, [.. StockPlugins.For(typeof(Unmakeable).Assembly, new())]);
        Assert.Equal(
            "The constructor of the plugin PerfCI.Tests.PluginTests.Unmakeable threw IOException: planted",
            Assert.Single(result.Problems).Reason
        );
    }

    [Fact]
    public void Text_output_has_progress_logs_failures_and_a_closing_table()
    {
        using var output = new StringWriter { NewLine = "\n" };

        TestRunner.WithTextOutput(output).Run(typeof(Three));

        var lines = output
            .ToString()
            .Replace("PerfCI.Tests.PluginTests.", "")
            .Split('\n')
            .Where(line => !line.StartsWith("  at ", StringComparison.Ordinal));
        Assert.Equal(
            """
            Three/Passes: hello
            passed    Three/Passes
            In Three/Fails:
              Verify.Equal(1 + 1) failed.
              Expected:   3
              Actual:     2
            failed    Three/Fails
            In Three/Skips:
              Assume.Fail() failed.
              Diagnostic: not here
            filtered  Three/Skips

            Name                                  Failed  Incomplete  Reason
            Three/Fails  yes     no          Verify.Equal(1 + 1) failed: expected 3, got 2.
            Three/Skips  no      yes         Assume.Fail() failed: not here

            3 tests, 1 passed, 1 filtered, 1 failed.

            """,
            string.Join('\n', lines)
        );
    }

    [Fact]
    public void A_run_with_nothing_to_do_is_an_error() =>
        Assert.Equal(
            "The filter leaves no test to run.",
            Assert.Throws<PerfCIException>(() => new TestRunner().Run(typeof(Three), _ => false)).Message
        );

    public class Three : PerfTestCase
    {
        [PerfTest]
        public void Passes() => Log("hello");

        [PerfTest]
        public void Fails() => Verify.Equal(3, 1 + 1);

        [PerfTest]
        public void Skips() => Assume.Fail("not here");
    }

    [SharedFixture<TemporaryFolderFixture>]
    public class Quiet
    {
        [PerfTest]
        public void Test() => Note("test");

        [Teardown]
        public void Teardown() => Note("teardown");

        [ClassTeardown]
        public void ClassTeardown() => Note("class-");
    }

    [SharedFixture<TemporaryFolderFixture>]
    public class Eventful : PerfTestCase
    {
        [PerfTest]
        public void Test()
        {
            Log("hello");
            Verify.True(true);
            Verify.Equal(1, 2);
            throw new IOException();
        }
    }

    public sealed class Unmakeable : Plugin
    {
        public Unmakeable() => throw new IOException("planted");
    }

    private sealed class Around(StepKind kind, Action<RunStep, Action> wrap) : Plugin
    {
        public override void Wrap(RunStep current, Action proceed) =>
            (current.Kind == kind ? wrap : base.Wrap)(current, proceed);
    }

    private sealed class Listener : Plugin
    {
        public override void Wrap(RunStep current, Action proceed)
        {
            Note($"{current.Kind}(");
            proceed();
            Note(")");
        }

        public override void OnCheckPassed(RunStep current, CheckResult check) => Note($"passed:{check.Name}");

        public override void OnCheckFailed(RunStep current, CheckResult check) => Note($"failed:{check.Name}");

        public override void OnLog(RunStep current, Verbosity level, LazyText message) =>
            Note($"{level}:{message.Value.Replace(' ', '_')}");

        public override void OnException(RunStep current, Exception exception) => Note(exception.GetType().Name);
    }
}
