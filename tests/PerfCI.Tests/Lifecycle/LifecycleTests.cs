using static PerfCI.Tests.Journal;

namespace PerfCI.Tests;

public class LifecycleTests
{
    private const string Fixtures = "outer+ inner+";
    private const string FixturesDown = "inner- outer-added outer-";
    private const string ClassUp = "new base-class+ class+";
    private const string ClassDown = "class-added class- base-class- dispose";
    private const string One = "base+ setup one one-added teardown base-";
    private const string Two = "base+ setup two teardown base-";
    private const string All = $"{Fixtures} {ClassUp} {One} {Two} {ClassDown} next {FixturesDown} last";
    private const string Ended = "Failed+Incomplete";

    /// <summary>For a fault that ends a step: the calls that follow, and which of the four tests it reaches.</summary>
    public static TheoryData<string, string, string> Faults =>
        new()
        {
            { "outer+", "outer+ outer- last", "xxx." },
            { "inner+", $"{Fixtures} {FixturesDown} last", "xxx." },
            { "new", $"{Fixtures} new next {FixturesDown} last", "xx.." },
            {
                "base-class+",
                $"{Fixtures} new base-class+ class- base-class- dispose next {FixturesDown} last",
                "xx.."
            },
            { "class+", $"{Fixtures} {ClassUp} {ClassDown} next {FixturesDown} last", "xx.." },
            {
                "base+",
                $"{Fixtures} {ClassUp} base+ teardown base- base+ teardown base- {ClassDown} next {FixturesDown} last",
                "xx.."
            },
            {
                "setup",
                $"{Fixtures} {ClassUp} base+ setup teardown base- base+ setup teardown base- {ClassDown} next {FixturesDown} last",
                "xx.."
            },
            { "one", All, "x..." },
            { "one-added", All, "x..." },
            { "two", All, ".x.." },
            { "teardown", All, "xx.." },
            { "base-", All, "xx.." },
            { "class-added", All, "xx.." },
            { "class-", All, "xx.." },
            { "base-class-", All, "xx.." },
            { "dispose", All, "xx.." },
            { "inner-", All, "xxx." },
            { "outer-added", All, "xxx." },
            { "outer-", All, "xxx." },
        };

    [Fact]
    public void Calls_nest_and_teardown_reverses_them()
    {
        Assert.Equal("Passed Passed Passed Passed", Sample.Outcomes(Run(null, null)));
        Assert.Equal(All, Text);
    }

    [Theory, MemberData(nameof(Faults))]
    public void A_fault_ends_its_step_and_reaches_the_tests_that_the_step_serves(
        string call,
        string calls,
        string reach
    )
    {
        (Action Fault, string Outcome)[] faults =
        [
            (() => throw new IOException("planted"), Ended),
            (() => Assert.Fail("planted"), Ended),
            (() => PerfTestCase.Assert.Fail("planted"), Ended),
            (() => PerfTestCase.Assume.Fail("planted"), "Filtered+Incomplete"),
        ];
        foreach (var (fault, outcome) in faults)
        {
            var results = Run(call, fault);
            Assert.Equal(calls, Text);
            Assert.Equal(Expected(reach, outcome), Sample.Outcomes(results));
            Assert.All(results.Where(result => !result.Valid), result =>
                Assert.EndsWith(": planted", Assert.Single(result.Problems).Reason)
            );
        }

        var verified = Run(call, () => PerfTestCase.Verify.Fail());
        Assert.Equal(All, Text);
        Assert.Equal(Expected(reach, "Failed"), Sample.Outcomes(verified));
    }

    [Theory]
    [InlineData("outer+", "outer+ outer-", $"{Ended} {Ended}")]
    [InlineData("class+", $"{Fixtures} {ClassUp} {ClassDown} {FixturesDown}", $"{Ended} {Ended}")]
    [InlineData("setup", $"{Fixtures} {ClassUp} base+ setup teardown base- {ClassDown} {FixturesDown}", Ended)]
    [InlineData("one", $"{Fixtures} {ClassUp} {One} {ClassDown} {FixturesDown}", Ended)]
    [InlineData("two", $"{Fixtures} {ClassUp} {One} {Two} {ClassDown} {FixturesDown}", $"Passed {Ended}")]
    [InlineData("teardown", $"{Fixtures} {ClassUp} {One} {ClassDown} {FixturesDown}", Ended)]
    [InlineData("class-", $"{Fixtures} {ClassUp} {One} {Two} {ClassDown} {FixturesDown}", $"{Ended} {Ended}")]
    [InlineData(
        "outer-",
        $"{Fixtures} {ClassUp} {One} {Two} {ClassDown} next {FixturesDown}",
        $"{Ended} {Ended} {Ended}"
    )]
    public void A_fatal_assertion_ends_the_run_after_all_teardown(string call, string calls, string outcomes)
    {
        Assert.Equal(outcomes, Sample.Outcomes(Run(call, () => PerfTestCase.FatalAssert.Fail())));
        Assert.Equal(calls, Text);
    }

    [Fact]
    public void Set_up_and_teardown_surround_every_call_and_a_late_failure_replaces_the_report()
    {
        Begin("class-", () => throw new IOException());
        var driver = new Driver(test =>
            Assert.True(test.Call(test.Body.Invoke) && test.Call(test.Body.Invoke) && !test.AllowsTightLoop)
        );

        Lifecycle.Run(Discovery.Find([typeof(First)]).Tests, [], driver, new());

        Assert.Equal($"{Fixtures} {ClassUp} {One} {One} {Two} {Two} {ClassDown} {FixturesDown}", Text);
        Assert.Equal($"Passed Passed {Ended} {Ended}", Sample.Outcomes(driver.Reports));
    }

    [Fact]
    public void A_driver_that_throws_gets_its_exception_back_after_teardown()
    {
        Begin();
        var driver = new Driver(_ => throw new EndOfStreamException());

        Assert.Throws<EndOfStreamException>(() =>
            Lifecycle.Run(Discovery.Find([typeof(First)]).Tests, [], driver, new())
        );

        Assert.Equal($"{Fixtures} {ClassUp} {ClassDown} {FixturesDown}", Text);
        Assert.Empty(driver.Reports);
    }

    private static string Expected(string reach, string outcome) =>
        string.Join(' ', reach.Select(mark => mark == 'x' ? outcome : "Passed"));

    private static IReadOnlyList<TestResult> Run(string call, Action fault)
    {
        Begin(call, fault);
        var found = Discovery.Find([typeof(First), typeof(Second), typeof(Last)], sources: false);
        return new TestRunner().Run(
            found with
            {
                Tests = [.. found.Tests.OrderBy(test => test.Info.SharedFixtures.Count == 0)],
            },
            filter: null
        );
    }

    public sealed class Inner : Fixture
    {
        protected override void Setup() => Note("inner+");

        protected override void Teardown() => Note("inner-");
    }

    public sealed class Outer : Fixture
    {
        protected override void Setup()
        {
            Note("outer+");
            AddTeardown(() => Note("outer-added"));
            ApplyFixture(new Inner());
        }

        protected override void Teardown() => Note("outer-");
    }

    [SharedFixture<Outer>]
    public abstract class Base : PerfTestCase
    {
        [ClassSetup]
        public void BaseClassSetup() => Note("base-class+");

        [ClassTeardown]
        public void BaseClassTeardown() => Note("base-class-");

        [Setup]
        protected void BaseSetup() => Note("base+");

        [Teardown]
        private void BaseTeardown() => Note("base-");
    }

    public sealed class First : Base, IDisposable
    {
        public First() => Note("new");

        [ClassSetup]
        public async Task ClassSetup()
        {
            await Task.Yield();
            AddTeardown(() => Note("class-added"));
            Note("class+");
        }

        [ClassTeardown]
        public static void ClassTeardown() => Note("class-");

        [Setup]
        public void Setup() => Note("setup");

        [Teardown]
        public async ValueTask Teardown()
        {
            await Task.Yield();
            Note("teardown");
        }

        [PerfTest]
        public void One()
        {
            AddTeardown(async () =>
            {
                await Task.Yield();
                Note("one-added");
            });
            Note("one");
        }

        [PerfTest]
        public async ValueTask<int> Two()
        {
            await Task.Yield();
            Note("two");
            return 2;
        }

        public void Dispose() => Note("dispose");
    }

    [SharedFixture<Outer>]
    public static class Second
    {
        [PerfTest]
        public static void Test() => Note("next");
    }

    public class Last
    {
        [PerfTest]
        public void Test() => Note("last");
    }
}
