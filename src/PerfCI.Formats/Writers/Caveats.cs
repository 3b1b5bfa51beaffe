namespace PerfCI.Formats;

/// <summary>
/// Notes stand in results.json as plain texts. The list "caveats" repeats those that qualify the verdict, so that
/// they still do so in a later job that reads the file.
/// </summary>
internal static class Caveats
{
    /// <summary>Null where there are none.</summary>
    public static string[]? Of(Outcome outcome)
    {
        var notes = outcome.Results.Warnings.Concat(outcome.Results.Tests.SelectMany(test => test.Facts.Notes));
        string[] texts =
        [
            .. notes.OfType<Verbatim>().Where(note => note.Qualifies).Select(note => note.Text).Distinct(),
        ];
        return texts.Length > 0 ? texts : null;
    }

    public static Outcome Restore(Outcome outcome, JsonItem caveats)
    {
        var texts = caveats.Items.Select(item => item.Text).ToHashSet();
        Note Restored(Note note) => note is Verbatim read ? read with { Qualifies = texts.Contains(read.Text) } : note;
        return texts.Count == 0 ? outcome : outcome with { Results = outcome.Results.SelectNotes(Restored) };
    }
}
