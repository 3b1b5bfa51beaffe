using System.CommandLine;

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

    protected void Accept(params IEnumerable<Option> options)
    {
        foreach (var option in options.Where(option => !Options.Contains(option)))
            Options.Add(option);
    }
}
