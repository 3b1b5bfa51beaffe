using System.Text.Json;
using System.Xml;
using System.Xml.Linq;

namespace PerfCI.Kills;

internal sealed class RunTrial : KillTrial
{
    private const string Suite = """
        public class Tests : PerfCI.PerfTestCase
        {
            [PerfCI.PerfTest] public void Nap() => Thread.Sleep(1);
            [PerfCI.PerfTest] public void Sleep() => Thread.Sleep(2);
        }
        """;

    private readonly string mark = Guid.NewGuid().ToString("N");

    public RunTrial(Target target)
        : base(target, new(tests: 2, samples: 4))
    {
        Scratch.WriteSuite(Suite);
        Scratch.Write("perfci.json", """{ "reportOnly": true }""");
        Scratch.Run("dotnet", "build", "--configuration", "Release", "--output", "bin/suite").Exits(0);
        Scratch.Commit();
        // Every process of a run inherits these, which shows what belongs to this trial.
        Scratch.Variables["KILL_TRIAL"] = mark;
        Scratch.Variables["TMPDIR"] = Directory.CreateDirectory(Scratch.PathOf("tmp")).FullName;
        Scratch.Variables["PERFCI_CACHE"] = Scratch.PathOf("bin/cache");
    }

    private string Checkouts => Scratch.PathOf("bin/cache/work");

    private string Output => Scratch.PathOf("perfci-results");

    protected override Call NextCall()
    {
        var id = Ledger.NewId();
        return new(["run", "bin/suite/Suite.dll", "--samples", "4", "--warmup-time", "0.05", "--build", id], id);
    }

    // The same id would be a re-run, which rightly stores a second recording.
    protected override Call CallAfter(Call killed) => NextCall();

    protected override bool IsWritingFiles(DateTime since) =>
        Directory.EnumerateFiles(Output, "*.perfci-draft").Any(draft => File.GetLastWriteTimeUtc(draft) > since);

    protected override IEnumerable<string> FaultsAfterKill() =>
        Directory
            .EnumerateFiles(Output, "*", SearchOption.AllDirectories)
            .Where(file => !IsWhole(file))
            .Select(file => $"{file} is half written.");

    protected override IEnumerable<string> FaultsAtTheEnd()
    {
        // A young draft may be a living writer's, so a run has to spare it.
        if (Drafts().Any())
            Thread.Sleep(TimeSpan.FromSeconds(2));
        AbandonACheckout();
        Scratch.Run(Tool, NextCall().Arguments).Exits(0);

        var leftovers = Drafts()
            .Concat(Directory.EnumerateDirectories(Checkouts))
            .Concat(
                Directory
                    .EnumerateDirectories(Scratch.PathOf("tmp"), "*", SearchOption.AllDirectories)
                    .Where(folder => Directory.EnumerateFiles(folder).Any())
            )
            .Concat(Directory.EnumerateDirectories("/proc").Where(IsOurs));
        return [.. FaultsAfterKill(), .. leftovers.Select(path => $"{path} outlived the next run.")];
    }

    private static bool IsWhole(string file)
    {
        var text = File.ReadAllText(file);
        try
        {
            return Path.GetExtension(file) switch
            {
                ".json" => JsonElement.Parse(text).ValueKind == JsonValueKind.Object,
                ".xml" or ".svg" => XDocument.Parse(text).Root is not null,
                ".html" => text.TrimEnd().EndsWith("</html>", StringComparison.Ordinal),
                ".csv" => text.EndsWith('\n')
                    && text.Split('\n').Count(line => line.Contains("Tests/Sleep", StringComparison.Ordinal)) >= 4,
                ".md" => text.EndsWith('\n'),
                _ => true,
            };
        }
        catch (Exception error) when (error is JsonException or XmlException)
        {
            return false;
        }
    }

    private void AbandonACheckout()
    {
        using var compare = Scratch.Start(Tool, "compare", "main", "--command", "sleep 0.1", "--out", "bin/compared");
        while (
            !Directory
                .EnumerateFiles(Directory.CreateDirectory(Checkouts).FullName, "Tests.cs", SearchOption.AllDirectories)
                .Any()
        )
        {
            if (compare.WaitForExit(20))
                throw new InvalidOperationException(
                    $"compare ended without a checkout: {Scratch.Finish(compare).Error}"
                );
        }

        compare.Kill();
        compare.WaitForExit();
    }

    private IEnumerable<string> Drafts() =>
        Directory.EnumerateFiles(Scratch.Folder, "*.perfci-draft", SearchOption.AllDirectories);

    private bool IsOurs(string process)
    {
        try
        {
            return File.ReadAllText(Path.Combine(process, "environ")).Contains(mark, StringComparison.Ordinal);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Not a process, one that has ended, or another user's.
            return false;
        }
    }
}
