using System.Globalization;
using System.Text;

namespace PerfCI.Core;

/// <summary>Finds names that differ only in ways that a reader cannot see.</summary>
public static class LookAlike
{
    // The Cyrillic and Greek letters that most fonts draw as Latin ones, and typographic dashes and quotes.
    private const string Twins = "АВЕКМНОРСТХаеорсухіјѕΑΒΕΖΗΙΚΜΝΟΡΤΥΧο‐‒–—−‘’“”";
    private const string Plain = "ABEKMHOPCTXaeopcyxijsABEZHIKMNOPTYXo-----''\"\"";

    /// <summary>The same text for all names that look the same.</summary>
    public static string Key(string name)
    {
        var key = new StringBuilder(name.Length);
        foreach (var letter in Composed(name))
        {
            if (!char.IsWhiteSpace(letter))
            {
                if (!IsInvisible(letter))
                    key.Append(letter > '\u007F' && Twins.IndexOf(letter) is >= 0 and var at ? Plain[at] : letter);
            }
            else if (key is [.., not ' '])
            {
                key.Append(' ');
            }
        }

        return key.ToString().TrimEnd();
    }

    private static bool IsInvisible(char letter) =>
        char.GetUnicodeCategory(letter) is UnicodeCategory.Format or UnicodeCategory.Control;

    private static string Composed(string name)
    {
        try
        {
            return name.Normalize(NormalizationForm.FormKC);
        }
        catch (ArgumentException)
        {
            // Half of a character has no other spelling.
            return name;
        }
    }
}
