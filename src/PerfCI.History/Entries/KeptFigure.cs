namespace PerfCI.History;

/// <summary>A measure of one test in one recording, with what the gate said of it.</summary>
public readonly record struct KeptFigure(Measure Measure, double Value)
{
    /// <inheritdoc cref="Figure.Error"/>
    public double Error { get; init; }

    /// <inheritdoc cref="Figure.Count"/>
    public long Count { get; init; }

    public Standing Standing { get; init; }

    /// <summary>Whether it was among the result's <see cref="TestFacts.Figures"/>, and not worked out.</summary>
    public bool Stated { get; init; }

    public Figure ToFigure() => new(Measure, Value) { Error = Error, Count = Count };
}

/// <summary>What a reader must know of a test to take its figures rightly. The values are stored.</summary>
[Flags]
public enum Traits : byte
{
    None = 0,

    /// <summary>Its samples are single calls, and all of them, so the percentiles of its row hold.</summary>
    SamplesAreCalls = 1,

    SamplesAreBatches = 2,

    /// <summary>Its results hold <see cref="TestFacts.Calls"/>.</summary>
    HasCalls = 4,

    /// <summary>It failed only for its share of failed samples, so it counts where that share is judged.</summary>
    OnlySamplesFailed = 8,

    /// <summary>The number of its machine follows.</summary>
    OwnMachine = 16,
}
