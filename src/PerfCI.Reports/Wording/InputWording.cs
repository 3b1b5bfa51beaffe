using static PerfCI.Core.InputNote;

namespace PerfCI.Reports;

internal static class InputWording
{
    private const int MostFiles = 3;

    public static string Of(InputNote note) =>
        note switch
        {
            InFile(var file, var about) => $"{file}: {InOneFile(about)}",
            UnknownFilesSkipped(var files) =>
                $"Skipped {Units.Count(files.Count, "file")} in no known format: {List(files)}",
            SideFilesSkipped(var files) =>
                $"Skipped {Units.Count(files.Count, "side file")} of a run that another file has in full: {List(files)}",
            NamesLookAlike alike => LookAlike(alike),
            FailedSamplesAllowed(var share) => $"{share}, which --max-error-rate allows.",
            FailedSamplesNotAllowed =>
                "--max-error-rate can allow some failed measurements, and --judge error-rate fails only on a rise.",
            NoTimestampsToWrite => "The results have no timestamps, so the JMeter CSV has the present time.",
            ChartedAsZero flat => AsZero(flat),
            MergedByJenkins(var one, var other, var pairs) =>
                $"Jenkins would chart {one} and {other} as one test{Likewise(pairs)}: "
                    + "it drops http: and https: and turns / and : into _. Rename one of them.",
            NameTheFormat(var formats) =>
                $"To hear what another format lacks here, name it with --format: {string.Join(", ", formats)}.",
            Advice(var remedy) => Of(remedy),
            _ => throw Wording.Unworded(note),
        };

    private static string InOneFile(InputNote note) =>
        note switch
        {
            ReadInPart(var line) =>
                $"it is cut off{(line is null ? "" : $" at line {line}")}, so only the whole results before that were read.",
            RampsKept => "it has only the figures of the whole run, so --ramp-up and --ramp-down left nothing out.",
            NamelessResult(var line) => $"the figures in line {line} follow no benchmark's name, and were skipped.",
            Empty(var cause) => $"{cause}.",
            EncodingGuessed => "this is not UTF-8, so it was read as Windows-1252. "
                + "If names look wrong, give its encoding, such as --encoding windows-1251.",
            SecondsAssumed =>
                "the table names no unit, so its times are read as seconds. A title such as \"Mean (ms)\" names one.",
            TimestampsLeftOut(var example) =>
                $"the timestamps are left out, as {example} is not a date and time. {Of(InputRemedy.NameDateFormat)}",
            TimestampsRounded => "a spreadsheet has rounded the timestamps, so they are only roughly right. "
                + "The measured times are not affected.",
            TimestampsWithoutDate => "its timestamps have no date, so the day on which the file was saved is used.",
            ForeignSamplesSkipped => "some elements are not samples in JMeter's own form, and were skipped. "
                + "A plugin's samples can be saved as CSV instead.",
            HistogramThinned(var samples) =>
                $"a histogram of more than {Units.Count(samples, "sample")} was thinned to that many, evenly by rank.",
            OnlyNewestBuildUsed(var builds) =>
                $"this is a history of {Units.Count(builds, "build")}, and only the newest is used here. "
                    + "perfci record stores them all.",
            RowsAreSums =>
                "its rows are sums of several requests, so they give no percentiles, and the median is one of averages. "
                    + "In the JMeter CSV each row counts as one request.",
            OnlyKeptRowsWritten =>
                "it keeps only some rows of its large tests, and only those are written. The original file has all.",
            PercentilesOfPassedOnly => "its percentiles leave the failed requests out. Judge error-rate beside them.",
            MetricsOfUnknownUnit(var count, var example) =>
                $"skipped {Units.Count(count, "custom metric")}, such as {example}, as the file does not say which "
                    + "are times. k6's handleSummary and its JSON Lines do.",
            ErrorsOutsideRequests(var count, var example) =>
                $"it logs errors outside any request, which no error rate counts: {count}, such as {example}.",
            NumberedByOrder(var name) =>
                $"only their order tells the tests called {name} apart, so a new order would mix up their histories. "
                    + "Give them names or parameters that differ.",
            _ => throw Wording.Unworded(note),
        };

    private static string Of(InputRemedy remedy) =>
        remedy switch
        {
            InputRemedy.AllowPartial => "--allow-partial keeps the whole results of a file that was cut off.",
            InputRemedy.NameDateFormat =>
                "If it is one, name its form with --date-format, such as --date-format \"dd/MM/yyyy HH:mm:ss\".",
            InputRemedy.NameDayOrder =>
                "Say so with --date-format, such as --date-format dd/MM/yyyy or --date-format MM/dd/yyyy.",
            InputRemedy.NameDecimalMark =>
                "Name the file's decimal mark with --decimal-mark point or --decimal-mark comma.",
            InputRemedy.CheckDecimalMark => "Check --decimal-mark.",
            InputRemedy.ShortenRamps => "Give a shorter --ramp-up or --ramp-down.",
            InputRemedy.DropRamps => "Save the timestamps too, or go without --ramp-up and --ramp-down.",
            InputRemedy.ExportBenchmarkDotNetJson => "Give its CSV, or the JSON report that --exporters json writes.",
            InputRemedy.ExportHyperfineJson => "Give the file that its --export-json writes.",
            _ => throw Wording.Unworded(new Advice(remedy)),
        };

    private static string LookAlike(NamesLookAlike alike) =>
        $"Two tests have names that look alike, {alike.Name}{Likewise(alike.Pairs)}: one has {Letter(alike.OneLetter)} "
        + $"where the other has {Letter(alike.OtherLetter)}. They are kept apart; spell them the same to make them one.";

    private static string Letter(int? code) =>
        code switch
        {
            null => "nothing",
            ' ' => "a space",
            '\u00A0' or '\u202F' => "a no-break space",
            > ' ' and < 0x7F => $"\"{(char)code}\"",
            _ => $"U+{code:X4}",
        };

    private static string AsZero(ChartedAsZero flat)
    {
        var tests =
            flat.Tests == 1
                ? $"{flat.Example} takes"
                : $"{Units.Count(flat.Tests, "test")}, such as {flat.Example}, take";
        var (unit, finer) = flat.InMilliseconds
            ? ("millisecond", "--unit us or --unit ns")
            : ("microsecond", "--unit ns");
        return $"{tests} under a {unit}, which Jenkins charts as 0. Use {finer} for its charts, "
            + "or set \"unit\" in perfci.json.";
    }

    private static string Likewise(int pairs) => pairs > 1 ? $", and {pairs - 1} more likewise" : "";

    private static string List(IReadOnlyList<string> files) =>
        string.Join(", ", files.Take(MostFiles)) + (files.Count > MostFiles ? ", …" : ".");
}
