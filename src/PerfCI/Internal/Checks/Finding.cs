using System.Runtime.CompilerServices;

namespace PerfCI.Internal;

/// <summary>What a check found, already as text, since the values may change before it is shown.</summary>
internal sealed class Finding(
    bool passed,
    string expected,
    string actual,
    string? difference = null,
    [CallerMemberName] string check = ""
)
{
    public bool Passed => passed;

    public string Expected => expected;

    public string Actual => actual;

    /// <summary>Where two collections or texts part, if the values alone do not show it.</summary>
    public string? Difference => difference is "" ? null : difference;

    public string Check => check;
}
