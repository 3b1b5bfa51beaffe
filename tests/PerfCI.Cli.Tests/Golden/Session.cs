using System.CommandLine.Parsing;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace PerfCI.Cli.Tests.Golden;

/// <summary>
/// Runs commands within the test's process, in a scratch folder and on a clock that moves an hour with each, and keeps
/// a transcript. In it, "2>" marks standard error.
/// </summary>
internal sealed partial class Session : TimeProvider, IDisposable
{
    private static readonly JsonSerializerOptions Indented = new()
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly string folderBefore = Environment.CurrentDirectory;
    private readonly CultureInfo cultureBefore = CultureInfo.CurrentCulture;
    private readonly StringBuilder transcript = new();
    private readonly string folder;
    private DateTimeOffset now = new(2026, 3, 2, 9, 0, 0, TimeSpan.Zero);

    public Session()
    {
        // With fixed dates, commits have the same names in every run.
        Scratch.Variables["GIT_AUTHOR_DATE"] = Scratch.Variables["GIT_COMMITTER_DATE"] = "2026-03-01T00:00:00Z";
        Environment.CurrentDirectory = Scratch.Folder;
        folder = Environment.CurrentDirectory;
    }

    public Scratch Scratch { get; } = new();

    public Dictionary<string, string> Variables { get; } = new() { ["PERFCI_TESTBED"] = "ci", ["COLUMNS"] = "100" };

    public string Transcript
    {
        get
        {
            var text = transcript.ToString().Replace(folder, "FOLDER").Replace("\e", "␛");
            text = RandomPartOfId().Replace(text, "-RANDOM");

            // The last digits of a logarithm differ between platforms.
            return LongFraction().Replace(text, number => Rounded(number.Value));
        }
    }

    public override DateTimeOffset GetUtcNow() => now;

    /// <summary>Runs a command as a CI job's log sees it.</summary>
    public Task TypeAsync(string command) => ShowAsync($"perfci {command}", false, host => RunAsync(command, host));

    public Task TypeOnTerminalAsync(string command) =>
        ShowAsync($"perfci {command}  # on a terminal", true, host => RunAsync(command, host));

    public async Task TypeEachAsync(params string[] commands)
    {
        foreach (var command in commands)
            await TypeAsync(command);
    }

    /// <summary>Runs a command that only sets the scene, and so is left out of the transcript.</summary>
    public async Task<string> PrepareAsync(string command, int exitCode = 0)
    {
        using var output = new StringWriter();
        var actual = await RunAsync(command, NextHost(output, output, terminal: false));
        Assert.True(actual == exitCode, $"perfci {command} ended with {actual}:\n{output}");
        return output.ToString();
    }

    /// <summary>Notes what some part of the tool prints, and the exit code that it gives.</summary>
    public async Task ShowAsync(string title, bool terminal, Func<Host, Task<int>> act)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        using var bytes = new MemoryStream();
        var exitCode = await act(NextHost(output, error, terminal) with { OpenOut = () => bytes });

        transcript.Append("$ ").AppendLine(title).Append(output).Append(Encoding.UTF8.GetString(bytes.ToArray()));
        using var errorLines = new StringReader(error.ToString());
        while (errorLines.ReadLine() is { } line)
            transcript.Append("2> ").AppendLine(line);
        transcript.AppendLine(CultureInfo.InvariantCulture, $"[exit {exitCode}]").AppendLine();
    }

    /// <summary>Notes a file's text. JSON is indented, so that a change to it can be read.</summary>
    public void ShowFile(string path)
    {
        var text = Scratch.Read(path);
        ShowText(path, Path.GetExtension(path) == ".json" ? JsonNode.Parse(text).ToJsonString(Indented) : text);
    }

    public void ShowText(string title, string text) =>
        transcript.Append("=== ").AppendLine(title).AppendLine(text.TrimEnd()).AppendLine();

    public void Dispose()
    {
        Environment.CurrentDirectory = folderBefore;
        CultureInfo.CurrentCulture = cultureBefore;
        Scratch.Dispose();
    }

    private static async Task<int> RunAsync(string command, Host host)
    {
        using var interruption = new Interruption();
        return await App.RunAsync([.. CommandLineParser.SplitCommandLine(command)], host, interruption);
    }

    private static string Rounded(string number) =>
        double.Parse(number, CultureInfo.InvariantCulture).ToString("G9", CultureInfo.InvariantCulture);

    private Host NextHost(TextWriter output, TextWriter error, bool terminal)
    {
        now = now.AddHours(1);
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        return new(output, error, Variables.GetValueOrDefault, this) { OutIsTerminal = terminal };
    }

    [GeneratedRegex(@"(?<=\d{8}-\d{6})-[0-9a-f]{8}\b")]
    private static partial Regex RandomPartOfId();

    [GeneratedRegex(@"\d+\.\d{13,}(E-\d+)?")]
    private static partial Regex LongFraction();
}
