namespace PerfCI.TestSupport;

/// <summary>Committed copies of generated text. With UPDATE_SNAPSHOTS set, the tests write them anew.</summary>
public static class Snapshot
{
    /// <summary>Returns the committed text and the present one, both without spaces at their lines' ends.</summary>
    public static (string Committed, string Present) Of(string path, string text)
    {
        var lines = text.ReplaceLineEndings("\n").TrimEnd().Split('\n');
        var present = string.Concat(lines.Select(line => line.TrimEnd() + "\n"));
        var file = Checkout.PathOf(path);
        if (Environment.GetEnvironmentVariable("UPDATE_SNAPSHOTS") is not null)
            File.WriteAllText(file, present);
        return (File.ReadAllText(file), present);
    }
}
