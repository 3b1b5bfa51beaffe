namespace PerfCI.Reports;

/// <summary>Where text is printed: a terminal or a log. Everything printed is made safe first.</summary>
public interface IScreen
{
    void Line(string text = "", Tone tone = Tone.Plain);

    void Table(TextTable table);
}
