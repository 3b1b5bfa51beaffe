using System.Globalization;
using static PerfCI.PerfTestCase;
using Assert = Xunit.Assert;

namespace PerfCI.Tests;

public class FixtureTests
{
    [Fact]
    public void The_built_in_fixtures_change_the_process_and_restore_it_after_a_failure()
    {
        static (string, string, string, CultureInfo) State() =>
            (
                Environment.CurrentDirectory,
                Environment.GetEnvironmentVariable("FIXTURE_TEST"),
                CultureInfo.CurrentCulture.Name,
                CultureInfo.DefaultThreadCurrentCulture
            );
        var (before, during) = (State(), State());

        var result = Sample.Run(() =>
        {
            ApplyFixture(new WorkingFolderFixture());
            ApplyFixture(new EnvironmentVariableFixture("FIXTURE_TEST", "on"));
            ApplyFixture(new CultureFixture("tr-TR"));
            File.WriteAllText(Path.Combine(Directory.CreateDirectory("inner").FullName, "file"), "");
            during = State();
            throw new IOException("planted");
        });

        Assert.Equal("IOException: planted", Assert.Single(result.Problems).Reason);
        Assert.Equal(("on", "tr-TR", "tr-TR"), (during.Item2, during.Item3, during.Item4.Name));
        Assert.False(Directory.Exists(during.Item1));
        Assert.Equal(before, State());
    }

    [Fact]
    public void A_temporary_folder_goes_without_what_its_links_point_to()
    {
        using var elsewhere = new Scratch();
        var kept = elsewhere.Write("kept", "");
        var temporary = new TemporaryFolderFixture();

        temporary.Around(() =>
        {
            File.WriteAllText(temporary.PathOf("locked"), "");
            File.SetAttributes(temporary.PathOf("locked"), FileAttributes.ReadOnly);
            if (!OperatingSystem.IsWindows())
                Directory.CreateSymbolicLink(temporary.PathOf("link"), elsewhere.Folder);
        });

        Assert.False(Directory.Exists(temporary.Folder));
        Assert.True(File.Exists(kept));
    }

    [Fact]
    public void Around_a_delegate_a_fixture_is_torn_down_whatever_failed_and_every_error_is_kept()
    {
        Journal.Begin("down", () => throw new FormatException());

        var errors = Assert.Throws<AggregateException>(() =>
            new Gauge().Around(async () =>
            {
                await Task.Yield();
                throw new IOException();
            })
        );

        Assert.Equal("up async-up async-down down", Journal.Text);
        Assert.Equal(
            [typeof(IOException), typeof(FormatException)],
            errors.InnerExceptions.Select(error => error.GetType())
        );
    }

    [Fact]
    public void A_fixtures_diagnostic_describes_its_state_at_the_failure()
    {
        Journal.Begin();
        Action[] failures = [() => Verify.Fail(), () => PerfTestCase.Assert.Fail(), () => throw new IOException()];
        foreach (var fail in failures)
        {
            Assert.EndsWith("\nopen: True", Sample.Run(() => new Gauge().Around(fail)).Problems.Single().Diagnostics);
            Assert.EndsWith(
                "\nopen: True",
                Sample.Run((() => ApplyFixture(new Gauge())) + fail).Problems.Single().Diagnostics
            );
            Assert.DoesNotContain(
                "open:",
                Sample.Run((() => new Gauge().Around(() => { })) + fail).Problems.Single().Diagnostics
            );
        }
    }

    [Fact]
    public void Descriptions_are_logged_in_detail_and_never_hold_a_variables_value()
    {
        static void Body() => ApplyFixture(new EnvironmentVariableFixture("FIXTURE_TEST", "secret"));

        Assert.Empty(Sample.Run(Body, StockPlugins.Logging()).Log);
        Assert.Equal(
            ["Set the environment variable FIXTURE_TEST.", "Restored the environment variable FIXTURE_TEST."],
            Sample.Run(Body, StockPlugins.Logging(Verbosity.Detailed)).Log
        );
    }

    [Fact]
    public void An_instance_can_be_applied_again_but_not_twice_at_once()
    {
        var folder = new TemporaryFolderFixture();
        folder.Around(() => { });
        Assert.Contains(
            "already set up",
            Assert.Throws<InvalidOperationException>(() => folder.Around(() => folder.Around(() => { }))).Message
        );
    }

    private sealed class Gauge : Fixture
    {
        private bool open;

        protected override void Setup()
        {
            open = true;
            OnFailure(() => $"open: {open}");
            Journal.Note("up");
        }

        protected override Task SetupAsync() => Task.Run(() => Journal.Note("async-up"));

        protected override Task TeardownAsync() => Task.Run(() => Journal.Note("async-down"));

        protected override void Teardown()
        {
            open = false;
            Journal.Note("down");
        }
    }
}
