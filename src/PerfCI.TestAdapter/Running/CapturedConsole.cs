using System.Text;

namespace PerfCI.TestAdapter;

/// <summary>Takes the place of the console until it is disposed, and keeps the end of what is printed.</summary>
internal sealed class CapturedConsole : TextWriter
{
    // About the thousand lines that a worker keeps of a test.
    private const int MostCharacters = 100_000;

    private readonly (TextWriter Out, TextWriter Error) original = (Console.Out, Console.Error);
    private readonly StringBuilder text = new();
    private bool cut;

    public CapturedConsole()
    {
        Console.SetOut(this);
        Console.SetError(this);
    }

    public override Encoding Encoding => Encoding.Unicode;

    public override void Write(char value)
    {
        lock (text)
        {
            if (text.Append(value).Length < 2 * MostCharacters)
                return;
            text.Remove(0, MostCharacters);
            cut = true;
        }
    }

    /// <summary>What was printed since the last call.</summary>
    public string Take()
    {
        lock (text)
        {
            var taken = (cut ? "[The start of the output is left out.]\n" : "") + text;
            text.Clear();
            cut = false;
            return taken.TrimEnd();
        }
    }

    protected override void Dispose(bool disposing)
    {
        Console.SetOut(original.Out);
        Console.SetError(original.Error);
        base.Dispose(disposing);
    }
}
