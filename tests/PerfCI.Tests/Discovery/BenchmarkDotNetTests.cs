using Benchmarks;

namespace PerfCI.Tests;

public class BenchmarkDotNetTests
{
    [Fact]
    public void Parameters_and_arguments_of_every_kind_name_the_tests()
    {
        Assert.Equal(
            [
                "Run(Size=1,Kind=a,Fast=False)",
                "Run(Size=1,Kind=a,Fast=True)",
                "Run(Size=2,Kind=a,Fast=False)",
                "Run(Size=2,Kind=a,Fast=True)",
            ],
            Sample.Names(typeof(WithParameters))
        );
        Assert.Equal(
            [
                "Constant(a=1,b=x)",
                "Rows(a=2,b=y)",
                "Unnamed(value=Object)",
                "Unnamed(value=Object#2)",
                "Spans(bytes=[1,2])",
            ],
            Sample.Names(typeof(WithArguments))
        );

        Journal.Begin();
        Assert.All(Sample.Run([typeof(WithArguments)]), result => Assert.Empty(result.Problems));
        Assert.Equal("1x 2y 2bytes", Journal.Text);
    }

    [Fact]
    public void Each_benchmark_gets_a_new_instance_and_the_set_up_that_targets_it()
    {
        Journal.Begin();
        Sample.Run([typeof(WithHooks)]);
        Assert.Equal("global+ first1 global- special+ iteration+ second1 iteration- global-", Journal.Text);
    }

    [Fact]
    public void Categories_baselines_and_operations_carry_over()
    {
        var tests = Discovery.Find([typeof(WithHooks)]).Tests;

        Assert.Equal(["all", "own"], tests[1].Info.Tags);
        Assert.All(tests, test => Assert.Equal("Benchmarks.WithHooks/First", test.Info.Reference));
        Assert.Equal([1, 16], tests.Select(test => test.OperationsPerInvoke));
        Assert.Equal([true, false], tests.Select(test => test.Class.Call.IsEmpty));
    }

    [Fact]
    public void A_generic_base_and_a_hidden_method_leave_their_tests_to_the_subclass()
    {
        Type[] classes = [typeof(GenericBase<>), typeof(ClosedSubclass)];

        Assert.Equal(["Make", "Replaced"], Sample.Names(classes));
        Assert.Equal("Passed Passed", Sample.Outcomes(Sample.Run(classes)));
    }

    [Fact]
    public void A_generic_class_runs_with_each_of_its_type_arguments()
    {
        Journal.Begin();
        Assert.Equal(
            ["Benchmarks.WithTypes<Int32>/Run", "Benchmarks.WithTypes<String>/Run"],
            Sample.Run([typeof(WithTypes<>)]).Select(result => result.Name)
        );
        Assert.Equal("Int32 String", Journal.Text);
        Assert.Single(Discovery.Find(typeof(WithHooks).Assembly, ["Benchmarks.WithTypes<String>"]).Tests);
    }
}
