namespace PerfCI.Runner;

/// <summary>
/// A suite that a worker can load. Its dependencies lie beside it, as do deps.json and runtimeconfig.json unless it
/// came prebuilt without them.
/// </summary>
/// <param name="Assembly">The full path of the assembly.</param>
/// <param name="Project">The project it was built from; null for a single file or a prebuilt assembly.</param>
internal sealed record BuiltSuite(string Assembly, string? Project = null)
{
    /// <summary>The single .cs file that it was built from, if any.</summary>
    public string? SourceFile { get; init; }

    /// <summary>The target framework that its project was built for.</summary>
    public string? Framework { get; init; }

    /// <summary>What the user must know of how it was built, and of projects that were left out beside it.</summary>
    public IReadOnlyList<BuildNote> Notes { get; init; } = [];

    /// <summary>Every project that it references, directly or through others, source generators included.</summary>
    public IReadOnlyList<string> ReferencedProjects { get; init; } = [];

    /// <summary>Files that it or a referenced project takes from outside its own folder, or from the suite's.</summary>
    public IReadOnlyList<string> LinkedFiles { get; init; } = [];

    /// <summary>The assemblies it was compiled against that came from neither a package nor the runtime.</summary>
    public IReadOnlyList<string> LocalReferences { get; init; } = [];

    /// <summary>The checkout of a commit that it was built in and runs in. Null for the user's own.</summary>
    public string? Checkout { get; init; }

    public string Folder => Path.GetDirectoryName(Assembly) ?? Assembly;

    /// <summary>The project or single file, or the assembly where it came built.</summary>
    public string Origin => Project ?? SourceFile ?? Assembly;

    /// <summary>Among another commit's suites, that of the same origin, which may have been moved or renamed.</summary>
    public static BuiltSuite? Like(string origin, IReadOnlyList<BuiltSuite> others) =>
        others.FirstOrDefault(suite => suite.Origin == origin)
        ?? others.FirstOrDefault(suite => Path.GetFileName(suite.Origin) == Path.GetFileName(origin))
        ?? (others is [var only] ? only : null);
}
