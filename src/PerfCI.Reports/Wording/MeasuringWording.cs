using System.Text.Json;

namespace PerfCI.Reports;

/// <summary>
/// PerfCI.Runner compiles this file too, as the users of its package must get their warnings in words.
/// </summary>
internal static class MeasuringWording
{
    private const int MostNames = 3;

    public static string Of(MeasuringNote note) =>
        Of(note, setting => $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(setting)}");

    /// <param name="note">What happened.</param>
    /// <param name="named">What the reader calls a member of <see cref="ExperimentSettings"/>.</param>
    public static string Of(MeasuringNote note, Func<string, string> named) =>
        note switch
        {
            TestCannotRun test => $"{Place(test.Source)}{test.Name} is not a valid test: {test.Reason}",
            ClassesNotLoaded classes =>
                $"Some classes of {classes.Suite} cannot be loaded, so any tests in them are left out: {classes.Cause}",
            NewerLibrary newer =>
                $"{newer.Suite} was built with PerfCI {newer.SuiteVersion}, and this runner is {newer.RunnerVersion}. "
                    + "Update the tool (dotnet tool update PerfCI.Tool) or the package PerfCI.Runner.",
            RuntimeMoved moved => Of(moved),
            SettingsNotHonoured settings => Of(settings),
            LeftOutByFilters filtered =>
                $"BenchmarkDotNet's filters leave out {Units.Count(filtered.Tests.Count, "benchmark")} "
                    + $"on this machine: {Some(filtered.Tests)}.",
            ValuesDiffer => "Its parameters read differently in another process, so it was found by its position "
                + "and its name may change from run to run. Seed random values, or give them names.",
            BuiltWithoutOptimization =>
                "Its assembly was built without optimization, so it is slower than in production. Build it in Release.",
            WarmUpCutShort warmUp =>
                $"Its warm-up was cut short at {Units.Time(warmUp.LimitSeconds)}, while it was still being compiled "
                    + "or getting faster, so its figures may be those of unfinished code. "
                    + $"Raise {named(nameof(ExperimentSettings.WarmupTime))}.",
            MarginNotReached margin => Of(margin, named),
            LaunchesCut cut =>
                $"{cut.Launches} launches were asked for, but each takes a sample and only {cut.Samples} may be taken.",
            TooFewCalls few =>
                $"Its {few.Measure} rests on under {few.Fewest} calls, so it is little more than the extreme of those. "
                    + "Judge a percentile nearer to the median, or make the calls shorter.",
            TimedOut => $"If it is only slow, raise {named(nameof(ExperimentSettings.Timeout))} "
                + "or take fewer warm-ups and samples.",
            SamplesMissing => "The run was stopped before it had all its samples.",
            RunEnded ended => Of(ended),
            SidesMayShareFile => "Both sides warm up at the same time. If they share a file, use --serial-warmup.",
            _ => throw new InvalidOperationException($"There are no words for {note}."),
        };

    private static string Of(RuntimeMoved note) =>
        $"{note.Suite} targets {note.Target}, but runs on {note.Runtime}, "
        + note.Reason switch
        {
            MoveReason.NotInstalled => $"as {note.Target} is not installed. Install it, or put its dotnet on PATH.",
            MoveReason.TooOld => "as PerfCI needs .NET 8 or later.",
            _ => "as its RollForward or DOTNET_ROLL_FORWARD asks.",
        };

    private static string Of(SettingsNotHonoured note)
    {
        List<string> sentences = [];
        if (note.Settings.Count > 0)
        {
            var settings = note
                .Settings.GroupBy(setting => Some(setting.Classes), setting => setting.Setting)
                .Select(alike => $"{string.Join(", ", alike)} ({alike.Key})");
            sentences.Add($"Of BenchmarkDotNet's settings, PerfCI does not honour {string.Join("; ", settings)}.");
        }

        if (note.InMain.Count > 0)
        {
            sentences.Add(
                $"The suite's Main is not run, so what it sets has no effect: {string.Join(", ", note.InMain)}."
            );
            sentences.Add("Put such settings in a config class, and name it with [Config].");
        }

        return string.Join(' ', sentences);
    }

    private static string Of(MarginNotReached note, Func<string, string> named)
    {
        var reached = double.IsFinite(note.Margin) ? $"is ±{Units.Percent(note.Margin)}" : "is not known";
        return $"The margin of error {reached} after {Units.Count(note.Samples, "sample")}, "
            + $"and ±{Units.Percent(note.Wanted)} was asked for. Raise {named(note.Limit.ToString())}, "
            + $"allow a wider {named(nameof(ExperimentSettings.Margin))}, or make the test or the machine steadier.";
    }

    private static string Of(RunEnded note)
    {
        var rest = note.NotRun is { } count ? $", with {Units.Count(count, "test")} not run" : "";
        return $"The run ended after {note.Test}{rest}. {note.Reason}".TrimEnd();
    }

    private static string Place(SourceLocation? source) => source is null ? "" : $"{source.File}, line {source.Line}: ";

    private static string Some(IReadOnlyList<string> names) => Shortlist.Of(MostNames, names);
}
