namespace PerfCI.Pipeline;

/// <summary>A method on a sampled stack, and whether the JIT had inlined it there.</summary>
internal sealed record Frame(string Name, FrameOwner Owner, bool Inlined = false);

internal enum FrameOwner
{
    /// <summary>The suite, or a project or package that it uses.</summary>
    User,

    /// <summary>.NET's own libraries.</summary>
    Framework,

    PerfCI,
}
