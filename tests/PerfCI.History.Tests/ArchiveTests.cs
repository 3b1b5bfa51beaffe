using System.IO.Compression;

namespace PerfCI.History.Tests;

public sealed class ArchiveTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly HistoryStore source;
    private readonly HistoryStore target;
    private readonly string archive;

    public ArchiveTests()
    {
        (source, target, archive) = (
            HistoryStore.Open(scratch.PathOf("source.db")),
            HistoryStore.Open(scratch.PathOf("target.db")),
            scratch.PathOf("history.zip")
        );
        source.Add(1, Test("a", 1, 2, 3));
        source.Add(2, Test("a", 4));
        source.Accept(Accepted("a"));
        Archive.Export(source, archive);
    }

    public void Dispose()
    {
        source.Dispose();
        target.Dispose();
        scratch.Dispose();
    }

    [Fact]
    public void Another_SQLite_history_can_be_imported_as_it_is()
    {
        Assert.Equal(new(2, 1), Archive.Import(target, source.Name));
        Assert.Equal([2, 4], target.Seconds("a"));
    }

    [Theory]
    [InlineData(1, "is damaged at edits/")]
    [InlineData(3, "is damaged at builds/")]
    [InlineData(0, "newer PerfCI")]
    public void One_bad_file_means_that_nothing_is_imported(int position, string message)
    {
        using (var zip = ZipFile.Open(archive, ZipArchiveMode.Update))
        {
            using var content = zip.Entries[position].Open();
            content.Position = position == 0 ? """{ "format": """.Length : content.Length / 2;
            content.Write(position == 0 ? "7"u8 : "????"u8);
        }

        Assert.Contains(message, Refusal(() => Archive.Import(target, archive)));
        Assert.Empty(target.Exchange.List());
    }

    [Fact]
    public void A_file_that_is_cut_short_or_of_another_kind_is_refused()
    {
        File.WriteAllBytes(archive, File.ReadAllBytes(archive)[..^30]);

        Assert.Contains("is damaged", Refusal(() => Archive.Import(target, archive)));
        Assert.Contains(
            "is not a file from perfci history export",
            Refusal(() => Archive.Import(target, scratch.Write("data.js", "window.BENCHMARK_DATA = {}")))
        );
        Assert.False(File.Exists(target.Name));
    }

    [Fact]
    public void Export_replaces_only_an_earlier_export()
    {
        ZipFile.CreateFromDirectory(
            Path.GetDirectoryName(scratch.Write("photos/cat.txt", "cat")),
            scratch.PathOf("photos.zip")
        );

        Assert.Equal(new(2, 1), Archive.Export(source, archive));
        Assert.Contains("left as it is", Refusal(() => Archive.Export(source, source.Name)));
        Assert.Contains("left as it is", Refusal(() => Archive.Export(source, scratch.PathOf("photos.zip"))));
        Assert.Equal(["1", "2"], source.Ids());
    }

    [Fact]
    public void A_recording_that_is_too_large_to_send_goes_without_its_samples()
    {
        target.Exchange.Merge(source.Exchange.Read(source.Exchange.List(), mostBytes: 1), (path, _) =>
            Assert.Fail(path)
        );

        Assert.Equal([2, 4], target.Seconds("a"));
        Assert.Empty(target.Results(BuildNumber(1)).Tests[0].TestActivity);
    }
}
