using MathNet.Numerics.Distributions;

namespace PerfCI.Analysis.Tests.Gate;

/// <summary>
/// A branch's history, made up build by build. Times are milliseconds, and the tests are named t0, t1 and so on.
/// </summary>
internal sealed class MadeUpBranch(int seed = 1)
{
    private static readonly DateTimeOffset Start = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly Random chance = new(seed);
    private readonly List<(Build Build, ResultSet Results, Func<string, Measure, Standing> Standing)> builds = [];
    private readonly List<Acceptance> acceptances = [];

    public string Cpu { get; set; } = "Alpha";

    public string Runtime { get; set; } = ".NET 10";

    public double? Bytes { get; set; }

    /// <summary>What every test has besides its time and bytes.</summary>
    public IReadOnlyList<Figure> Figures { get; set; } = [];

    /// <summary>What t0 runs on, where that is not the build's machine.</summary>
    public MachineKind FirstShard { get; set; }

    public TestRule Rule { get; set; } = new();

    public Timeline Timeline => Last(builds.Count);

    private Build Next =>
        new()
        {
            Id = $"{builds.Count}",
            Commit = $"c{builds.Count}",
            Testbed = "ci",
            Time = Start.AddHours(builds.Count),
            CpuModel = Cpu,
            Runtime = Runtime,
        };

    public double Noisy(double figure, double noise = 0.01) => figure * Math.Exp(Normal.Sample(chance, 0, noise));

    public double[] Noisy(double[] figures, double noise) => Array.ConvertAll(figures, figure => Noisy(figure, noise));

    /// <summary>The times on a machine of random speed.</summary>
    public double[] OnMachine(double noise, params double[] times)
    {
        var machine = Noisy(1, noise);
        return Array.ConvertAll(times, time => time * machine);
    }

    /// <summary>Records builds whose times scatter by one percent.</summary>
    public MadeUpBranch Steady(int count, params double[] times) => Repeat(count, () => Noisy(times, 0.01));

    public MadeUpBranch Repeat(int count, Func<double[]> times)
    {
        for (var build = 0; build < count; build++)
            Record(times());
        return this;
    }

    public MadeUpBranch Record(params double[] times) => Add(times, (_, _) => Standing.None);

    public MadeUpBranch Import(params double[] times) => Add(times, (_, _) => Standing.Imported);

    /// <summary>Judges a build of the branch itself, and records it.</summary>
    public Judgement Run(params double[] times)
    {
        var judgement = Gate(times);
        Add(times, (test, measure) =>
            judgement.Tests.FirstOrDefault(own => own.Name == test)?.Find(measure) is { Blocks: true }
                ? Standing.Judged | Standing.Worse
                : Standing.Judged
        );
        return judgement;
    }

    public Judgement Gate(params double[] times) => Judge(Results(times), ownBranch: true).Judgement;

    public Judgement PullRequest(params double[] times) => Judge(Results(times), ownBranch: false).Judgement;

    public (Judgement Judgement, IReadOnlyList<string> Suspects) Judge(ResultSet results, bool ownBranch)
    {
        var (evidence, suspects) = HistoryGate.Weigh(
            new()
            {
                Results = results,
                Build = Next,
                History = Last(BaselineBuilds.Window),
                BaseName = "main",
                OwnBranch = ownBranch,
                Rules = _ => Rule,
            }
        );
        return (Verdicts.Of(evidence, new(_ => Rule)), suspects);
    }

    public void Accept(string test, string measure = null) =>
        acceptances.Add(
            new()
            {
                Test = test,
                Measure = measure,
                Reason = "intended",
                Time = Next.Time.AddMinutes(-1),
                Testbed = "ci",
                Branch = "main",
                Since = builds[^1].Build.Time,
            }
        );

    public ResultSet Results(params double[] times) =>
        new()
        {
            Tests =
            [
                .. times.Select(
                    (time, test) =>
                        new TestResult
                        {
                            Name = $"t{test}",
                            TestActivity =
                            [
                                new()
                                {
                                    Objective = Objective.Sample,
                                    MeasuredTime = time / 1000,
                                    AllocatedBytes = Bytes,
                                },
                            ],
                        }.WithFacts(new() { Figures = Figures, Machine = test == 0 ? FirstShard : null })
                ),
            ],
        };

    private MadeUpBranch Add(double[] times, Func<string, Measure, Standing> standing)
    {
        builds.Add((Next, Results(times), standing));
        return this;
    }

    private Timeline Last(int count)
    {
        var window = builds.TakeLast(count).ToList();
        var series = Enumerable
            .Range(0, window.Select(build => build.Results.Tests.Count).DefaultIfEmpty().Max())
            .ToDictionary(
                test => $"t{test}",
                test =>
                {
                    var figures = window.ConvertAll(build =>
                        build.Results.Tests.ElementAtOrDefault(test) is { } result ? TestFigures.Of(result, Rule) : []
                    );
                    var measures = figures.SelectMany(build => build).Select(figure => figure.Measure).Distinct();
                    return new TestSeries([.. measures.Select(Series)])
                    {
                        Machines =
                        [
                            .. window.Select(build => build.Results.Tests.ElementAtOrDefault(test)?.Facts.Machine),
                        ],
                    };

                    MeasureSeries Series(Measure measure)
                    {
                        var own = figures.ConvertAll(build => build.Find(figure => figure.Measure == measure));
                        return new(measure, [.. own.Select(figure => figure?.Value ?? double.NaN)])
                        {
                            Standings = [.. window.Select(build => build.Standing($"t{test}", measure))],
                            Counts = [.. own.Select(figure => figure?.Count ?? 0)],
                        };
                    }
                }
            );
        return new([.. window.Select(build => build.Build)], series, acceptances);
    }
}
