namespace PerfCI.Formats;

/// <summary>Criterion's estimates.json, which lies in target/criterion/GROUP/BENCHMARK/new and holds no name.</summary>
public sealed class CriterionFormat() : JsonFormat("criterion")
{
    public const string Cargo = "cargo";

    public override string Tool => Cargo;

    protected override bool HasShape(InputFile input) => input.Json["mean"].Has("point_estimate");

    public override ResultSet Read(InputFile input)
    {
        var estimates = input.Json;
        // Only the file in the folder "change" lacks the spread.
        if (!estimates.Has("std_dev") && !estimates.Has("StdDev"))
        {
            input.HasNothing("it holds the change between two of Criterion's runs and no time");
            return new() { Tests = [] };
        }

        var tests = new TestCollector(input);
        var byFolder = NameByFolder(input.Name);
        var test = tests[StatedName(input) ?? byFolder];
        test.FormerNames = test.Name == byFolder ? [] : [byFolder];
        test.SamplesAreBatches = true;
        test.Report(
            new()
            {
                Name = test.Name,
                SampleSize = 1,
                Mean = Seconds("mean"),
                Median = Seconds("median"),
                StandardDeviation = Seconds("std_dev") ?? Seconds("StdDev"),
            }
        );
        return new() { Tests = tests.Finish() };

        double? Seconds(string statistic) => estimates[statistic]["point_estimate"].Seconds(TimeScale.Nanoseconds);
    }

    /// <summary>Folders have a benchmark's name only as far as a file system allows it.</summary>
    private static string? StatedName(InputFile input)
    {
        var beside = Path.Combine(Path.GetDirectoryName(input.Name) ?? "", "benchmark.json");
        if (input.Size is null || !File.Exists(beside))
            return null;
        using var benchmark = InputFile.Open(beside, new());
        return benchmark.IsJson && benchmark.Json["full_id"] is { Exists: true } id ? id.Name() : null;
    }

    private static string NameByFolder(string path)
    {
        var folders = Path.GetFullPath(path).Split(Path.DirectorySeparatorChar, StringSplitOptions.RemoveEmptyEntries)[
            ..^1
        ];
        var root = Array.LastIndexOf(folders, "criterion");
        if (root >= 0 && folders.Length - root > 2)
            return string.Join('/', folders[(root + 1)..^1]);

        // A file that was copied out under a name of its own keeps that.
        var file = Path.GetFileName(path);
        return folders switch
        {
            _ when !file.StartsWith("estimates.", StringComparison.Ordinal) => Path.GetFileNameWithoutExtension(file),
            [.., var benchmark, "new" or "base"] => benchmark,
            [.., var benchmark] => benchmark,
            _ => file,
        };
    }
}
