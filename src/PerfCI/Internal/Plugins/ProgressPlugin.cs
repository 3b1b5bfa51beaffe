namespace PerfCI.Internal;

internal sealed class ProgressPlugin(TextWriter output) : Plugin
{
    public override void Wrap(RunStep current, Action proceed)
    {
        proceed();
        if (current.Kind == StepKind.Test)
            output.WriteLine($"{Word(current.Results[0].Status), -8}  {current.Name}");
        else if (current.Kind == StepKind.Run)
            WriteEnd(current.Results);
    }

    private static string Word(TestStatus status) => status.ToString().ToLowerInvariant();

    private void WriteEnd(IReadOnlyList<TestResult> results)
    {
        var troubled = results.Where(result => !result.Valid).ToList();
        if (troubled.Count > 0)
        {
            var width = troubled.Max(result => result.Name.Length);
            output.WriteLine();
            output.WriteLine($"{"Name".PadRight(width)}  Failed  Incomplete  Reason");
            foreach (var result in troubled)
                output.WriteLine(
                    $"{result.Name.PadRight(width)}  {(result.Failed ? "yes" : "no"), -6}  "
                        + $"{(result.Incomplete ? "yes" : "no"), -10}  {result.Problems[0].Reason}"
                );
        }

        var counts = results
            .GroupBy(result => result.Status)
            .OrderBy(alike => alike.Key)
            .Select(alike => $", {alike.Count()} {Word(alike.Key)}");
        output.WriteLine();
        output.WriteLine($"{Units.Count(results.Count, "test")}{string.Concat(counts)}.");
    }
}
