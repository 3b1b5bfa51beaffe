namespace PerfCI.Cli.Tests.Golden;

/// <summary>
/// Pins what people and programs read. Each test types commands into a <see cref="Golden.Session"/>, whose transcript
/// must equal a file in Expected/. They change the process's folder, so no other test runs beside them.
/// </summary>
[Collection(nameof(Alone))]
public abstract class GoldenTests : IDisposable
{
    internal Session Session { get; } = new();

    public void Dispose()
    {
        Session.Dispose();
        GC.SuppressFinalize(this);
    }

    protected void AssertTranscript(string name)
    {
        var (committed, present) = Snapshot.Of(
            $"tests/PerfCI.Cli.Tests/Golden/Expected/{name}.txt",
            Session.Transcript
        );
        Assert.Equal(committed, present);
    }
}

[CollectionDefinition(nameof(Alone), DisableParallelization = true)]
public sealed class Alone;
