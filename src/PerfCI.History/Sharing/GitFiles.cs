using System.Globalization;
using System.Text;

namespace PerfCI.History;

/// <summary>Reads and commits files straight in git's object store, thousands to a process, with no checkout.</summary>
public sealed class GitFiles(Git git)
{
    private const int BytesPerBatch = 32 << 20;

    /// <summary>The blob of each file in a commit, by path.</summary>
    public Dictionary<string, string> List(string commit) =>
        git.Run("ls-tree", "-r", "-z", "--full-tree", commit)
            .Split('\0', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.Split('\t', 2))
            .ToDictionary(fields => fields[1], fields => fields[0].Split(' ')[2]);

    /// <summary>The files' contents, in batches that bound the memory needed.</summary>
    public IEnumerable<List<Entry>> Read(IReadOnlyList<KeyValuePair<string, string>> files)
    {
        var sizes = Encoding
            .ASCII.GetString(CatFile("--batch-check=%(objectsize)", files))
            .Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var total = 0L;
        var sized = files.Zip(sizes, (file, size) => (File: file, Size: SizeOf(file.Key, size)));
        foreach (var batch in sized.GroupBy(blob => (total += blob.Size) / BytesPerBatch))
        {
            // With an empty format, each content stands between two line ends.
            var (output, at) = (CatFile("--batch=", [.. batch.Select(blob => blob.File)]), 0);
            yield return
            [
                .. batch.Select(blob => new Entry(blob.File.Key, output[(at + 1)..((at += blob.Size + 2) - 1)])),
            ];
        }
    }

    /// <summary>Makes a commit that adds the files, on no branch and under PerfCI's own name.</summary>
    public string Commit(string? parent, IEnumerable<Entry> files, string message, DateTimeOffset time)
    {
        const string Draft = "refs/perfci-draft";
        var seconds = Math.Max(0, time.ToUnixTimeSeconds());
        return Encoding.ASCII.GetString(Call(["fast-import", "--quiet", "--done"], WriteCommit)).Trim();

        void WriteCommit(Stream input)
        {
            var stream = new BufferedStream(input, 1 << 16);
            void Line(FormattableString text) =>
                stream.Write(Encoding.UTF8.GetBytes(FormattableString.Invariant(text) + "\n"));

            Line($"commit {Draft}\nmark :1\ncommitter PerfCI <perfci@perfci.invalid> {seconds} +0000");
            Line($"data {Encoding.UTF8.GetByteCount(message)}\n{message}");
            if (parent is not null)
                Line($"from {parent}");
            foreach (var file in files)
            {
                Line($"M 100644 inline {file.Path}\ndata {file.Content.Length}");
                stream.Write(file.Content);
            }

            // Resetting the draft's ref means that it is never written.
            Line($"\nget-mark :1\nreset {Draft}\n\ndone");
            stream.Flush();
        }
    }

    private static int SizeOf(string path, string reply) =>
        int.TryParse(reply, CultureInfo.InvariantCulture, out var size)
            ? size
            : throw new PerfCIException(
                $"git cannot give the file {path} of the history's branch ({reply}). "
                    + "Run git fsck, or sync from a fresh clone."
            );

    private byte[] CatFile(string mode, IReadOnlyList<KeyValuePair<string, string>> files) =>
        Call(["cat-file", "--buffer", mode], input =>
            input.Write(Encoding.ASCII.GetBytes(string.Concat(files.Select(file => file.Value + "\n"))))
        );

    private byte[] Call(string[] arguments, Action<Stream> input) =>
        git.Call(arguments, input) switch
        {
            { ExitCode: 0 } reply => reply.Output,
            var reply => throw new PerfCIException($"git {arguments[0]} failed in {git.Folder}: {reply.Error}"),
        };
}
