namespace PerfCI.Runner.Tests.Building;

public sealed class FolderLockTests
{
    [Fact]
    public void A_sweep_spares_only_what_is_held_or_someone_elses()
    {
        using var scratch = new Scratch();
        var (held, abandoned, unclaimed) = (Paths.Digest("held"), Paths.Digest("abandoned"), Paths.Digest("unclaimed"));
        using var claim = FolderLock.TryTake(scratch.PathOf(held));
        FolderLock.TryTake(scratch.PathOf(abandoned)).Dispose();
        Array.ForEach([$"{held}/file", $"{abandoned}/file", $"{unclaimed}/file", "notes/file", "notes.lock"], file =>
            scratch.Write(file, "")
        );

        FolderLock.Sweep(scratch.Folder, keep: 0);

        Assert.Equal(
            [held, $"{held}.lock", "notes", "notes.lock"],
            Directory.GetFileSystemEntries(scratch.Folder).Select(Path.GetFileName).Order()
        );
    }
}
