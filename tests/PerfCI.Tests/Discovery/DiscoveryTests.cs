using System.Reflection;

namespace PerfCI.Tests;

public class DiscoveryTests
{
    [Fact]
    public void A_subclass_has_its_bases_tests_tags_and_settings_and_overrides_run_once()
    {
        var tests = Sample.Find(typeof(Base<>), typeof(Derived));

        Assert.Equal(["Inherited(Size=1)", "Replaced(Size=1)", "Own(Size=1)"], Sample.Names(typeof(Derived)));
        Assert.All(tests, test =>
            Assert.Equal(("PerfCI.Tests", "PerfCI.Tests.DiscoveryTests.Derived"), (test.Namespace, test.Class))
        );
        Assert.Equal(["PerfCI.Tests.DiscoveryTests.Base", "PerfCI.PerfTestCase"], tests[0].BaseClasses);
        Assert.Equal(["base", "derived", "method"], tests[1].Tags.Order());
        Assert.Equal(
            new()
            {
                Warmups = 0,
                Samples = 3,
                Margin = 0.02,
                Timeout = TimeSpan.FromSeconds(1.5),
            },
            tests[2].Settings
        );
        Assert.Equal("Passed Passed Passed", Sample.Outcomes(Sample.Run([typeof(Derived)])));
    }

    [Fact]
    public void Sync_and_async_tests_know_their_lines()
    {
        var lines = Sample
            .Find(typeof(Derived))
            .Select(test => File.ReadLines(test.Source.File).ElementAt(test.Source.Line - 1));
        Assert.Collection(
            lines,
            line => Assert.Contains("T Inherited", line),
            line => Assert.Contains("override void Replaced", line),
            line => Assert.Contains("Task Own", line)
        );
    }

    [Fact]
    public void Embedded_symbols_are_read()
    {
        using var lines = new SourceLines();
        Assert.EndsWith(
            "PerfTestCase.cs",
            lines.Of(typeof(PerfTestCase).GetMethod(nameof(PerfTestCase.StartMeasuring))).File
        );
    }

    [Fact]
    public void Missing_or_damaged_symbols_cost_only_the_lines()
    {
        using var scratch = new Scratch();
        var copy = scratch.PathOf("PerfCI.TestSupport.dll");
        File.Copy(typeof(Scratch).Assembly.Location, copy);
        Assert.Null(SourceLines.Open(copy));

        scratch.Write("PerfCI.TestSupport.pdb", "BSJB and then nothing of use");
        Assert.Null(SourceLines.Open(copy));
    }

    [Fact]
    public void Alternatives_point_to_the_reference_with_the_same_values()
    {
        Assert.Equal(
            ["Old(Size=1)", "Old(Size=1)", "Old(Size=1)", "Old(Size=2)", "Old(Size=2)", "Old(Size=2)"],
            References(typeof(Ways))
        );
        Assert.Equal(["Read", "Read", "Write", "Write", null], References(typeof(Groups)));
    }

    [Fact]
    public void References_that_tags_do_not_tell_apart_are_warned_of() =>
        Assert.Contains(
            "One and Two are all marked as the reference",
            Assert.Single(Discovery.Find([typeof(Rivals)]).Warnings)
        );

    [Fact]
    public void A_search_can_be_narrowed_to_classes() =>
        Assert.Equal(
            ["PerfCI.Tests.Host/Test"],
            Discovery.Find(Assembly.GetExecutingAssembly(), ["PerfCI.Tests.Host"]).Tests.Select(test => test.Info.Name)
        );

    private static IEnumerable<string> References(Type type) =>
        Sample.Find(type).Select(test => test.Reference?.Split('/')[1]);

    [Tag("base"), Experiment(Warmups = 0, Samples = 9, MarginPercent = 2)]
    public abstract class Base<T> : PerfTestCase
    {
        [Params(1)]
        public virtual int Size { get; set; }

        [PerfTest]
        public T Inherited() => default;

        [PerfTest, Tag("method")]
        public virtual void Replaced() => Verify.Fail();
    }

    [Tag("derived"), Experiment(Samples = 5, TimeoutSeconds = 1.5)]
    public class Derived : Base<string>
    {
        public override int Size { get; set; }

        [PerfTest, Experiment(Samples = 3)]
        public async Task Own() => await Task.Yield();

        public override void Replaced() => Verify.Equal(1, Size);
    }

    public class Ways
    {
        [Params(1, 2)]
        public int Size { get; set; }

        [PerfTest]
        public int Newer([Params(4, 8)] int lanes) => lanes;

        [PerfTest(Reference = true)]
        public int Old() => 0;
    }

    [Tag("io")]
    public class Groups
    {
        [PerfTest(Reference = true), Tag("read")]
        public int Read() => 0;

        [PerfTest, Tag("read")]
        public int ReadFast() => 0;

        [PerfTest(Reference = true), Tag("write")]
        public int Write() => 0;

        [PerfTest, Tag("write")]
        public int WriteFast() => 0;

        [PerfTest]
        public int Other() => 0;
    }

    public class Rivals
    {
        [PerfTest(Reference = true)]
        public int One() => 0;

        [PerfTest(Reference = true)]
        public int Two() => 0;
    }
}
