namespace PerfCI.Runner;

/// <summary>Builds the suites of any commit from that commit's own sources, away from the user's checkout.</summary>
internal sealed class CommitBuilder
{
    private readonly BuildOptions options;
    private readonly IProgress<RunProgress>? progress;
    private readonly List<string> targets;

    /// <param name="repository">Holds the commits.</param>
    /// <param name="targets">As the user named them in the working tree. None means the current folder.</param>
    /// <param name="options">Which suites the targets stand for.</param>
    /// <param name="progress">Told of each build.</param>
    public CommitBuilder(
        Repository repository,
        IReadOnlyList<string> targets,
        BuildOptions options,
        IProgress<RunProgress>? progress
    )
    {
        (Repository, this.options, this.progress) = (repository, options, progress);
        this.targets = [.. targets.DefaultIfEmpty(".").Select(InRepository)];
    }

    public Repository Repository { get; }

    /// <summary>Told where a checkout's files are not the commit's own.</summary>
    public Action<Note> Warn { get; init; } = _ => { };

    private string? Parent => Surroundings.Matter(Repository) ? Path.GetDirectoryName(Repository.Root) : null;

    /// <param name="commit">As <see cref="Repository.Commit"/> or <see cref="Repository.MergeBase"/> gives it.</param>
    /// <param name="counterparts">
    /// The working tree's suites, if they are built. The commit's take their frameworks.
    /// </param>
    /// <param name="stopping">Ends the build and removes the checkout.</param>
    /// <param name="overlay">Files of the working tree to build in place of the commit's.</param>
    public Task<CommitBuild> BuildAsync(
        string commit,
        IReadOnlyList<BuiltSuite> counterparts,
        CancellationToken stopping,
        Overlay? overlay = null
    ) =>
        BuildAsync(
            commit,
            options with
            {
                Counterparts = counterparts,
            },
            Task.FromResult(counterparts),
            overlay,
            stopping
        );

    /// <summary>
    /// Builds a commit while the working tree is being built. That goes by the commit's own projects and frameworks, so it
    /// is built again where those turn out not to be the working tree's.
    /// </summary>
    public async Task<CommitBuild> BuildBesideAsync(
        string commit,
        Task<IReadOnlyList<BuiltSuite>> working,
        CancellationToken stopping
    )
    {
        var early = await BuildAsync(commit, options with { Beside = working }, working, null, stopping);
        if (working.IsCompletedSuccessfully && early.BuildError is null && (await working).All(HasTwin))
            return early;

        early.Dispose();
        return await BuildAsync(commit, await working, stopping);

        bool HasTwin(BuiltSuite suite) =>
            early.Suites.Any(other => other.Origin == suite.Origin && other.Framework == suite.Framework);
    }

    private async Task<CommitBuild> BuildAsync(
        string commit,
        BuildOptions wanted,
        Task<IReadOnlyList<BuiltSuite>> working,
        Overlay? overlay,
        CancellationToken stopping
    )
    {
        string[] key = [commit, Repository.Root, .. wanted.Key, .. overlay?.Key ?? targets];
        using var cached = await CachedBuild.OpenAsync(key, stopping);

        // Where another run is measuring in the cached build's place, this one builds for itself.
        var usual = TemporaryFolder.TryCreate(cached.Digest, Parent);
        var folder = usual ?? TemporaryFolder.Create(Parent);
        try
        {
            var checkout = Write(commit, folder, stopping);
            var copy = new SourceCopy(folder.Path, Repository.Root);
            overlay?.Apply(copy);

            // A build may copy such files, so one that was made with other files is not the commit's.
            var isExact = checkout.Notes.Count == 0;
            var suites = isExact ? cached.Restore(folder.Path) : null;
            var subject = Repository.Short(commit) + (overlay is null ? "" : " with the working tree's tests");
            progress?.Report(
                new(subject, suites is null ? "checking out" : "using the cached build") { Milestone = true }
            );
            if (suites is null)
            {
                var before = new FolderState(folder.Path);
                var (built, error) = await TryBuildAsync(wanted with { Copy = copy }, copy, overlay, stopping);
                if (error is not null)
                    return new(folder, new(), string.Join(Environment.NewLine, [error, .. checkout.Gaps]));

                suites = [.. built.Select(suite => AsInWorkingTree(suite, copy))];
                var whole = checkout.Gaps.Count == 0 || built.Count > 0;
                if (usual is not null && isExact && whole && built.All(suite => copy.Holds(suite.Assembly)))
                    cached.Store(suites, folder.Path, [.. before.Written()], TakenFromOutside(built, copy));
            }

            var counterparts = await working;
            RequireApart(suites, counterparts);
            IgnoredFiles.Lend(Repository, folder.Path);
            return new(
                folder,
                SuiteCopies.Of(suites.Select(suite => suite with { Checkout = folder.Path }), counterparts)
            );
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    /// <summary>The commit's files, not built.</summary>
    public TemporaryFolder CheckOut(string commit, CancellationToken stopping)
    {
        var folder = TemporaryFolder.Create(Parent);
        try
        {
            Write(commit, folder, stopping);
            return folder;
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    /// <summary>The place in a checkout that matches the user's current folder.</summary>
    public string CurrentFolderIn(TemporaryFolder checkout) => Path.Combine(checkout.Path, InRepository("."));

    private static BuiltSuite AsInWorkingTree(BuiltSuite suite, SourceCopy copy) =>
        new(suite.Assembly, suite.Project is null ? null : copy.ToOriginal(suite.Project))
        {
            SourceFile = suite.SourceFile is null ? null : copy.ToOriginal(suite.SourceFile),
            Framework = suite.Framework,
            ReferencedProjects = [.. suite.ReferencedProjects.Select(copy.ToOriginal)],
            LinkedFiles = [.. suite.LinkedFiles.Select(copy.ToOriginal)],
        };

    private static IEnumerable<string> TakenFromOutside(IEnumerable<BuiltSuite> built, SourceCopy copy) =>
        built
            .SelectMany(suite => suite.LocalReferences.Concat(suite.LinkedFiles))
            .Distinct()
            .Where(file => !copy.Holds(file) && !DotnetSdk.Holds(file));

    private CommitCheckout Write(string commit, TemporaryFolder folder, CancellationToken stopping)
    {
        var checkout = new CommitCheckout(stopping);
        checkout.Write(Repository.Git, commit, folder.Path);
        checkout.Notes.ForEach(Warn);
        return checkout;
    }

    private async Task<(IReadOnlyList<BuiltSuite> Suites, string? Error)> TryBuildAsync(
        BuildOptions wanted,
        SourceCopy copy,
        Overlay? overlay,
        CancellationToken stopping
    )
    {
        IReadOnlyList<BuiltSuite> built;
        try
        {
            var named = overlay?.Suites ?? targets.Select(target => Path.GetFullPath(target, Repository.Root));
            var sources = named.SelectMany(target => FormerTargets.Find(target, copy, wanted)).ToList();
            (built, _) = await SuiteBuilder.BuildFoundAsync(sources, wanted, progress, stopping);
        }
        catch (PerfCIException error)
        {
            return ([], copy.ToOriginal(error.Message));
        }

        return (built, null);
    }

    private static void RequireApart(IEnumerable<BuiltSuite> built, IReadOnlyList<BuiltSuite> counterparts)
    {
        if (built.FirstOrDefault(suite => counterparts.Any(other => other.Assembly == suite.Assembly)) is { } shared)
            throw new PerfCIException(
                $"Every commit builds into {shared.Folder}, so one side has overwritten the other. "
                    + "Give the suite an output folder inside the repository."
            );
    }

    private string InRepository(string target)
    {
        if (Path.GetExtension(target).ToUpperInvariant() is ".DLL" or ".EXE" && !Directory.Exists(target))
        {
            throw new AdvisedException(
                $"{target} is already built, so it cannot be built at another commit.",
                new BuildNote.CompareAssemblies()
            );
        }

        return Paths.Below(Repository.Root, Path.GetFullPath(target))
            ?? throw new PerfCIException(
                $"{target} lies outside the repository {Repository.Root}, so no commit holds it."
            );
    }
}
