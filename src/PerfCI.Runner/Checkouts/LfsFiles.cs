using System.Text;

namespace PerfCI.Runner;

/// <summary>
/// Gives a commit's checkout its Git LFS files as the working tree has them: as pointers where that has pointers, and
/// with content where it has content. A CI job can seldom ask the server, so that is never needed.
/// </summary>
internal sealed class LfsFiles(Git source)
{
    // Both from the specification of pointer files.
    private const int MostPointerBytes = 1024;
    private static readonly byte[] PointerStart = "version https://git-lfs.github.com/spec/"u8.ToArray();

    /// <summary>For the git that writes the checkout.</summary>
    public Dictionary<string, string?> Variables()
    {
        var own = Tracked(source).Select(InWorkingTree).Where(File.Exists).ToList();
        var wantsContent = own.Count == 0 || !own.TrueForAll(IsPointer);
        return new() { ["GIT_LFS_SKIP_SMUDGE"] = wantsContent ? null : "1", ["GIT_LFS_SKIP_DOWNLOAD_ERRORS"] = "1" };
    }

    /// <summary>
    /// Makes a written checkout like the working tree, and says where it then differs from its commit.
    /// </summary>
    public List<BuildNote> Settle(Git copy, string commit)
    {
        List<string> borrowed = [];
        List<string> pointers = [];
        foreach (var name in Tracked(copy))
        {
            var (own, written) = (InWorkingTree(name), Path.Combine(copy.Folder, name));
            if (IsPointer(own) && !IsPointer(written))
                File.WriteAllBytes(written, source.Call(["cat-file", "blob", $"{commit}:{name}"]).Output);
            if (!IsPointer(written))
                continue;
            if (!File.Exists(own) || IsPointer(own))
            {
                pointers.Add(name);
                continue;
            }

            var isSameContent = File.ReadAllText(written).Contains(Sha256Of(own), StringComparison.Ordinal);
            File.Copy(own, written, overwrite: true);
            if (!isSameContent)
                borrowed.Add(name);
        }

        List<BuildNote> notes = borrowed.Count > 0 ? [new BuildNote.LfsBorrowed(borrowed)] : [];
        if (pointers.Count > 0)
        {
            var named = NamedInCode(pointers);
            notes.Add(new BuildNote.LfsLacking(named.Count > 0 ? named : pointers, NamedInCode: named.Count > 0));
        }

        return notes;
    }

    private static string[] Tracked(Git git) =>
        git.Ask("ls-files", "-z", "--", ":(attr:filter=lfs)")?.Split('\0', StringSplitOptions.RemoveEmptyEntries) ?? [];

    private static bool IsPointer(string path) =>
        new FileInfo(path) is { Exists: true, LinkTarget: null, Length: <= MostPointerBytes }
        && File.ReadAllBytes(path).AsSpan().StartsWith(PointerStart);

    private static string Sha256Of(string path)
    {
        using var file = File.OpenRead(path);
        return Paths.Hex(System.Security.Cryptography.SHA256.HashData(file));
    }

    private string InWorkingTree(string name) => Path.Combine(source.Folder, name);

    /// <summary>
    /// Those whose name, folder or kind stands in a source or project file. The docs' pictures seldom do.
    /// </summary>
    private List<string> NamedInCode(List<string> files)
    {
        static IEnumerable<string> Signs(string file)
        {
            yield return Path.GetFileName(file);
            yield return $"*{Path.GetExtension(file)}\"";
            if (file.Split('/') is [.., var folder, _])
            {
                foreach (var end in "\"/\\")
                    yield return $"\"{folder}{end}";
            }
        }

        var signs = Encoding.UTF8.GetBytes(string.Join('\n', files.SelectMany(Signs).Distinct()) + "\n");
        string[] search = ["grep", "--fixed-strings", "--only-matching", "-h", "-f", "-", "--"];
        var reply = source.Call([.. search, "*.cs", "*.fs", "*.vb", "*proj", "*.props"], input => input.Write(signs));
        var found = reply.Text.Split('\n').ToHashSet();
        return files.FindAll(file => Signs(file).Any(found.Contains));
    }
}
