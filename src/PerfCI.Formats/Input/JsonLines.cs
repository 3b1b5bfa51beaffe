namespace PerfCI.Formats;

/// <summary>Tells text with a JSON object on each line from a single JSON value.</summary>
public static class JsonLines
{
    public static bool StartWith(ReadOnlySpan<char> text)
    {
        text = text.TrimStart();
        if (GoEvents.StartWith(text) || K6JsonFormat.StartsWith(text))
            return true;
        return text is ['{', ..]
            && text.IndexOfAny('\r', '\n') is > 0 and var end
            && text[..end].TrimEnd() is [.., '}']
            && text[end..].TrimStart() is ['{', ..];
    }
}
