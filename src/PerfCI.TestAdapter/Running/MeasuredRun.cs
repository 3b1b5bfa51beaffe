using System.ComponentModel;
using System.Diagnostics;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace PerfCI.TestAdapter;

/// <summary>
/// Has the measurer measure tests as perfci run does. It is a program of its own, so that a suite needs none of the
/// runner's libraries.
/// </summary>
internal static class MeasuredRun
{
    // The host's FrameworkMissingFailure, whole as on Windows and cut to a byte as elsewhere.
    private static readonly int[] RuntimeMissing = [unchecked((int)0x80008096), 0x96];

    /// <summary>Returns why the run ended early, if it did.</summary>
    public static string? Run(
        Assembly suite,
        IReadOnlyList<SuiteCase> tests,
        string outputFolder,
        IListener listener,
        CancellationToken stopping
    )
    {
        Optimization.Require(suite);
        var program = Path.Combine(
            Path.GetDirectoryName(suite.Location) ?? "",
            "perfci-measurer",
            "PerfCI.Measurer.dll"
        );
        if (!File.Exists(program))
            throw new PerfCIException($"{program} is missing. Build the suite again, and run it where it was built.");

        var byKey = tests.ToDictionary(test => test.Key);
        var lack = "There is no dotnet on PATH.";
        foreach (var host in Hosts())
        {
            using var measurer = Start(host, program);
            var complaints = measurer.StandardError.ReadToEndAsync(CancellationToken.None);
            Send(measurer, new(suite.Location, [.. byKey.Keys], outputFolder));
            using (stopping.Register(measurer.StandardInput.BaseStream.Close))
            {
                while (measurer.StandardOutput.ReadLine() is { } line)
                    Pass(line, byKey, listener);
            }

            measurer.WaitForExit();
            var cause = complaints.Result.Trim();
            if (stopping.IsCancellationRequested)
                return "The run was cancelled.";
            if (measurer.ExitCode == 0)
                return null;
            if (!RuntimeMissing.Contains(measurer.ExitCode))
                throw new PerfCIException(cause is "" ? $"The measurer ended with code {measurer.ExitCode}." : cause);
            lack = cause;
        }

        throw new PerfCIException($"Measuring needs the runtime of the perfci tool.\n{lack}");
    }

    /// <summary>This process's dotnet, then those on PATH: an older runtime may be installed apart.</summary>
    private static IEnumerable<string> Hosts()
    {
        var own = Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..");
        return $"{Environment.GetEnvironmentVariable("PATH")}"
            .Split(Path.PathSeparator)
            .Prepend(own)
            .Where(Path.IsPathFullyQualified)
            .Select(folder => Path.GetFullPath(OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet", folder))
            .Where(File.Exists)
            .Distinct();
    }

    // Not through Core, which a suite would then have among its assemblies.
    private static Process Start(string host, string program)
    {
        var start = new ProcessStartInfo(host, ["exec", program])
        {
            WorkingDirectory = Path.GetDirectoryName(program),
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            return Process.Start(start) ?? throw new Win32Exception();
        }
        catch (Win32Exception error)
        {
            throw new PerfCIException($"{host} could not be started: {error.Message}", error);
        }
    }

    private static void Send(Process measurer, MeasureRequest request)
    {
        try
        {
            measurer.StandardInput.WriteLine(JsonSerializer.Serialize(request, MeasurerJson.Default.MeasureRequest));
        }
        catch (IOException)
        {
            // It could not start. Its exit code and message say why.
        }
    }

    private static void Pass(string line, Dictionary<string, SuiteCase> byKey, IListener listener)
    {
        // The runtime and its diagnostics may print there too.
        var news = line.StartsWith('{')
            ? JsonSerializer.Deserialize(line, MeasurerJson.Default.MeasureNews)
            : new() { Warning = line };
        if (news is { Key: { } ended, Outcome: { } outcome })
            listener.Ended(byKey[ended], outcome);
        else if (news is { Key: { } started })
            listener.Started(byKey[started]);
        else if (news is { Warning: { } warning })
            listener.Warn(warning);
    }
}
