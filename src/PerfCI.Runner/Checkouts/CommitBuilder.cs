namespace PerfCI.Runner;

/// <summary>The suites that targets stood for at a commit. Their files go when this is disposed.</summary>
/// <param name="Commit">The full name of the commit.</param>
/// <param name="Suites">Empty where the commit has no suite, or does not build.</param>
/// <param name="BuildError">Why it does not build.</param>
internal sealed record CommitBuild(string Commit, SuiteCopies Suites, string? BuildError = null) : IDisposable
{
    public void Dispose() => Suites.Dispose();
}

/// <summary>Builds the suites of any commit from that commit's own sources, away from the user's checkout.</summary>
internal sealed class CommitBuilder
{
    private readonly Repository repository;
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
        (this.repository, this.options, this.progress) = (repository, options, progress);
        this.targets = [.. targets.DefaultIfEmpty(".").Select(InRepository)];
    }

    /// <param name="commit">As <see cref="Repository.Commit"/> or <see cref="Repository.MergeBase"/> gives it.</param>
    /// <param name="counterparts">
    /// The working tree's suites, if they are built. The commit's are put beside them.
    /// </param>
    /// <param name="stopping">Ends the build and removes the checkout.</param>
    public async Task<CommitBuild> BuildAsync(
        string commit,
        IReadOnlyList<BuiltSuite> counterparts,
        CancellationToken stopping
    )
    {
        using var cached = await CachedBuild.OpenAsync([commit, repository.Root, .. options.Key, .. targets], stopping);
        var suites = cached.Read();
        progress?.Report(
            new(Repository.Short(commit), suites is null ? "checking out" : "using the cached build")
            {
                Milestone = true,
            }
        );
        if (suites is null)
        {
            (suites, var error) = await BuildAfreshAsync(commit, cached, stopping);
            if (error is not null)
                return new(commit, SuiteCopies.Of([], []), error);
        }

        return new(commit, SuiteCopies.Of(suites, counterparts));
    }

    /// <summary>The commit's files, not built.</summary>
    public TemporaryFolder CheckOut(string commit, CancellationToken stopping) =>
        CheckOut(commit, new CommitCheckout(stopping));

    /// <summary>The place in a checkout that matches the user's current folder.</summary>
    public string CurrentFolderIn(TemporaryFolder checkout) => Path.Combine(checkout.Path, InRepository("."));

    private TemporaryFolder CheckOut(string commit, CommitCheckout checkout)
    {
        var folder = TemporaryFolder.Create(
            Surroundings.Matter(repository) ? Path.GetDirectoryName(repository.Root) : null
        );
        try
        {
            checkout.Write(repository.Git, commit, folder.Path);
            return folder;
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    private async Task<(IReadOnlyList<BuiltSuite> Suites, string? Error)> BuildAfreshAsync(
        string commit,
        CachedBuild cached,
        CancellationToken stopping
    )
    {
        var checkout = new CommitCheckout(stopping);
        using var folder = CheckOut(commit, checkout);
        var copy = new SourceCopy(folder.Path, repository.Root);
        IReadOnlyList<BuiltSuite> built;
        try
        {
            var sources = targets
                .SelectMany(target => Targets.Find(Path.Combine(folder.Path, target), options))
                .ToList();
            (built, _) = await SuiteBuilder.BuildFoundAsync(sources, options with { Copy = copy }, progress, stopping);
        }
        catch (PerfCIException error)
        {
            return ([], string.Join(Environment.NewLine, [copy.ToOriginal(error.Message), .. checkout.Gaps]));
        }

        return (cached.Store(built, copy, reusable: checkout.Gaps.Count == 0 || built.Count > 0), null);
    }

    private string InRepository(string target) =>
        Path.GetExtension(target).ToUpperInvariant() is ".DLL" or ".EXE" && !Directory.Exists(target)
            ? throw new PerfCIException(
                $"{target} is already built, so it cannot be built at another commit. Name its project, or compare two assemblies: perfci compare OLD.dll NEW.dll"
            )
            : Paths.Below(repository.Root, Path.GetFullPath(target))
                ?? throw new PerfCIException(
                    $"{target} lies outside the repository {repository.Root}, so no commit holds it."
                );
}
