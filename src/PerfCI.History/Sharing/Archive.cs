using System.IO.Compression;

namespace PerfCI.History;

/// <summary>A whole history in one zip file.</summary>
public static class Archive
{
    public static Traffic Export(HistoryStore history, string path)
    {
        if (File.Exists(path) && new FileInfo(path).Length > 0 && !IsArchive(path))
            throw new PerfCIException(
                $"{path} exists and is not an exported history. It was left as it is. "
                    + "Name another file, such as history.zip."
            );

        var held = history.Exchange.List();
        WholeFile.Write(path, stream =>
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
            foreach (var entry in history.Exchange.Read(held).Prepend(Layout.Marker))
            {
                using var content = zip.CreateEntry(entry.Path, CompressionLevel.Fastest).Open();
                content.Write(entry.Content);
            }
        });
        return HeldEntry.Count(held);
    }

    /// <summary>Merges an archive, or another SQLite history, into the history: all of it or nothing.</summary>
    public static Traffic Import(HistoryStore history, string path)
    {
        if (!File.Exists(path))
            throw new PerfCIException($"There is no file {path}.");

        void Refuse(string entry, string cause) =>
            throw new PerfCIException($"{path} is damaged at {entry}: {cause}. Nothing was imported.");

        var known = history.Exchange.List().Select(entry => entry.Path).ToHashSet();
        if (SqliteDatabase.IsSqlite(StartOf(path)))
        {
            // An upgrade would change the file, and lock out the PerfCI that it belongs to.
            var source = new SqliteDatabase(path, HistoryStore.DefaultLockTimeout) { UpgradesOnReading = false };
            using var other = new HistoryStore(source, TimeProvider.System);
            return history.Exchange.Merge(
                other.Exchange.Read(other.Exchange.List().FindAll(entry => !known.Contains(entry.Path))),
                Refuse
            );
        }

        using var zip = Unzipping(path, () => OpenZip(path));
        Layout.Check(path, zip.GetEntry(Layout.MarkerPath) is { } marker ? Read(marker).Content : null);
        return history.Exchange.Merge(
            zip.Entries.Where(entry => Layout.IsEntry(entry.FullName) && !known.Contains(entry.FullName)).Select(Read),
            Refuse
        );

        Entry Read(ZipArchiveEntry entry) => Unzipping(path, () =>
            {
                using var packed = entry.Open();
                using var content = new MemoryStream();
                packed.CopyTo(content);
                return new Entry(entry.FullName, content.ToArray());
            });
    }

    private static bool IsArchive(string path)
    {
        try
        {
            using var zip = new ZipArchive(OpenShared(path));
            return zip.GetEntry(Layout.MarkerPath) is not null;
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    private static ZipArchive OpenZip(string path)
    {
        var zip = ZipFile.OpenRead(path);
        // The table of contents is read on first use, and a damaged one should show here.
        _ = zip.Entries;
        return zip;
    }

    private static T Unzipping<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidDataException error)
        {
            throw new AdvisedException(
                $"{path} is not a file from perfci history export, or is damaged. Nothing was imported.",
                new RecordInsteadOfImport(),
                error
            );
        }
    }

    private static byte[] StartOf(string path)
    {
        using var reader = new BinaryReader(OpenShared(path));
        return reader.ReadBytes(16);
    }

    // The file may be a history that is in use.
    private static FileStream OpenShared(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
}
