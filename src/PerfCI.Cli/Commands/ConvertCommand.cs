using System.CommandLine;
using PerfCI.Formats;

namespace PerfCI.Cli;

/// <summary>Streams results of any format into one JMeter CSV.</summary>
internal sealed class ConvertCommand : PerfCommand
{
    private const string StandardOutput = "-";

    private readonly Argument<string[]> files = ResultInput.Files();

    private readonly Option<string> output = new("--output", "-o")
    {
        HelpName = "FILE",
        Description = "The CSV file to write; - is standard output.",
        Required = true,
    };

    public ConvertCommand()
        : base(
            "convert",
            "Convert results to the JMeter CSV that Jenkins' Performance Plugin reads.",
            "perfci convert TestActivity.csv -o PerformanceTestResult.csv",
            "perfci convert \"BenchmarkDotNet.Artifacts/**/*.json\" --unit ns -o results.csv",
            "go test -bench . | perfci convert - -o -"
        )
    {
        Arguments.Add(files);
        Accept([output, .. ResultExport.Options, .. ResultInput.Options]);
    }

    public override Task<int> RunAsync(Invocation call)
    {
        var target = call.Get(output) ?? "";
        if (target.Length == 0 || Path.EndsInDirectorySeparator(target) || Directory.Exists(target))
            throw new PerfCIException(
                $"--output: \"{target}\" is not a file's name. Give one such as {Path.Combine(target, OutputFiles.JMeterCsv)}."
            );

        var inputs = InputsOtherThan(target, call.Get(files) ?? []);
        var (reading, writing) = (ResultInput.OptionsOf(call), ResultExport.OptionsOf(call));
        WriteTo(target, call, stream => JMeterCsvWriter.Write(stream, writing, rows =>
            {
                ResultFiles.Stream(inputs, reading, rows);
                if (rows.Samples == 0)
                    throw new PerfCIException(
                        $"{(inputs is [{ Path: not InputPaths.StandardInput } only] ? only.Path : "The input")} holds no sample, so there is nothing to convert."
                    );
            }));
        return Task.FromResult(ExitCode.Passed);
    }

    /// <summary>An earlier call's output may lie in the input folder, or match its glob.</summary>
    private static IReadOnlyList<InputPath> InputsOtherThan(string target, string[] arguments)
    {
        var found = InputPaths.Expand(arguments);
        var others =
            target == StandardOutput
                ? found
                : [.. found.Where(input => Path.GetFullPath(input.Path) != Path.GetFullPath(target))];
        return others.Count > 0
            ? others
            : throw new PerfCIException(
                $"{target} is both the input and the output. Give another name after -o, so that the input is kept."
            );
    }

    private static void WriteTo(string target, Invocation call, Action<Stream> write)
    {
        var isDevice =
            target.StartsWith("/dev/", StringComparison.Ordinal)
            && !target.StartsWith("/dev/shm/", StringComparison.Ordinal);
        if (target != StandardOutput && !isDevice)
        {
            WholeFile.Write(target, write);
            return;
        }

        // Moving a finished file onto /dev/null would replace the device.
        using var stream = isDevice
            ? new FileStream(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, 0)
            : call.Host.OpenOut();
        write(stream);
    }
}
