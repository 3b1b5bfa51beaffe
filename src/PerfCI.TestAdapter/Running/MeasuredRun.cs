using System.ComponentModel;
using System.Diagnostics;
using System.Reflection;
using System.Text.Json;

namespace PerfCI.TestAdapter;

/// <summary>
/// Has the measurer measure tests as perfci run does. It is a program of its own, so that a suite needs none of the
/// runner's libraries.
/// </summary>
internal sealed class MeasuredRun(Assembly suite, string outputFolder, IListener listener, CancellationToken stopping)
{
    private readonly string program = Path.Combine(
        Path.GetDirectoryName(suite.Location) ?? "",
        "perfci-measurer",
        "PerfCI.Measurer.dll"
    );

    /// <summary>Returns why the run ended early, if it did.</summary>
    public string? Run(IReadOnlyList<SuiteCase> tests)
    {
        Optimization.Require(suite);
        if (!File.Exists(program))
            throw new PerfCIException($"{program} is missing. Build the suite again, and run it where it was built.");

        var byKey = tests.ToDictionary(test => test.Key);
        List<string> refusals = [];
        foreach (var host in Hosts())
        {
            var (started, failure) = RunOn(host, byKey);
            if (stopping.IsCancellationRequested)
                return CaseOutcome.Cancelled;
            if (started)
                return failure is null ? null : throw new PerfCIException(failure);
            refusals.Add($"{host}: {failure ?? "It ended without running the measurer."}");
        }

        const string Lack =
            "Measuring needs the runtime of the perfci tool, and no dotnet that was found could start the measurer. "
            + "Install it, or name its folder in DOTNET_ROOT or PATH.";
        throw new PerfCIException(string.Join("\n\n", refusals.Prepend(Lack)));
    }

    /// <summary>In the runner's order. The suite's own may be too old for the measurer.</summary>
    private static IEnumerable<string> Hosts()
    {
        string?[] folders =
        [
            DotnetPlaces.OwnRoot,
            .. DotnetPlaces.NamedRoots(),
            .. DotnetPlaces.PathFolders(),
            .. DotnetPlaces.UsualRoots(),
        ];
        return DotnetPlaces.ProgramsIn(folders).Distinct();
    }

    private static MeasureNews? NewsIn(string line)
    {
        try
        {
            return line.StartsWith('{') ? JsonSerializer.Deserialize(line, MeasurerJson.Default.MeasureNews) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>Whether this dotnet started the measurer, and why either of them failed, if one did.</summary>
    private (bool Started, string? Failure) RunOn(string host, Dictionary<string, SuiteCase> byKey)
    {
        using var measurer = new Process { StartInfo = StartInfo(host) };
        try
        {
            measurer.Start();
        }
        catch (Win32Exception error)
        {
            return (false, error.Message);
        }

        var complaints = measurer.StandardError.ReadToEndAsync(CancellationToken.None);
        var started = false;

        // The end of its input stops it, so it does not outlast a cancellation or a fault here.
        using (var input = measurer.StandardInput.BaseStream)
        using (stopping.Register(input.Close))
        {
            while (measurer.StandardOutput.ReadLine() is { } line)
            {
                if (line == MeasureRequest.Prompt)
                {
                    started = true;
                    Send(input, new(suite.Location, [.. byKey.Keys], outputFolder));
                }
                else
                {
                    Pass(line, byKey);
                }
            }
        }

        measurer.WaitForExit();
        var cause = complaints.Result.Trim() is [_, ..] text
            ? text
            : $"The measurer ended with code {measurer.ExitCode}.";
        return (started, measurer.ExitCode == 0 ? null : cause);
    }

    // Not through Core, which a suite would then have among its assemblies.
    private ProcessStartInfo StartInfo(string host)
    {
        var start = new ProcessStartInfo(host, ["exec", program])
        {
            WorkingDirectory = Path.GetDirectoryName(program),
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // The workers need the suite's runtime, which the measurer may find nowhere else.
        if (Path.GetDirectoryName(host) != DotnetPlaces.OwnRoot)
        {
            var path = Environment.GetEnvironmentVariable("PATH");
            start.Environment["PATH"] = path is [_, ..]
                ? path + Path.PathSeparator + DotnetPlaces.OwnRoot
                : DotnetPlaces.OwnRoot;
        }

        return start;
    }

    private static void Send(Stream input, MeasureRequest request)
    {
        try
        {
            input.Write([
                .. JsonSerializer.SerializeToUtf8Bytes(request, MeasurerJson.Default.MeasureRequest),
                (byte)'\n',
            ]);
            input.Flush();
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            // It was cancelled, or has died. Its exit code and message say why.
        }
    }

    private void Pass(string line, Dictionary<string, SuiteCase> byKey)
    {
        // The runtime and its diagnostics may print there too. VSTest refuses a blank message.
        var news = NewsIn(line);
        if (news is { Key: { } ended, Outcome: { } outcome })
            listener.Ended(byKey[ended], outcome);
        else if (news is { Key: { } started })
            listener.Started(byKey[started]);
        else if ((news?.Warning ?? line).Trim() is [_, ..] warning)
            listener.Warn(warning);
    }
}
