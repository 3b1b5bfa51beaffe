using System.CommandLine;
using PerfCI.Reports;

namespace PerfCI.Cli;

/// <summary>One call of a command: its arguments, and the streams that it talks through.</summary>
internal sealed class Invocation : IAudience
{
    private readonly ProgressDisplay progress;

    public Invocation(ParseResult arguments, Host host, Interruption interruption)
    {
        (Arguments, Host, progress) = (arguments, host, new(host));
        var settings = new SettingValues(SettingOption.GivenIn(arguments), new(host.ReadVariable));
        Pipeline = new(settings, host.Clock, this, interruption.Watch);
    }

    public ParseResult Arguments { get; }

    public Host Host { get; }

    /// <summary>The call as the pipeline sees it.</summary>
    public CallContext Pipeline { get; }

    /// <summary>For results.</summary>
    public TextWriter Out => Cleared(Host.Out);

    /// <summary>For warnings and remarks.</summary>
    public TextWriter Error => Cleared(Host.Error);

    public bool Json => Arguments.GetValue(Flag.Json);

    public T? Get<T>(Argument<T> argument) => Arguments.GetValue(argument);

    public T? Get<T>(Option<T> option) => Arguments.GetValue(option);

    /// <summary>A flag's text as a number or the like, or null where it is not given.</summary>
    public T? Get<T>(Option<string> option, ValueKind<T> kind) =>
        Get(option) is { } text ? kind.Read(new(text, option.Name)) : default;

    /// <summary>
    /// What a command line that may be faulty is meant to read: the words of these flags and arguments, and any other
    /// that names a file, as after a misspelt flag.
    /// </summary>
    public IEnumerable<string> FilesNamed(params IEnumerable<Symbol> inputs) =>
        inputs
            .SelectMany(input => Arguments.GetResult(input)?.Tokens ?? [])
            .Concat(Arguments.Tokens.Where(token => File.Exists(token.Value)))
            .Select(token => token.Value);

    public void Report(RunProgress value) => progress.Report(value);

    public void Warn(Note note) => Tell($"warning: {Wording.Of(note)}");

    public void Tell(string sentence) => Error.WriteLine(SafeText.Lines(Passwords.Hide(sentence)));

    // A CI service reads commands from both streams, and with --json standard output is taken.
    public void TellService(string command) => (Json ? Error : Out).WriteLine(command);

    public void ClearProgress() => progress.Clear();

    private TextWriter Cleared(TextWriter writer)
    {
        progress.Clear();
        return writer;
    }
}
