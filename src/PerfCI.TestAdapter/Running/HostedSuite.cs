using System.Reflection;

namespace PerfCI.TestAdapter;

/// <summary>A suite that is loaded into a test platform's process.</summary>
internal sealed class HostedSuite
{
    /// <summary>The one setting: whether tests are measured, or only run.</summary>
    public const string MeasureVariable = "PERFCI_MEASURE";

    private readonly Assembly assembly;
    private readonly Discovered found;

    public HostedSuite(Assembly assembly)
    {
        this.assembly = assembly;
        using (new Surroundings(assembly, TestJob.Default))
            found = Discovery.Find(assembly);
        var keys = CaseKeys.Of(found.Tests.Select(test => test.Info));
        Cases =
        [
            .. found.Tests.Zip(keys, (test, key) =>
                new SuiteCase(key, test.Info, assembly.Location) { Runnable = test }
            ),
            .. found.Invalid.DistinctBy(test => test.Name).Select(CaseOf),
        ];
    }

    public IReadOnlyList<SuiteCase> Cases { get; }

    /// <summary>What was passed over while the tests were found.</summary>
    public IEnumerable<string> Warnings =>
        [
            .. found.LoadFailures.Select(cause =>
                $"Some classes of {assembly.GetName().Name} cannot be loaded: {cause}"
            ),
            .. found.Warnings,
        ];

    /// <summary>Every chosen test is given an outcome, whatever happens.</summary>
    /// <param name="resultsFolder">The platform's folder for the files of a run.</param>
    public void Run(
        IReadOnlyList<SuiteCase> chosen,
        string resultsFolder,
        IListener listener,
        CancellationToken stopping
    )
    {
        foreach (var test in chosen)
        {
            if (test.Invalid is { } invalid)
                Refuse(test, invalid, listener);
        }

        if (chosen.Where(test => test.Runnable is not null).ToList() is not [_, ..] tests)
            return;

        // Several suites, and several frameworks of one, may share the platform's folder at the same time.
        var folder = Path.GetFullPath($"perfci-{Guid.NewGuid():N}"[..15], resultsFolder);
        var ledger = new Ledger(listener);
        try
        {
            var stopReason = Measures()
                ? new MeasuredRun(assembly, folder, ledger, stopping).Run(tests)
                : new OnceRun(assembly, folder, ledger, stopping).Run(tests);
            ledger.Close(tests, new(Ending.Skipped, $"It did not run. {stopReason}".TrimEnd()));
        }
        catch (PerfCIException error)
        {
            ledger.Close(tests, new(Ending.Failed, error.Message));
        }
        catch (Exception error)
        {
            // The platform shows the fault too, as every test may have ended before it.
            ledger.Close(tests, new(Ending.Failed, error.Message) { StackTrace = error.StackTrace ?? "" });
            throw;
        }
    }

    private static bool Measures()
    {
        var text = Environment.GetEnvironmentVariable(MeasureVariable);
        return text?.Trim().ToUpperInvariant() switch
        {
            null or "" or "FALSE" or "0" => false,
            "TRUE" or "1" => true,
            _ => throw new PerfCIException($"{MeasureVariable}: \"{text}\" is not true or false."),
        };
    }

    // As in perfci test, what cannot run is told of, and only a repeated name is an error.
    private static void Refuse(SuiteCase test, InvalidTest invalid, IListener listener)
    {
        var place = invalid.Source is { } at ? $"{at.File}, line {at.Line}: " : "";
        listener.Warn($"{place}{invalid.Name} cannot run. {invalid.Reason}");
        listener.Started(test);
        listener.Ended(
            test,
            new(invalid.Fatal ? Ending.Failed : Ending.Skipped, invalid.Reason)
            {
                StackTrace = CaseOutcome.Frames(test.FullyQualifiedName, [invalid.Source]),
            }
        );
    }

    private SuiteCase CaseOf(InvalidTest test)
    {
        var parts = test.Name.Split('/', 2);
        var info = new TestInfo
        {
            Name = test.Name,
            Namespace = parts[0][..Math.Max(0, parts[0].Split('<')[0].LastIndexOf('.'))],
            Class = parts[0],
            Method = parts is [_, var method] ? method.Split('(')[0] : "Class",
            Source = test.Source,
        };
        return new(test.Name, info, assembly.Location) { Invalid = test };
    }
}
