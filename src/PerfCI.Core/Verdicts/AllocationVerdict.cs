namespace PerfCI.Core;

/// <summary>The member <c>allocationVerdict</c> of PerfCI's JSON, which is the ruling on one measure in other words.</summary>
public static class AllocationVerdict
{
    public static string? Of(MeasureVerdict? allocated) =>
        allocated?.Ruling switch
        {
            Ruling.Worse => "more",
            Ruling.Better => "less",
            Ruling.Same => "same",
            _ => null,
        };

    public static Ruling? Parse(string? word) =>
        word switch
        {
            "more" => Ruling.Worse,
            "less" => Ruling.Better,
            "same" => Ruling.Same,
            _ => null,
        };
}
