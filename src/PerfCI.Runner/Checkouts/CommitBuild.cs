namespace PerfCI.Runner;

/// <summary>The suites that targets stood for at a commit, in a checkout that lasts until this is disposed.</summary>
/// <param name="Checkout">The commit's files, which its tests may read.</param>
/// <param name="Suites">Empty where the commit has no suite, or does not build.</param>
/// <param name="BuildError">Why it does not build.</param>
internal sealed record CommitBuild(TemporaryFolder Checkout, SuiteCopies Suites, string? BuildError = null)
    : IDisposable
{
    public void Dispose()
    {
        Suites.Dispose();
        Checkout.Dispose();
    }
}
