using System.Reflection;
using Microsoft.Testing.Platform.Extensions;

namespace PerfCI.TestAdapter;

/// <summary>How the adapter's parts introduce themselves to Microsoft.Testing.Platform.</summary>
internal abstract class PlatformExtension : IExtension
{
    public string Uid => GetType().FullName ?? DisplayName;

    public string Version =>
        GetType().Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion ?? "1.0.0";

    public string DisplayName => "PerfCI";

    public string Description => "Runs the tests of a PerfCI suite.";

    public Task<bool> IsEnabledAsync() => Task.FromResult(true);
}
