using System.Diagnostics;
using PerfCI.Worker;

namespace PerfCI.Runner;

/// <summary>
/// Has a worker name a suite's tests. That runs the suite's own code, so it never happens in the runner's process.
/// </summary>
internal static class SuiteLoader
{
    private static readonly TimeSpan Timeout = TimeSpan.FromMinutes(10);

    public static async Task<(IEnumerable<SuiteTest> Tests, Described Found)> LoadAsync(
        BuiltSuite suite,
        CancellationToken stopping
    )
    {
        var (name, command) = (Path.GetFileName(suite.Assembly), new WorkerCommand(suite.Assembly));
        var newer = NewerLibrary(suite) is { } version
            ? $"{name} was built with PerfCI {version}, and this runner is {VersionOf(typeof(Meter).Assembly.Location)}. Update the tool (dotnet tool update PerfCI.Tool) or the package PerfCI.Runner."
            : null;
        var start = command.StartInfo();
        start.WorkingDirectory = suite.Folder;
        await using var worker = new WorkerProcess(start);
        worker.Send(new Describe(suite.Assembly));

        using var waiting = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        waiting.CancelAfter(Timeout);
        string cause;
        try
        {
            var reply = await worker.ReceiveAsync(waiting.Token);
            if (reply is Described found)
            {
                var older = command.OlderRuntime is { } target
                    ? $"{name} targets {target}, and is measured on the newest installed .NET. PerfCI needs .NET 10 or later."
                    : null;
                return (
                    found.Tests.Select(test => new SuiteTest(test, command) { Suite = suite }),
                    found with
                    {
                        Warnings = [.. new[] { newer, older }.OfType<string>(), .. found.Warnings],
                    }
                );
            }

            stopping.ThrowIfCancellationRequested();
            cause = (reply as Refused)?.Reason
                ?? string.Join(
                    '\n',
                    [$"its process ended with exit code {worker.ExitCode}.", .. worker.Output.Take().Take(20)]
                );
        }
        catch (OperationCanceledException) when (!stopping.IsCancellationRequested)
        {
            cause = $"that took over {Timeout.TotalMinutes} minutes. Look at the members that compute parameters.";
        }

        throw new PerfCIException($"The tests of {suite.Assembly} cannot be listed: {cause}\n{newer}".TrimEnd());
    }

    /// <summary>
    /// An older library is no matter, as a newer one keeps its API. A newer one may have members that the runner's
    /// lacks.
    /// </summary>
    private static Version? NewerLibrary(BuiltSuite suite) =>
        VersionOf(Path.Combine(suite.Folder, "PerfCI.dll")) is { } version
        && version > VersionOf(typeof(Meter).Assembly.Location)
            ? version
            : null;

    private static Version? VersionOf(string library) =>
        File.Exists(library)
        && Version.TryParse(FileVersionInfo.GetVersionInfo(library).ProductVersion?.Split('+', '-')[0], out var version)
            ? version
            : null;
}
