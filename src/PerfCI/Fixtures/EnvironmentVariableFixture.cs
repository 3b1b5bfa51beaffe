namespace PerfCI;

/// <summary>Sets an environment variable of the process, and restores it.</summary>
/// <param name="name">The variable.</param>
/// <param name="value">Its value, or null to remove it. It may be a secret, and is never logged.</param>
public sealed class EnvironmentVariableFixture(string name, string? value) : Fixture
{
    /// <inheritdoc/>
    public override string SetupDescription =>
        $"{(value is null ? "Removed" : "Set")} the environment variable {name}.";

    /// <inheritdoc/>
    public override string TeardownDescription => $"Restored the environment variable {name}.";

    /// <inheritdoc/>
    protected override void Setup()
    {
        var before = Environment.GetEnvironmentVariable(name);
        Environment.SetEnvironmentVariable(name, value);
        AddTeardown(() => Environment.SetEnvironmentVariable(name, before));
    }
}
