using System.Runtime.ExceptionServices;

namespace PerfCI.Reports;

/// <summary>
/// Writes the static report: pages with inline SVG and one stylesheet, which need no script and load nothing from
/// elsewhere.
/// </summary>
public static class HtmlReport
{
    /// <summary>Stands in quotes near the start of each test's files, and marks them as ours to remove.</summary>
    public const string Generator = "PerfCI report";

    // A tooltip and a link on every build of every test would make a large report ten times as big.
    private const int LinkedBuildsInAll = 30_000;
    private const int FewestLinkedBuilds = 30;

    /// <summary>Returns the path of the first page.</summary>
    public static string Write(
        string outputFolder,
        Outcome outcome,
        Timeline timeline,
        string name = ReportPaths.Folder
    )
    {
        var folder = Path.Combine(outputFolder, name);
        var findings = new Findings(outcome);
        var history = new BuildHistory(timeline, outcome.Results);
        WholeFile.Write(Path.Combine(folder, "perfci.css"), Templates.Read("page.css") + Templates.Read("charts.css"));
        WholeFile.Write(Path.Combine(folder, "perfci.svg"), Templates.Read("perfci.svg"));
        WriteTests(outputFolder, folder, findings, history);

        var allTests = new AllTestsTable(findings, history);
        foreach (var (file, title, table) in allTests.OtherOrders())
            WholeFile.Write(
                Path.Combine(folder, file),
                Templates.Render("sorted", new { Title = title, Table = table }, root: "")
            );

        // Last, so that a run that is killed leaves no first page with links to nowhere.
        var index = Path.Combine(folder, ReportPaths.Index);
        WholeFile.Write(
            index,
            Templates.Render("index", new IndexPage(findings, history, allTests.WorstFirst), root: "")
        );
        RemoveStaleFiles(folder, findings);
        return index;
    }

    private static void WriteTests(string outputFolder, string folder, Findings findings, BuildHistory history)
    {
        var linkedBuilds = Math.Max(FewestLinkedBuilds, LinkedBuildsInAll / Math.Max(1, findings.Tests.Count));
        var scalings = findings
            .Scalings.Select(scaling => (scaling.Tests, Section: new ScalingSection(scaling)))
            .SelectMany(family => family.Tests, (family, sized) => (sized.Test, family.Section))
            .ToLookup(entry => entry.Test, entry => entry.Section);
        try
        {
            Parallel.ForEach(findings.Tests, test =>
            {
                var page = new TestPage(test, findings.Baseline, history.Of(test), linkedBuilds, outputFolder)
                {
                    Scalings = [.. scalings[test]],
                };
                WholeFile.Write(
                    Path.Combine(folder, ReportPaths.Page(test.Name)),
                    Templates.Render("test", page, root: "../")
                );
                if (test.Profile is { } profile)
                    WholeFile.Write(Path.Combine(folder, ReportPaths.Speedscope(test.Name)), stream =>
                        Speedscope.Write(stream, profile)
                    );
            });
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }
    }

    private static void RemoveStaleFiles(string folder, Findings findings)
    {
        WholeFile.RemoveAbandonedDrafts(folder);
        var tests = Path.Combine(folder, ReportPaths.Tests);
        if (!Directory.Exists(tests))
            return;

        WholeFile.RemoveAbandonedDrafts(tests);
        var current = findings
            .Tests.Select(test => ReportPaths.Page(test.Name))
            .Concat(findings.Outcome.Profiles.Select(profile => ReportPaths.Speedscope(profile.Test)))
            .Select(Path.GetFileName)
            .ToHashSet();
        foreach (
            var file in new DirectoryInfo(tests)
                .GetFiles()
                .Where(file => ReportPaths.IsOfTest(file.Name) && !current.Contains(file.Name) && IsOurs(file))
        )
            file.Delete();
    }

    private static bool IsOurs(FileInfo file)
    {
        var start = new char[256];
        using var reader = file.OpenText();
        return start.AsSpan(0, reader.ReadBlock(start)).Contains($"\"{Generator}\"", StringComparison.Ordinal);
    }
}
