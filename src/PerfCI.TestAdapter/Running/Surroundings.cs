using System.Reflection;

namespace PerfCI.TestAdapter;

/// <summary>Gives a suite's code the folder, variables and entry assembly of a worker, until it is disposed.</summary>
internal sealed class Surroundings : IDisposable
{
    // .NET 8 lacks it.
    private static readonly MethodInfo? SetEntryAssembly = typeof(Assembly).GetMethod("SetEntryAssembly");

    private readonly string folder = Environment.CurrentDirectory;
    private readonly Assembly? entry = Assembly.GetEntryAssembly();
    private readonly Dictionary<string, string?> variables = [];

    public Surroundings(Assembly suite, TestJob job)
    {
        Environment.CurrentDirectory = Path.GetDirectoryName(suite.Location) ?? folder;
        SetEntryAssembly?.Invoke(null, [suite]);
        foreach (var (name, value) in job.Variables)
        {
            variables[name] = Environment.GetEnvironmentVariable(name);
            Environment.SetEnvironmentVariable(name, value);
        }
    }

    public void Dispose()
    {
        foreach (var (name, value) in variables)
            Environment.SetEnvironmentVariable(name, value);
        SetEntryAssembly?.Invoke(null, [entry]);
        Environment.CurrentDirectory = folder;
    }
}
