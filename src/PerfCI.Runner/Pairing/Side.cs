namespace PerfCI.Runner;

/// <summary>One side of a comparison: its tests, and the temporary files that they run from.</summary>
internal sealed class Side(TestSuite suite, IDisposable? files = null) : IDisposable
{
    private const int MostFilesToCopy = 1000;
    private const long MostBytesToCopy = 500_000_000;

    public static Side Empty => new(TestSuite.Of([]));

    public TestSuite Suite => suite;

    /// <summary>Why the side has no tests, where its commit does not build or load.</summary>
    public string? Error { get; private init; }

    /// <summary>The checkout that a commit's suites were built in, and run in.</summary>
    public string? Checkout { get; private init; }

    /// <summary>The same tests, run from copies of their suites.</summary>
    /// <param name="original">The tests.</param>
    /// <param name="stopping">Ends the loading.</param>
    /// <param name="other">The other side, whose paths the copies' are made as long as.</param>
    public static async Task<Side> CopyAsync(TestSuite original, CancellationToken stopping, TestSuite? other = null)
    {
        var suites = SuitesOf(original);
        if (suites.Count == 0 || !suites.All(IsSmall))
            return new(original);

        var copies = SuiteCopies.Of(suites, other is null ? [] : SuitesOf(other));
        var selected = original.Tests.Select(test => test.Name).ToHashSet();
        return new((await LoadAsync(copies, copies, stopping)).Where(test => selected.Contains(test.Name)), copies);
    }

    /// <summary>
    /// What the working tree's tests were at a commit: its own suites, or the same commands run in its files.
    /// </summary>
    /// <param name="builder">Knows the repository and the targets.</param>
    /// <param name="commit">The commit.</param>
    /// <param name="like">The working tree's tests, if they are loaded.</param>
    /// <param name="stopping">Ends the build.</param>
    public static async Task<Side> AtAsync(
        CommitBuilder builder,
        string commit,
        TestSuite like,
        CancellationToken stopping
    )
    {
        if (like.Entries.Select(test => test.Command).OfType<TimedCommand>().ToList() is [_, ..] commands)
        {
            var checkout = builder.CheckOut(commit, stopping);
            var folder = builder.CurrentFolderIn(checkout);
            return new(
                TestSuite.Of(
                    Directory.Exists(folder) ? commands.Select(command => command with { Folder = folder }) : []
                ),
                checkout
            );
        }

        return await OfAsync(await builder.BuildAsync(commit, SuitesOf(like), stopping), stopping);
    }

    /// <summary>The tests of a build, which the side then owns.</summary>
    public static async Task<Side> OfAsync(CommitBuild build, CancellationToken stopping)
    {
        try
        {
            var tests = await LoadAsync(build.Suites, build, stopping);
            return new(tests, build) { Error = build.BuildError, Checkout = build.Checkout.Path };
        }
        catch (PerfCIException error)
        {
            return new(TestSuite.Of([])) { Error = error.Message };
        }
    }

    public static List<BuiltSuite> SuitesOf(TestSuite suite) =>
        [.. suite.Entries.Select(test => test.Suite).OfType<BuiltSuite>().DistinctBy(built => built.Assembly)];

    public void Dispose() => files?.Dispose();

    // A prebuilt assembly may lie in any folder, such as the user's home.
    private static bool IsSmall(BuiltSuite suite) =>
        suite.Project is not null
        || suite.SourceFile is not null
        || (
            new DirectoryInfo(suite.Folder)
                .EnumerateFiles(
                    "*",
                    new EnumerationOptions
                    {
                        RecurseSubdirectories = true,
                        AttributesToSkip = FileAttributes.ReparsePoint,
                    }
                )
                .Take(MostFilesToCopy)
                .ToList()
                is { Count: < MostFilesToCopy } files
            && files.Sum(file => file.Length) <= MostBytesToCopy
            && Paths.Below(suite.Folder, CacheFolder.Of("work")) is null
        );

    private static async Task<TestSuite> LoadAsync(SuiteCopies copies, IDisposable files, CancellationToken stopping)
    {
        try
        {
            return await TestSuite.LoadAsync(copies, stopping);
        }
        catch
        {
            files.Dispose();
            throw;
        }
    }
}
