using System.CommandLine;
using System.CommandLine.Help;
using PerfCI.Reports;

namespace PerfCI.Cli;

/// <summary>Parses a command line, runs its command and turns errors into plain messages.</summary>
internal static class App
{
    private const string TraceVariable = "PERFCI_TRACE";

    /// <summary>In the order of the help.</summary>
    private static readonly Entry[] Entries =
    [
        new("init", () => new InitCommand()),
        new("run", () => new RunCommand()),
        new("test", () => new TestCommand()),
        new("list", () => new ListCommand()),
        new("compare", () => new CompareCommand()),
        new("bisect", () => new BisectCommand()),
        new("profile", () => new ProfileCommand()),
        new("convert", () => new ConvertCommand()),
        new("summary", () => new SummaryCommand()),
        new("record", () => new RecordCommand()),
        new("gate", () => new GateCommand()),
        new("history", () => new HistoryCommand()),
        new("changes", () => new ChangesCommand()),
        new("accept", () => new AcceptCommand()),
        new("backtest", () => new BacktestCommand()),
        new("report", () => new ReportCommand()),
        new("sync", () => new SyncCommand()),
        new("comment", () => new CommentCommand()),
    ];

    public static Command Commands() => Root(Entries);

    // Building every command loads most of the tool, which a small conversion would notice.
    private static Command CommandsFor(string word) =>
        Array.Find(Entries, entry => entry.Name == word) is { } named ? Root([named]) : Commands();

    private static Command Root(Entry[] commands)
    {
        var root = new Command(
            "perfci",
            "Performance tests for CI: measure, export, keep history and fail on a slowdown."
        )
        {
            new HelpOption { Action = new ExampleHelp(["perfci init github", "perfci run", "perfci compare main"]) },
            new VersionOption(),
        };
        foreach (var command in commands)
            root.Add(command.Create());
        return root;
    }

    public static async Task<int> RunAsync(string[] arguments, Host host, Interruption interruption)
    {
        int exitCode;
        try
        {
            exitCode = await DispatchAsync(arguments is [] ? ["--help"] : arguments, host, interruption);
        }
        catch (OperationCanceledException) when (interruption.ExitCode is not null)
        {
            exitCode = ExitCode.CouldNotRun;
        }
        catch (Exception error)
        {
            host.Error.WriteLine(SafeText.Lines($"error: {Passwords.Hide(Explain(error, host))}"));
            exitCode = ExitCode.CouldNotRun;
        }

        if (interruption.ExitCode is not null)
            host.Error.WriteLine(Interruption.Message);
        return interruption.ExitCode ?? exitCode;
    }

    private static async Task<int> DispatchAsync(string[] arguments, Host host, Interruption interruption)
    {
        // Without response files, a test or file whose name starts with @ stays a name.
        var parsed = CommandsFor(arguments[0])
            .Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.CommandResult.Command is not PerfCommand command || parsed.Action is ExampleHelp)
        {
            if (parsed.Action is not ExampleHelp)
                Usage.Check(parsed);
            var streams = new InvocationConfiguration
            {
                Output = host.Out,
                Error = host.Error,
                EnableDefaultExceptionHandler = false,
            };
            return parsed.Invoke(streams);
        }

        var call = new Invocation(parsed, host, interruption);
        try
        {
            Usage.Check(parsed);

            // Some settings are first read after minutes of measuring, which is too late to refuse them.
            foreach (var option in command.Options.OfType<SettingOption>())
                call.Pipeline.Settings.Check(option.Setting);
            return await command.RunAsync(call);
        }
        catch
        {
            command.Abandon(call);
            throw;
        }
        finally
        {
            call.Pipeline.ReleaseCaveats();
            call.ClearProgress();
        }
    }

    private static string Explain(Exception error, Host host) =>
        error switch
        {
            _ when host.Variable(TraceVariable) is not null => error.ToString(),
            PerfCIException or IOException or UnauthorizedAccessException => Wording.Of(error),
            AggregateException { InnerException: { } inner } => Explain(inner, host),
            _ => $"PerfCI met a fault of its own ({error.GetType().Name}: {error.Message}). "
                + $"Set {TraceVariable}=1 to see where.",
        };

    private sealed record Entry(string Name, Func<PerfCommand> Create);
}
