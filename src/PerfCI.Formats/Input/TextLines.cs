using System.Text;

namespace PerfCI.Formats;

/// <summary>The lines of a text file with their numbers, refusing one that would fill the memory.</summary>
public static class TextLines
{
    public static IEnumerable<(long Number, string Text)> Of(InputFile input)
    {
        using var reader = new StreamReader(
            input.Text,
            Encoding.UTF8,
            detectEncodingFromByteOrderMarks: false,
            1 << 16,
            leaveOpen: true
        );
        var line = new StringBuilder();
        var number = 1L;
        for (int letter, previous = 0; (letter = reader.Read()) >= 0; previous = letter)
        {
            if (letter is not ('\n' or '\r'))
            {
                if (line.Append((char)letter).Length > Limits.RowBytes)
                    throw input.Fault(number, $"this line is over the limit of {Limits.Mebibytes(Limits.RowBytes)}.");
            }
            else if (letter != '\n' || previous != '\r')
            {
                yield return (number++, line.ToString());
                line.Clear();
            }
        }

        if (line.Length > 0)
            yield return (number, line.ToString());
    }
}
