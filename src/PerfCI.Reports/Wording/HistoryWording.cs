namespace PerfCI.Reports;

internal static class HistoryWording
{
    public static string Of(HistoryNote note) =>
        note switch
        {
            SyncedFileLeftOut file => $"{file.Path} in the branch {file.Branch} was left out, as {file.Cause}.",
            RestoreHistory => "Restore it from a copy, or start a new one with --db "
                + "and fill that with perfci sync or perfci history import.",
            WaitForHistory => "Try again when that has ended, or wait longer with PERFCI_LOCK_TIMEOUT.",
            PermitHistory => "Change the permissions, or name another place with --db.",
            NameHistoryFile file => $"--db takes a file, such as {file.Example}.",
            MoveForeignFile => "Move it away, or name another file with --db.",
            NameHistoryPlace place =>
                $"--db takes the path of a SQLite file, or an address of the form {place.AddressForm}.",
            RecordInsteadOfImport => "Results and data.js files go in with perfci record.",
            ChooseRemote { Remotes: [] } => "Add one with git remote add, or give an address with --remote.",
            ChooseRemote choice => $"Name one with --remote: {string.Join(", ", choice.Remotes)}.",
            SyncWithoutPushing => "Where this job may not push, use --no-push.",
            _ => throw Wording.Unworded(note),
        };
}
