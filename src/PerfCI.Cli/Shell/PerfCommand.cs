using System.CommandLine;
using PerfCI.Reports;

namespace PerfCI.Cli;

/// <summary>A command of the tool: its options, an example for its help, and what it does.</summary>
internal abstract class PerfCommand : Command
{
    protected PerfCommand(string name, string description, params string[] examples)
        : base(name, description)
    {
        Examples = examples;
        // Without an action, the parser would demand a subcommand of a command that has some.
        SetAction(_ => { });
    }

    public IReadOnlyList<string> Examples { get; }

    /// <summary>
    /// Returns the exit code. A <see cref="PerfCIException"/> ends the call with its message and code 2.
    /// </summary>
    public abstract Task<int> RunAsync(Invocation call);

    /// <summary>Called where the command fails, even if its arguments could not be parsed.</summary>
    public virtual void Abandon(Invocation call) { }

    /// <summary>Prints what a command has to show, and ends it well.</summary>
    protected static Task<int> Done(Invocation call, ICommandReport report)
    {
        Printer.Print(call, report);
        return Task.FromResult(ExitCode.Passed);
    }

    /// <summary>Adds flags, in the order of the help.</summary>
    protected void Accept(params IEnumerable<Option> options)
    {
        foreach (var option in options)
            Options.Add(option);
    }

    protected void Accept(params IEnumerable<Setting> settings) => Accept(SettingOption.Of(settings));
}
