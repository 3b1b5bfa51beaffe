using static PerfCI.PerfTestCase;
using Assert = Xunit.Assert;

namespace PerfCI.Tests;

public class FailureTests
{
    [Fact]
    public void An_exception_names_its_type_and_the_line_that_threw_without_the_runners_frames()
    {
        var problem = Assert.Single(Sample.Run(() => throw new FormatException("first\nsecond")).Problems);

        Assert.Equal("FormatException: first", problem.Reason);
        Assert.Contains("first\\nsecond", File.ReadLines(problem.Source.File).ElementAt(problem.Source.Line - 1));
        Assert.Contains("second", problem.Diagnostics);
        Assert.DoesNotContain("PerfCI.Internal", problem.Diagnostics);
    }

    [Fact]
    public void Catching_a_failed_assertion_does_not_hide_it() =>
        Assert.Equal(
            "Failed+Incomplete",
            Sample.Outcomes([Sample.Run(() => Record.Exception(() => PerfTestCase.Assert.Fail()))])
        );

    [Fact]
    public void Checks_on_other_threads_count() =>
        Assert.Equal(
            "Filtered+Incomplete",
            Sample.Outcomes([Sample.Run(() => Parallel.For(0, 4, _ => Assume.True(false)))])
        );

    [Fact]
    public void A_failure_outranks_an_earlier_assumption()
    {
        var result = Sample.Run(() =>
        {
            AddTeardown(() => Verify.Fail("in teardown"));
            Assume.Fail("not here");
        });

        Assert.True(result.Failed);
        Assert.Equal(
            ["Verify.Fail() failed: in teardown", "Assume.Fail() failed: not here"],
            result.Problems.Select(problem => problem.Reason)
        );
    }

    [Fact]
    public void A_verification_that_fails_in_a_loop_is_counted_rather_than_listed()
    {
        var result = Sample.Run(() =>
        {
            for (var number = 1; number <= 1500; number++)
                Verify.Equal(0, number);
        });

        Assert.Equal(20, result.Problems.Count);
        Assert.Equal("1,500 verifications failed. Only the first 20 are described.", Assert.Single(result.Warnings));
    }

    [Fact]
    public void Unmatched_boundaries_make_a_test_invalid_even_untimed() =>
        Assert.Equal("Invalid+Incomplete", Sample.Outcomes([Sample.Run(() => StartMeasuring())]));

    [Fact]
    public void A_tight_loop_is_allowed_until_the_body_registers_a_teardown()
    {
        var allowed = new List<bool>();
        Sample.Drive(
            () => AddTeardown(() => { }),
            test =>
            {
                allowed.Add(test.AllowsTightLoop);
                test.Call(test.Body.Invoke);
                allowed.Add(test.AllowsTightLoop);
            }
        );

        Assert.Equal([true, false], allowed);
    }

    [Fact]
    public void Outside_a_run_a_failed_check_throws_its_account()
    {
        Assert.Contains("Expected:   1\nActual:     2", Assert.ThrowsAny<Exception>(() => Verify.Equal(1, 2)).Message);
        Assert.Contains(
            "only while PerfCI runs",
            Assert.Throws<InvalidOperationException>(() => AddTeardown(() => { })).Message
        );
    }
}
