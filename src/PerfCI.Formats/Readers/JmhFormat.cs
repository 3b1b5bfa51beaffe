namespace PerfCI.Formats;

/// <summary>JMH's JSON, in all four modes.</summary>
public sealed class JmhFormat() : JsonFormat("jmh")
{
    protected override bool HasShape(InputFile input) => input.Json.First.Has("primaryMetric");

    public override ResultSet Read(InputFile input)
    {
        var tests = new TestCollector(input);
        foreach (var benchmark in input.Json.Items)
        {
            List<TestParameter> parameters =
            [
                .. benchmark["params"].Members.Select(member => new TestParameter(member.Key, member.Value.Text ?? "")),
            ];
            var test = tests[
                NameOf(
                    benchmark.Required("benchmark").Name(),
                    parameters,
                    benchmark.Required("mode").Name(),
                    benchmark["threads"].Number ?? 1
                ),
                MachineOf(benchmark)
            ];
            test.Parameters = parameters;
            test.SamplesAreBatches = !benchmark["mode"].IsText("sample") && !benchmark["mode"].IsText("ss");
            Add(benchmark, test, input);
        }

        var first = input.Json.First;
        return new()
        {
            Tests = tests.Finish(),
            Runtime = first["jdkVersion"].Note is { } version ? $"JDK {version}" : null,
        };
    }

    public static string NameOf(
        string benchmark,
        IReadOnlyList<TestParameter> parameters,
        string mode,
        double threads
    ) =>
        $"{TestNames.WithParameters(benchmark, parameters)} [{mode}{(threads == 1 ? "" : $", {(int)threads} threads")}]";

    /// <summary>Of the virtual machine's arguments only its own options count, as the others hold paths and ports.</summary>
    private static Traits MachineOf(JsonItem benchmark)
    {
        var options = benchmark["jvmArgs"]
            .Items.Select(argument => argument.Note)
            .Where(argument => argument is ['-', 'X', ..]);
        return new(
            Traits.Runtime(benchmark["jdkVersion"].Note is { } version ? $"JDK {version}" : null),
            Traits.Of("vm", benchmark["vmName"].Note),
            Traits.Of("options", string.Join(' ', options.DefaultIfEmpty("default")))
        );
    }

    private static void Add(JsonItem benchmark, TestDraft test, InputFile input)
    {
        var metric = benchmark.Required("primaryMetric");
        var scale = metric.Required("scoreUnit").Scale();
        var profiled = benchmark["secondaryMetrics"];
        var bytes = profiled["gc.alloc.rate.norm"]["score"].Number ?? profiled["·gc.alloc.rate.norm"]["score"].Number;
        foreach (var (fork, iterations) in metric["rawData"].Items.Index())
        {
            foreach (var seconds in iterations.Items.Select(value => value.Seconds(scale)).OfType<double>())
                test.AddSample(seconds, bytes, fork);
        }

        var histogram = new Histogram();
        foreach (
            var bin in metric["rawDataHistogram"]
                .Items.SelectMany(fork => fork.Items)
                .SelectMany(iteration => iteration.Items)
        )
        {
            if (
                bin.Items.ToList() is not [var value, { Number: >= 0 and < 1e12 and var count }]
                || value.Seconds(scale) is not { } seconds
            )
                throw bin.Fault("a bin of \"rawDataHistogram\" should be a time and a count.");
            histogram.Add(seconds, (long)count);
        }

        if (histogram.Count > Histogram.MostSamples)
            input.WarnOnce(new InputNote.HistogramThinned(Histogram.MostSamples));
        foreach (var seconds in histogram.Samples())
            test.AddSample(seconds, bytes);
        test.Report(
            new()
            {
                Name = test.Name,
                SampleSize = 1,
                Mean = metric["score"].Seconds(scale),
                AllocatedBytes = bytes,
            }
        );
    }
}
