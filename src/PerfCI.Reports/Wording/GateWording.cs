using static PerfCI.Core.GateNote;

namespace PerfCI.Reports;

internal static class GateWording
{
    public static string Of(GateNote note) =>
        note switch
        {
            StartsAnew(var reason) => $"Its baseline starts anew, as accepted: {reason}",
            Renamed(var name) => $"It is compared with {name}, as the baseline calls it.",
            BaselineLacks(var measure) => $"The baseline has the test, but not its {measure.Name}.",
            WorseSince(var measure, var build) =>
                $"{Subject(measure)} has been {Worse(measure)} since {Describe(build)}, "
                    + "and fails until it is fixed or accepted.",
            MachineMayBeCause({ Measure.IsCallTime: true }, _) =>
                "The machine differs from the baseline's, which may be the cause.",
            MachineMayBeCause({ Measure: var measure, Value: var value }, var baseline) => (
                measure == Measure.Allocated ? "It allocates" : $"{Subject(measure)} is"
            )
                + $" {measure.Unit.Format(value)} instead of {measure.Unit.Format(baseline)}, "
                + $"but the {Platform(measure)} differs from the baseline's.",
            BeyondMachine(var measure, var allowed) =>
                $"The {Platform(measure)} differs from the baseline's, but that explains at most "
                    + $"{Units.Percent(allowed)}{(IsPlainTime(measure) ? "" : $" of its {MeasureWords.Noun(measure)}")}.",
            WorseElsewhere(var measure, var name) =>
                $"On other machines {name} has become {Worse(measure)} too, since it last ran on one like this.",
            AlreadyOnBase(var measure, var name) => $"{Subject(measure)} is compared with the newest build of {name}, "
                + $"which is {Worse(measure)} than those before it.",
            Blind(var measure, var least, var coarse) =>
                $"{Subject(measure)} is too {(coarse ? "coarsely timed" : "noisy")} to show less than "
                    + $"{Units.Change(measure.MoreIsBetter ? -least : least)}.",
            NearLimit(var measure) =>
                $"{Subject(measure)} is {Worse(measure)} than usual, but within what noise can do. "
                    + "A paired comparison would settle it.",
            Negative(var measure) => $"{Subject(measure)} is below zero, so no change of it can be judged.",
            MachineDiffers(var own, var other, var tests) =>
                $"The machine differs: this build ran on {own}, and the baseline of {Units.Count(tests, "test")} "
                    + $"on {other}. The limits were widened by what such a change can do.",
            OlderRuntime(var own, var other, var tests) =>
                $"This build ran on {own}, and the baseline of {Units.Count(tests, "test")} on {other}. An older "
                    + "runtime can be slower by any amount, so a rise is inconclusive until the baseline has a build "
                    + "on this one. perfci compare can judge the change now.",
            SameMachineOnly(var builds, var machine) =>
                $"It is compared with the {Units.Count(builds, "build")} that also ran on {machine}.",
            AllSlower(var change) => $"Most tests are slower together, by about {Units.Percent(change)}. "
                + "That is more than the machine's usual noise explains.",
            SlowMachine(var change) =>
                $"Most tests took about {Units.Percent(change)} longer, as a slow machine can make them. "
                    + "Each was judged with that allowed for.",
            Unrest(var widening) => "The tests scatter both ways more than usual, "
                + $"so their limits were widened by {Units.Percent(widening)}.",
            _ => throw Wording.Unworded(note),
        };

    private static bool IsPlainTime(Measure measure) => measure == Measure.Median;

    private static string Subject(Measure measure) => IsPlainTime(measure) ? "It" : $"Its {MeasureWords.Noun(measure)}";

    private static string Worse(Measure measure) =>
        measure.IsCallTime ? "slower"
        : measure.MoreIsBetter ? "lower"
        : "higher";

    private static string Platform(Measure measure) => measure.Unit.FollowsMachine ? "machine" : "runtime";

    private static string Describe(Build build) =>
        $"build {build.Id}{(build.Commit is { } commit ? $" (commit {Figures.Commit(commit)})" : "")}";
}
