using System.Diagnostics;
using System.Text.RegularExpressions;
using PerfCI.Worker;

namespace PerfCI.Runner;

/// <summary>What one suite holds, and what was passed over in it.</summary>
internal sealed record LoadedSuite(
    IReadOnlyList<SuiteTest> Tests,
    IReadOnlyList<InvalidTest> Invalid,
    IReadOnlyList<Note> Notes
);

/// <summary>
/// Has a worker name a suite's tests. That runs the suite's own code, so it never happens in the runner's process.
/// </summary>
internal static partial class SuiteLoader
{
    private static readonly TimeSpan Timeout = TimeSpan.FromMinutes(10);

    [GeneratedRegex(@"\d:\d\d:\d\d")]
    private static partial Regex TimeOfDay();

    public static async Task<LoadedSuite> LoadAsync(BuiltSuite suite, CancellationToken stopping)
    {
        var command = new WorkerCommand(suite.Assembly);
        var found = await DescribeAsync(suite, command, earlierValues: null, stopping);

        // Only a second process shows which computed values differ from one to the next.
        if (found.ComputedValues.Count > 0)
        {
            if (found.ComputedValues.Any(TimeOfDay().IsMatch))
                await Task.Delay(TimeSpan.FromSeconds(1), stopping);
            found = await DescribeAsync(suite, command, found.ComputedValues, stopping);
        }

        var moved = command.Moved(found);
        var tests = found.Tests.Select(test => new SuiteTest(test, command)
        {
            Suite = suite,
            Runtime = found.Runtime,
            Moved = moved,
        });
        return new([.. tests], found.Invalid, [.. NotesOf(suite, moved, found)]);
    }

    private static async Task<Described> DescribeAsync(
        BuiltSuite suite,
        WorkerCommand command,
        IReadOnlyList<string>? earlierValues,
        CancellationToken stopping
    )
    {
        var start = command.StartInfo();
        start.WorkingDirectory = suite.Folder;
        await using var worker = new WorkerProcess(start);
        worker.Send(new Describe(suite.Assembly, earlierValues));

        using var waiting = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        waiting.CancelAfter(Timeout);
        string cause;
        try
        {
            var reply = await worker.ReceiveAsync(waiting.Token);
            if (reply is Described found)
                return found;
            stopping.ThrowIfCancellationRequested();
            cause = (reply as Refused)?.Reason ?? DeathOf(worker);
        }
        catch (OperationCanceledException) when (!stopping.IsCancellationRequested)
        {
            cause = $"that took over {Timeout.TotalMinutes} minutes. Look at the members that compute parameters.";
        }

        var advice = NewerLibraryIn(suite) is { } newer ? $"\n{NoteWords.Of(newer)}" : "";
        throw new PerfCIException($"The tests of {suite.Assembly} cannot be listed: {cause}{advice}");
    }

    private static string DeathOf(WorkerProcess worker) =>
        string.Join('\n', [$"its process ended with exit code {worker.ExitCode}.", .. worker.Output.Take().Take(20)]);

    private static IEnumerable<Note> NotesOf(BuiltSuite suite, RuntimeMoved? moved, Described found)
    {
        if (NewerLibraryIn(suite) is { } newer)
            yield return newer;
        if (moved is not null)
            yield return moved;
        foreach (var cause in found.LoadFailures)
            yield return new ClassesNotLoaded(Path.GetFileNameWithoutExtension(suite.Assembly), cause);
        foreach (var warning in found.Warnings)
            yield return new Verbatim(warning);
        if (found.LeftOut.Count > 0)
            yield return new LeftOutByFilters(found.LeftOut);

        var settings = found
            .Unhonoured.GroupBy(one => one.Setting, one => one.Class)
            .Select(classes => new SettingInClasses(classes.Key, [.. classes]))
            .ToList();
        if (settings.Count + found.MainSettings.Count > 0)
            yield return new SettingsNotHonoured(settings, found.MainSettings);
    }

    /// <summary>
    /// An older library is no matter, as a newer one keeps its API. A newer one may have members that the runner's
    /// lacks.
    /// </summary>
    private static NewerLibrary? NewerLibraryIn(BuiltSuite suite)
    {
        var own = VersionOf(typeof(Meter).Assembly.Location);
        return VersionOf(Path.Combine(suite.Folder, "PerfCI.dll")) is { } theirs && theirs > own
            ? new(Path.GetFileName(suite.Assembly), $"{theirs}", $"{own}")
            : null;
    }

    private static Version? VersionOf(string library) =>
        File.Exists(library)
        && Version.TryParse(FileVersionInfo.GetVersionInfo(library).ProductVersion?.Split('+', '-')[0], out var version)
            ? version
            : null;
}
