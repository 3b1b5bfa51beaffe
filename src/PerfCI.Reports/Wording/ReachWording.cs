using static PerfCI.Core.ReachNote;

namespace PerfCI.Reports;

/// <summary>Why a test was timed is a clause, to follow "because". What is said of a whole comparison is a sentence.</summary>
internal static class ReachWording
{
    public static string Of(ReachNote note) =>
        note switch
        {
            RunsEdit(var method, 0) => $"it runs {method}, which changed",
            RunsEdit(var method, var others) => $"it runs {method} and {Units.Count(others, "other edited method")}",
            MayCallEdit(var caller, var method) => $"it runs {caller}, which may call the edited {method}",
            UsesEdit(var name) => $"it uses {name}, which changed",
            ReadsFile(var file) => $"it reads {file}, which changed",
            MayReadFile(var file) => $"it uses files, and this system does not tell whether {file} is one of them",
            Escapes(var through) => $"it calls {through}, beyond which nothing can be traced",
            ListsMembers(var through) => $"it calls {through}, which may find what was added, removed or edited",
            LeftToChance(var through, var method) => $"it calls {through}, and so may reach {method} in some runs",
            TooSlowToTrace(var method) => $"it is too slow for a trace to show whether a rare call reaches {method}",
            OtherWork => "its two sides did not do the same work",
            NoTimeToTrace => "no time was left to rule out that the change reaches it",
            OtherJob => "its job has other settings",
            OtherRuntime => "its two sides run on different runtimes",
            HasBudget => "it has a budget",
            NotTraced(var obstacle) => $"it could not be traced{Figures.Phrase(" (", obstacle?.TrimEnd('.'), ")")}",
            AffectsAll(var file, null) => $"{file} changed",
            AffectsAll(var file, var part) => $"{file} differs in {part}",
            AllTimed(ReadsFile(var file)) => $"Every test was timed, because each reads {file}, which changed.",
            AllTimed(MayReadFile(var file)) =>
                $"Every test was timed, because each uses files, and this system does not tell whether {file} is one.",
            AllTimed(NotTraced(var obstacle)) =>
                $"Every test was timed, because none could be traced{Figures.Phrase(": ", obstacle?.TrimEnd('.'))}.",
            AllTimed(var why) => $"Every test was timed, because {Of(why)}.",
            NotReached(var commit) =>
                $"No change since commit {commit} can reach it, so what the history saw does not come from the code.",
            _ => throw Wording.Unworded(note),
        };
}
