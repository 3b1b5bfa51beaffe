namespace PerfCI.Core;

/// <summary>Notes about the stored history.</summary>
public abstract record HistoryNote : Note;

/// <summary>A file of the synced branch could not be read, and the others were taken without it.</summary>
public sealed record SyncedFileLeftOut(string Path, string Branch, string Cause) : HistoryNote;

/// <summary>Advice where a history is damaged.</summary>
public sealed record RestoreHistory : HistoryNote;

/// <summary>Advice where another process kept the history locked.</summary>
public sealed record WaitForHistory : HistoryNote;

/// <summary>Advice where the history's file may not be written.</summary>
public sealed record PermitHistory : HistoryNote;

/// <summary>Advice where a folder was named in the place of the history's file.</summary>
public sealed record NameHistoryFile(string Example) : HistoryNote;

/// <summary>Advice where another program's file is in the history's place.</summary>
public sealed record MoveForeignFile : HistoryNote;

/// <summary>Advice where the history's place is neither a path nor an address of this form.</summary>
public sealed record NameHistoryPlace(string AddressForm) : HistoryNote;

/// <summary>Advice where results were given in the place of an exported history.</summary>
public sealed record RecordInsteadOfImport : HistoryNote;

/// <summary>Advice where the remote to sync with is none of the repository's.</summary>
public sealed record ChooseRemote(IReadOnlyList<string> Remotes) : HistoryNote;

/// <summary>Advice where the remote refuses the history's push.</summary>
public sealed record SyncWithoutPushing : HistoryNote;
