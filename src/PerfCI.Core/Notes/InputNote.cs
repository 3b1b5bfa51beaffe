namespace PerfCI.Core;

/// <summary>Notes about reading and writing result files.</summary>
public abstract record InputNote : Note
{
    /// <summary>Something about one file. Texts from the file are already cut short and in quotes.</summary>
    public sealed record InFile(string File, InputNote About) : InputNote
    {
        public override bool QualifiesVerdict => About.QualifiesVerdict;
    }

    /// <summary>The file was cut off, and its whole rows were kept.</summary>
    /// <param name="Line">Where it ends, if it can be said.</param>
    public sealed record ReadInPart(long? Line) : InputNote
    {
        public override bool QualifiesVerdict => true;
    }

    /// <summary>Ramps were to be left out of a file that has only the figures of its whole run.</summary>
    public sealed record RampsKept : InputNote
    {
        public override bool QualifiesVerdict => true;
    }

    /// <summary>Figures stand in the file without the name of their benchmark.</summary>
    public sealed record NamelessResult(long Line) : InputNote
    {
        public override bool QualifiesVerdict => true;
    }

    public sealed record Empty(string Cause) : InputNote;

    public sealed record EncodingGuessed : InputNote;

    public sealed record SecondsAssumed : InputNote;

    public sealed record TimestampsLeftOut(string Example) : InputNote;

    public sealed record TimestampsRounded : InputNote;

    public sealed record TimestampsWithoutDate : InputNote;

    public sealed record ForeignSamplesSkipped : InputNote;

    public sealed record HistogramThinned(int Samples) : InputNote;

    public sealed record OnlyNewestBuildUsed(int Builds) : InputNote;

    /// <summary>Rows stand for several requests each, as in JMeter's Statistical mode.</summary>
    public sealed record RowsAreSums : InputNote;

    /// <summary>A results.json that kept only some rows of a large test is written out as rows again.</summary>
    public sealed record OnlyKeptRowsWritten : InputNote;

    /// <summary>A tool's percentiles leave its failed requests out, and some failed.</summary>
    public sealed record PercentilesOfPassedOnly : InputNote;

    /// <summary>k6 metrics of which the file does not say whether they are times.</summary>
    public sealed record MetricsOfUnknownUnit(int Count, string Example) : InputNote;

    /// <summary>Errors that a load test logged outside any request, so that no error rate counts them.</summary>
    public sealed record ErrorsOutsideRequests(long Count, string Example) : InputNote
    {
        public override bool QualifiesVerdict => true;
    }

    /// <summary>Tests that only their order in the file tells apart.</summary>
    public sealed record NumberedByOrder(string Name) : InputNote;

    public sealed record UnknownFilesSkipped(IReadOnlyList<string> Files) : InputNote;

    /// <summary>Files that tell of the same run as another, fuller one.</summary>
    public sealed record SideFilesSkipped(IReadOnlyList<string> Files) : InputNote;

    /// <summary>Two names that look the same, the first characters in which they differ, and how many such pairs.</summary>
    public sealed record NamesLookAlike(string Name, int? OneLetter, int? OtherLetter, int Pairs) : InputNote;

    /// <summary>Some of a test's samples failed, and no more than may.</summary>
    public sealed record FailedSamplesAllowed(string Share) : InputNote;

    /// <summary>A test has failed for its failed samples alone.</summary>
    public sealed record FailedSamplesNotAllowed : InputNote;

    public sealed record NoTimestampsToWrite : InputNote;

    /// <summary>Tests too fast for the JMeter CSV's unit, which is milliseconds or else microseconds.</summary>
    public sealed record ChartedAsZero(string Example, int Tests, bool InMilliseconds) : InputNote;

    public sealed record MergedByJenkins(string One, string Other, int Pairs) : InputNote;

    /// <summary>What the user can do about a file that was refused.</summary>
    public sealed record Advice(InputRemedy Remedy) : InputNote;

    /// <summary>A file in no known format can be forced into one of these, to hear what it lacks.</summary>
    public sealed record NameTheFormat(IReadOnlyList<string> Formats) : InputNote;
}

/// <summary>The ways out of a refusal that are an option of PerfCI or of the tool that wrote the file.</summary>
public enum InputRemedy
{
    AllowPartial,
    NameDateFormat,
    NameDayOrder,
    NameDecimalMark,
    CheckDecimalMark,
    ShortenRamps,
    DropRamps,
    ExportBenchmarkDotNetJson,
    ExportHyperfineJson,
}
