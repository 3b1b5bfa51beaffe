using PerfCI;

namespace Examples;

/// <summary>Draws numbers as a line, and attaches the picture to the result.</summary>
public sealed class Plot(int[] numbers) : IDiagnostic
{
    public string Describe(Attachments attachments)
    {
        var points = string.Join(' ', numbers.Select((number, index) => $"{index},{numbers.Length - number}"));
        File.WriteAllText(
            attachments.Add("plot.svg"),
            $"""
            <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {numbers.Length} {numbers.Length}">
              <polyline points="{points}" fill="none" stroke="teal" />
            </svg>
            """
        );
        return $"plot.svg shows the {numbers.Length} numbers.";
    }
}
