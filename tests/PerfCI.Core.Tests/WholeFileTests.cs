namespace PerfCI.Core.Tests;

public sealed class WholeFileTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public void A_write_that_fails_midway_leaves_the_old_file_and_no_draft()
    {
        var path = scratch.Write("out.csv", "old");

        var error = Assert.Throws<PerfCIException>(() => WholeFile.Write(path, stream =>
            {
                stream.Write(new byte[100_000]);
                throw new IOException("No space left on device");
            }));

        Assert.Equal($"{path} cannot be written: No space left on device", error.Message);
        Assert.Equal("old", scratch.Read("out.csv"));
        Assert.Equal([path], Directory.GetFiles(scratch.Folder));
    }

    [Fact]
    public void Drafts_of_dead_writers_are_removed_and_those_in_use_stay()
    {
        var abandoned = scratch.Write(".1.perfci-draft", "half");
        File.SetLastWriteTimeUtc(abandoned, DateTime.UtcNow.AddHours(-1));

        WholeFile.Write(scratch.PathOf("out.csv"), stream =>
        {
            File.SetLastWriteTimeUtc(((FileStream)stream).SafeFileHandle, DateTime.UtcNow.AddHours(-1));
            WholeFile.RemoveAbandonedDrafts(scratch.Folder);
            stream.Write("new"u8);
        });

        Assert.False(File.Exists(abandoned));
        Assert.Equal("new", scratch.Read("out.csv"));
    }

    public void Dispose() => scratch.Dispose();
}
