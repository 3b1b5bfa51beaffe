namespace PerfCI.Runner;

/// <summary>Builds the suites among some projects, each for one of its frameworks.</summary>
internal sealed class ProjectBuilder(BuildOptions options, IProgress<RunProgress>? progress, CancellationToken stopping)
{
    private readonly FrameworkChoice choice = FrameworkChoice.Here;

    /// <summary>What was left out, and why.</summary>
    public List<BuildNote> Notes { get; } = [];

    public async Task<List<BuiltSuite>> BuildAsync(IEnumerable<SuiteSource> projects)
    {
        var searches = await SuiteSearch.RunAsync(projects, options, stopping);
        Notes.AddRange(searches.SelectMany(search => search.Notes));
        RequireAskedFramework([
            .. searches.SelectMany(search => search.Suites.Select(suite => Inspected(search, suite))),
        ]);

        List<BuiltSuite> built = [];
        foreach (var search in searches)
            built.AddRange(await BuildAsync(search, [.. search.Suites.SelectMany(suite => Plan(search, suite))]));
        return built;
    }

    private static InspectedProject Inspected(SuiteSearch search, SuiteSource suite) =>
        search.Graph[suite.Path] ?? throw new InvalidOperationException($"{suite.Path} was not inspected.");

    private static string[] NamesOf(InspectedProject project) => [.. project.Frameworks.Select(each => each.Name)];

    private void RequireAskedFramework(List<InspectedProject> suites)
    {
        if (options is not { Framework: { } asked, Counterparts: [] } || suites.Count == 0)
            return;

        var offering = suites.FindAll(suite => suite.Named(asked) is not null);
        if (offering.Exists(suite => choice.Of(suite, asked) == suite.Named(asked)))
            return;

        var offers = suites.Select(suite => $"{Path.GetFileName(suite.Path)} has {string.Join(", ", NamesOf(suite))}");
        var problem =
            offering.FirstOrDefault()?.Named(asked) is not { } framework ? $"No suite targets {asked}"
            : FrameworkChoice.IsNetFramework(framework) ? $"{asked} is .NET Framework, on which PerfCI runs no tests"
            : $"No installed .NET can build and run {asked}";
        throw new AdvisedException($"{problem}: {string.Join("; ", offers)}.", new BuildNote.ChooseFramework());
    }

    private IEnumerable<PlannedSuite> Plan(SuiteSearch search, SuiteSource suite)
    {
        var project = Inspected(search, suite);
        var wanted = options.CounterpartOf(suite.Path)?.Framework ?? options.Framework;
        if (choice.Of(project, wanted) is { } framework)
            return [new(suite, framework)];

        var name = Path.GetFileName(suite.Path);
        if (project.Frameworks.All(FrameworkChoice.IsNetFramework))
        {
            if (suite.Named)
            {
                throw new AdvisedException(
                    $"{name} targets only .NET Framework ({string.Join(", ", NamesOf(project))}), "
                        + "and PerfCI runs tests only on .NET.",
                    new BuildNote.LeaveNetFramework()
                );
            }

            Notes.Add(new BuildNote.OnlyNetFramework(name, NamesOf(project)));
            return [];
        }

        // With only one, the build or the runtime has the more exact complaint.
        if (suite.Named && project.Frameworks is [var only])
            return [new(suite, only)];

        if (suite.Named)
        {
            throw new PerfCIException(
                $"{name} targets {string.Join(", ", NamesOf(project))}, "
                    + "of which no installed .NET can build and run any. "
                    + $"Install a newer SDK, or add net{Environment.Version.Major}.0 to its frameworks."
            );
        }

        Notes.Add(new BuildNote.NoFrameworkRuns(name, NamesOf(project)));
        return [];
    }

    private async Task<IEnumerable<BuiltSuite>> BuildAsync(SuiteSearch search, List<PlannedSuite> plan)
    {
        if (plan.Count == 0)
            return [];

        var projects = plan.SelectMany(suite => search.Graph.Closure(Inspected(search, suite.Source)));
        if (
            options.Copy is { } copy
            && !projects.All(project => copy.Holds(project.Path) && copy.Holds(project.RestoreFolder))
        )
            await options.Beside;

        var names = string.Join(", ", plan.Select(suite => Path.GetFileName(suite.Source.Path)));
        progress?.Report(new(names, "building") { Milestone = true });
        var reply = await search.MsBuild.BuildAsync(plan, search.Graph, stopping);
        if (reply.ExitCode == 0)
        {
            var built = new BuiltProjects(reply.Accounts);
            return plan.Where(suite => suite.Source.Named || built.IsSuite(suite.Source.Path))
                .Select(suite =>
                    WithNotes(built.Suite(suite.Source.Path, suite.Framework?.Name), Inspected(search, suite.Source))
                );
        }

        // Tools use BenchmarkDotNet's types too, and a props file may give it to every project.
        var bystanders = plan.FindAll(suite =>
            !suite.Source.Named && !SuiteSigns.ShowsTests(search.Graph, Inspected(search, suite.Source))
        );
        if (bystanders.Count == 0 || bystanders.Count == plan.Count)
            throw BuildFailure.Of(plan.Count == 1 ? names : $"One of {names}", reply);

        var rest = await BuildAsync(search, [.. plan.Except(bystanders)]);
        Notes.Add(new BuildNote.TestlessLeftOut([.. bystanders.Select(suite => Path.GetFileName(suite.Source.Path))]));
        return rest;
    }

    private BuiltSuite WithNotes(BuiltSuite suite, InspectedProject project)
    {
        var name = Path.GetFileName(project.Path);
        if (suite.Framework is not { } taken)
            return suite;
        if (options.Framework is { } asked && !asked.Equals(taken, StringComparison.OrdinalIgnoreCase))
            return suite with { Notes = [new BuildNote.FrameworkLacking(name, asked, taken)] };
        return project.Frameworks.Count > 1 && options.Framework is null
            ? suite with
            {
                Notes = [new BuildNote.FrameworkTaken(name, taken, NamesOf(project))],
            }
            : suite;
    }
}
