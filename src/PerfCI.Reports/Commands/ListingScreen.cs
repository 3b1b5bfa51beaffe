namespace PerfCI.Reports;

/// <summary>Has another screen's tables, but leaves lines unbroken, so that names and commands can be copied.</summary>
public sealed class ListingScreen(TextWriter writer, IScreen tables) : IScreen
{
    public void Line(string text = "", Tone tone = Tone.Plain) => writer.WriteLine(SafeText.Line(text));

    public void Table(TextTable table) => tables.Table(table);
}
