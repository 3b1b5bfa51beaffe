namespace PerfCI.Reports;

/// <summary>What <c>perfci history rename</c> did.</summary>
public sealed class RenameReport(IReadOnlyDictionary<string, string> newNames) : ICommandReport
{
    public object Json() => new { Renamed = newNames.Select(name => new { From = name.Key, To = name.Value }) };

    public void Write(IScreen screen) =>
        screen.Table(TextTable.Of(["Old name", "New name"], newNames.Select(name => new[] { name.Key, name.Value })));
}
