namespace PerfCI.Pipeline;

/// <summary>
/// The code of its suite's assembly that one test can run, as each <see cref="CodeUnit"/>'s key and text.
/// </summary>
/// <param name="Test">
/// What is surely the test: its method, its class's set-up, and helpers that drive a project.
/// </param>
/// <param name="Other">
/// What may be the code under test: other classes, and what the method calls in its own class that uses no project.
/// </param>
/// <param name="UsesProject">Whether any of it uses another project of the repository.</param>
/// <param name="TimesProject">Whether the method itself does, or what it calls, rather than only the set-up.</param>
internal sealed record TestCode(
    IReadOnlySet<(string Key, string Text)> Test,
    IReadOnlySet<(string Key, string Text)> Other,
    bool UsesProject,
    bool TimesProject
);
