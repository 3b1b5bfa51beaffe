using static PerfCI.Reports.Figures;

namespace PerfCI.Reports;

/// <summary>
/// What a trend's chart shows, as tables with links that a keyboard can reach. The newest build comes first.
/// </summary>
public static class TrendTables
{
    private const int MostBuilds = 20;
    private const int MostMachineChanges = 5;

    public static HtmlTable? Events(Trend trend)
    {
        var steps = trend.Changes.Steps.Select(step =>
            (
                step.Build,
                Text: $"{(step.After > step.Before ? "▲" : "▼")} Step{Phrase(" of ", Change(step.Change))}: {Time(step.Before)} → {Time(step.After)}"
                    + Phrase(", after commit ", trend.Builds[step.Previous].Commit)
            )
        );
        var acceptances = trend
            .Accepted()
            .Select(entry => (entry.Build, Text: $"◆ Accepted: {entry.Acceptance.Reason}"));
        var machines = trend
            .MachineChanges()
            .TakeLast(MostMachineChanges)
            .Select(build => (Build: build, Text: $"■ Machine: {trend.Builds[build].Machine}"));
        var events = steps
            .Concat(acceptances)
            .Concat(machines)
            .OrderByDescending(entry => entry.Build)
            .Select(entry => (Build: trend.Builds[entry.Build], entry.Text));
        return Table(
            "Steps, acceptances and changes of machine",
            ["Event", "Commit", "Build", "Date"],
            [
                .. events.Select(entry => new Row(
                    entry.Build,
                    [entry.Text, entry.Build.Commit, entry.Build.Name, entry.Build.Date]
                )),
            ]
        );
    }

    public static HtmlTable? Recent(Trend trend)
    {
        var others = trend.Series.Measures.Skip(1).ToList();
        var newest = Enumerable.Range(0, trend.Builds.Count).Where(trend.Series.WasMeasuredIn).TakeLast(MostBuilds);
        return Table(
            "Recent builds",
            [
                "Build",
                "Time",
                "Vs previous",
                .. others.Select(own => MeasureWords.Title(own.Measure)),
                "Commit",
                "Date",
                "Machine",
            ],
            [
                .. from index in newest.Reverse()
                let build = trend.Builds[index]
                select new Row(
                    build,
                    [
                        build.Name,
                        Time(trend.Series.Time.Values[index]),
                        Change(trend.ChangeAt(index)),
                        .. others.Select(own => MeasureWords.Value(own.Measure, own.Values[index])),
                        build.Commit,
                        build.Date,
                        build.Machine,
                    ]
                ),
            ]
        );
    }

    private static HtmlTable? Table(string title, string[] header, List<Row> rows) =>
        HtmlTable.Of(
            title,
            new TextTable(header, rows.ConvertAll(row => new TextRow(row.Cells))).WithoutEmptyColumns(),
            (cell, row, column) =>
                column switch
                {
                    "Build" => cell with { Link = rows[row].Build.BuildLink },
                    "Commit" => cell with { Link = rows[row].Build.CommitLink },
                    "Event" => cell with { Style = "prose" },
                    _ => cell,
                }
        );

    private sealed record Row(TrendBuild Build, string[] Cells);
}
