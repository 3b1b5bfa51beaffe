namespace PerfCI.Pipeline;

/// <summary>The files of ci/, jenkins/ and the template of dotnet new, which are embedded in the tool.</summary>
internal static class Template
{
    public static string Read(string name, params (string Old, string New)[] edits)
    {
        using var reader = new StreamReader(
            typeof(Template).Assembly.GetManifestResourceStream($"Templates/{name}")
                ?? throw new InvalidOperationException($"{name} is not embedded.")
        );
        return edits.Aggregate(reader.ReadToEnd().ReplaceLineEndings("\n"), (text, edit) =>
            text.Replace(edit.Old, edit.New, StringComparison.Ordinal)
        );
    }

    /// <summary>The script that installs the tool. A checkout on Windows must keep its line ends for bash.</summary>
    public static NewFile[] Installer(string folder) =>
        [NewFile.Of($"{folder}/install.sh", Read("install.sh")), NewFile.Of($"{folder}/.gitattributes", "*.sh eol=lf")];

    /// <summary>A string of YAML, or with single quotes one of Groovy.</summary>
    public static string Quoted(string text, char quote = '"')
    {
        var escaped = text.Replace(@"\", @"\\", StringComparison.Ordinal)
            .Replace($"{quote}", $@"\{quote}", StringComparison.Ordinal);
        return $"{quote}{escaped}{quote}";
    }
}
