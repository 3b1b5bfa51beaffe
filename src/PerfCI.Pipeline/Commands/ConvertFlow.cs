using PerfCI.Formats;

namespace PerfCI.Pipeline;

/// <param name="Target">The CSV file to write, or - for standard output.</param>
/// <param name="OpenStandardOutput">Opens the stream that - stands for.</param>
public sealed record ConvertRequest(InputRequest Input, string Target, Func<Stream> OpenStandardOutput);

/// <summary>perfci convert: streams results of any format into one JMeter CSV.</summary>
public static class ConvertFlow
{
    private const string StandardOutput = "-";

    /// <summary>Has another processor compile the readers while this one parses the request.</summary>
    public static void WarmUp() => Rehearsal.OfConverting();

    public static void Run(CallContext call, ConvertRequest request)
    {
        var target = request.Target;
        if (target.Length == 0 || Path.EndsInDirectorySeparator(target) || Directory.Exists(target))
            throw new PerfCIException(
                $"--output: \"{target}\" is not a file's name. "
                    + $"Give one such as {Path.Combine(target, OutputFiles.JMeterCsv)}."
            );

        var inputs = InputsOtherThan(target, request.Input.Files);
        var reading = ResultInput.OptionsOf(call, request.Input with { ForExport = true });
        var writing = ResultExport.OptionsOf(call);
        var source = inputs is [{ Path: not InputPaths.StandardInput } only] ? only.Path : "The input";
        WriteTo(request, stream => JMeterCsvWriter.Write(stream, writing, rows =>
            {
                ResultFiles.Stream(inputs, reading, rows);
                if (rows.Samples == 0)
                    throw new PerfCIException($"{source} holds no sample, so there is nothing to convert.");
            }));
    }

    /// <summary>An earlier call's output may lie in the input folder, or match its glob.</summary>
    private static IReadOnlyList<InputPath> InputsOtherThan(string target, IEnumerable<string> arguments)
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

    // Windows turns a name such as NUL into a path among its devices.
    private static bool IsDevice(string target) =>
        OperatingSystem.IsWindows()
            ? Path.GetFullPath(target).StartsWith(@"\\.\", StringComparison.Ordinal)
            : target.StartsWith("/dev/", StringComparison.Ordinal)
                && !target.StartsWith("/dev/shm/", StringComparison.Ordinal);

    private static void WriteTo(ConvertRequest request, Action<Stream> write)
    {
        var target = request.Target;
        var isDevice = IsDevice(target);
        if (target != StandardOutput && !isDevice)
        {
            WholeFile.Write(target, write);
            return;
        }

        // Moving a finished file onto /dev/null would replace the device.
        using var stream = isDevice
            ? new FileStream(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, 0)
            : request.OpenStandardOutput();
        write(stream);
    }
}
