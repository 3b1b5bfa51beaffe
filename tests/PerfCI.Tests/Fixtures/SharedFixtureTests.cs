using static PerfCI.Tests.Journal;

namespace PerfCI.Tests;

public class SharedFixtureTests
{
    [Fact]
    public void Tests_are_ordered_so_that_each_fixture_is_set_up_once()
    {
        Begin();
        Sample.Run([typeof(A), typeof(AC), typeof(AD), typeof(D), typeof(Plain), typeof(SecondA)]);

        Assert.Equal(["+a", "+c", "+d"], Text.Split(' ').Where(call => call[0] == '+').Order());
        Assert.StartsWith("Plain ", Text);
        Assert.Contains("A SecondA", Text);
    }

    [Fact]
    public void Fixtures_of_one_type_are_never_undone_out_of_order()
    {
        Begin();
        Sample.Run([typeof(AB), typeof(B)]);
        Assert.Equal("+a +b AB -b -a +b B -b", Text);
    }

    [Fact]
    public void A_fixture_says_which_others_it_can_stand_in_for()
    {
        Assert.Single(Sample.Find(typeof(A), typeof(UpperA)).SelectMany(test => test.SharedFixtures).Distinct());

        Begin();
        Sample.Run([typeof(A), typeof(B), typeof(UpperA)]);
        Assert.Equal("+a A UpperA -a +b B -b", Text);
    }

    [Fact]
    public void By_default_equal_arguments_make_fixtures_compatible() =>
        Assert.Equal(
            ["PerfCI.CultureFixture", "PerfCI.CultureFixture", "PerfCI.CultureFixture#2"],
            Sample.Find(typeof(German), typeof(GermanToo), typeof(Turkish)).Select(test => test.SharedFixtures.Single())
        );

    [Fact]
    public void A_spoiled_fixture_is_made_anew_for_the_next_class_with_those_that_came_after_it()
    {
        Begin("AB", () => PerfTestCase.GetSharedFixture<Store>().Spoiled = true);
        Sample.Run([typeof(AB), typeof(SecondAB)]);
        Assert.Equal("+a +b AB -b -a +a +b SecondAB -b -a", Text);
    }

    [Fact]
    public void A_fixture_that_the_class_did_not_ask_for_makes_the_test_invalid() =>
        Assert.Equal(
            "No shared Store is set up. Put [SharedFixture<Store>] on the class.",
            Assert.Single(Sample.Run(() => PerfTestCase.GetSharedFixture<Store>()).Problems).Reason
        );

    public class Store(string name) : Fixture
    {
        public bool Spoiled { get; set; }

        public override bool NeedsReset => Spoiled;

        private string Name => name;

        public override bool IsCompatibleWith(Fixture other) =>
            name.Equals(((Store)other).Name, StringComparison.OrdinalIgnoreCase);

        protected override void Setup() => Note($"+{name}");

        protected override void Teardown() => Note($"-{name}");
    }

    public sealed class Depot() : Store("d");

    public class Plain
    {
        [PerfTest]
        public void Run() => Note(GetType().Name);
    }

    [SharedFixture<Store>("a")]
    public class A : Plain;

    public class SecondA : A;

    [SharedFixture<Store>("A")]
    public class UpperA : Plain;

    [SharedFixture<Store>("b")]
    public class B : Plain;

    [SharedFixture<Store>("b")]
    public class AB : A;

    public class SecondAB : AB;

    [SharedFixture<Store>("c")]
    public class AC : A;

    [SharedFixture<Depot>]
    public class AD : A;

    [SharedFixture<Depot>]
    public class D : Plain;

    [SharedFixture<CultureFixture>("de-DE")]
    public class German : Plain;

    [SharedFixture<CultureFixture>("de-DE")]
    public class GermanToo : Plain;

    [SharedFixture<CultureFixture>("tr-TR")]
    public class Turkish : Plain;
}
