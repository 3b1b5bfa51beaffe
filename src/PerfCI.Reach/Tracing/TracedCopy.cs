using System.IO.MemoryMappedFiles;
using PerfCI.Runner;
using PerfCI.Worker;

namespace PerfCI.Reach;

/// <summary>A copy of one side's suite that counts what it runs. It is never timed, and serves one process at a time.</summary>
internal sealed class TracedCopy : IDisposable
{
    private readonly SuiteCopies copies;
    private readonly IReadOnlyList<Block> blocks;
    private readonly MemoryMappedViewAccessor counters;
    private readonly WorkerCommand worker;
    private readonly FileWatch? watch;
    private long[] earlier;
    private long[] latest;

    /// <param name="suite">As it is timed.</param>
    /// <param name="code">Its assemblies, which are changed by this.</param>
    /// <param name="output">The files of the output folder that differ between the sides.</param>
    /// <param name="tree">Those of the repository.</param>
    public TracedCopy(BuiltSuite suite, BuiltCode code, IEnumerable<ChangedFile> output, IEnumerable<ChangedFile> tree)
    {
        (copies, blocks) = (SuiteCopies.Of([suite], [suite]), code.Blocks);
        try
        {
            var folder = copies[0].Folder;
            Weaver.Write(code, folder);
            (earlier, latest) = (new long[blocks.Count], new long[blocks.Count]);
            var file = Path.Combine(folder, Probes.FileName);
            File.WriteAllBytes(file, new byte[(blocks.Count + 1) * sizeof(long)]);
            worker = new(copies[0].Assembly);
            counters = Probes.Map(file);
            var inTree = code.Root is { } root ? tree.Select(each => (root, each)) : [];
            watch = FileWatch.Start(output.Select(each => (folder, each)).Concat(inTree));
        }
        catch
        {
            copies.Dispose();
            throw;
        }
    }

    /// <summary>Whether a footprint names the files that were read.</summary>
    public bool SeesFiles => watch is not null;

    public SuiteTest Of(SuiteTest test) => test with { Suite = copies[0], Worker = worker };

    /// <summary>What has run since this was last asked.</summary>
    public Footprint Take()
    {
        (earlier, latest) = (latest, earlier);
        counters.ReadArray(0, latest, 0, latest.Length);
        var counts = new Dictionary<Block, long>();
        for (var index = 0; (index += Unchanged(index)) < latest.Length; index++)
            counts[blocks[index]] = Math.Max(1, latest[index] - earlier[index]);
        return new(counts, watch?.Take() ?? []);

        int Unchanged(int from) => latest.AsSpan(from).CommonPrefixLength(earlier.AsSpan(from));
    }

    public void Dispose()
    {
        watch?.Dispose();
        counters.Dispose();
        copies.Dispose();
    }
}
