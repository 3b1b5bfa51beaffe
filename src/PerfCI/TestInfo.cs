namespace PerfCI;

/// <summary>What can be said of a test without running it.</summary>
public sealed record TestInfo
{
    /// <summary>The name, such as <c>Shop.CartTests/Total(Items=10)</c>.</summary>
    public required string Name { get; init; }

    /// <summary>The namespace of the test's class, or empty text where it has none.</summary>
    public string Namespace { get; init; } = "";

    /// <summary>The class with its namespace, such as <c>Shop.CartTests</c>.</summary>
    public string Class { get; init; } = "";

    /// <summary>The method, such as <c>Total</c>.</summary>
    public string Method { get; init; } = "";

    /// <summary>The tags of the class and the method.</summary>
    public IReadOnlyList<string> Tags { get; init; } = [];

    /// <summary>The parameters of the class and then of the method.</summary>
    public IReadOnlyList<TestParameter> Parameters { get; init; } = [];

    /// <summary>The full names of the classes that the test's class derives from, nearest first.</summary>
    public IReadOnlyList<string> BaseClasses { get; init; } = [];

    /// <summary>The shared fixtures that the test needs. Compatible fixtures have the same text.</summary>
    public IReadOnlyList<string> SharedFixtures { get; init; } = [];

    /// <summary>Where the test is written, if the suite has symbols.</summary>
    public SourceLocation? Source { get; init; }

    /// <summary>
    /// Where the test is one of several ways to do a job: the name of the reference way, which may be its own.
    /// </summary>
    public string? Reference { get; init; }

    /// <summary>What <see cref="ExperimentAttribute"/> sets for this test.</summary>
    public ExperimentSettings Settings { get; init; } = new();

    internal TestJob Job { get; init; } = TestJob.Default;

    internal TestAddress? Address { get; init; }
}
