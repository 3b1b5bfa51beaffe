using System.Text;

namespace PerfCI.Formats;

/// <summary>What the user has said about the input, where a file cannot say it itself.</summary>
public sealed record ReadOptions
{
    public ResultFormat? Format { get; init; }

    /// <summary>For files that name no encoding of their own.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>For times that name no zone; null is UTC.</summary>
    public TimeZoneInfo? TimeZone { get; init; }

    public string? DateFormat { get; init; }

    public DecimalMark? DecimalMark { get; init; }

    /// <summary>The fraction of a test's samples that may fail, by the test's name.</summary>
    public Func<string, double> MaxErrorRate { get; init; } = _ => 0;

    /// <summary>
    /// Whether the rows will be written out again, so that timestamps and JMeter's further columns matter.
    /// </summary>
    public bool ForExport { get; init; }

    /// <summary>Whether a file that was cut off gives the whole results that it has.</summary>
    public bool AllowPartial { get; init; }

    /// <summary>The seconds at the start of a load test whose requests do not count.</summary>
    public double RampUp { get; init; }

    /// <summary>The seconds at the end of a load test whose requests do not count.</summary>
    public double RampDown { get; init; }

    public bool HasRamps => RampUp + RampDown > 0;

    public Action<Note> Warn { get; init; } = _ => { };

    public TimeProvider Clock { get; init; } = TimeProvider.System;
}
