using System.Text.Json;

namespace PerfCI.Reports;

/// <summary>A profile in the file format of the speedscope viewer.</summary>
public static class Speedscope
{
    public static void Write(Stream stream, TestProfile profile)
    {
        const double Nanoseconds = 1e9;
        var stacks = profile.Stacks.Where(stack => stack is { Seconds: > 0, Frames.Count: > 0 }).ToList();
        var frames = stacks.SelectMany(stack => stack.Frames).Distinct().ToList();
        var places = frames.Index().ToDictionary(frame => frame.Item, frame => frame.Index);
        JsonSerializer.Serialize(
            stream,
            new Dictionary<string, object>
            {
                ["exporter"] = HtmlReport.Generator,
                ["$schema"] = "https://www.speedscope.app/file-format-schema.json",
                ["name"] = profile.Test,
                ["shared"] = new { frames = frames.Select(name => new { name }) },
                ["profiles"] = new[]
                {
                    new
                    {
                        type = "sampled",
                        name = profile.Test,
                        unit = "nanoseconds",
                        startValue = 0,
                        endValue = stacks.Sum(stack => stack.Seconds * Nanoseconds),
                        samples = stacks.Select(stack => stack.Frames.Select(frame => places[frame])),
                        weights = stacks.Select(stack => stack.Seconds * Nanoseconds),
                    },
                },
            }
        );
    }
}
