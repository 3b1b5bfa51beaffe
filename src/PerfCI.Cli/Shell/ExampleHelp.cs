using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;

namespace PerfCI.Cli;

/// <summary>The parser's own help, followed by the command's examples.</summary>
internal sealed class ExampleHelp(IReadOnlyList<string> toolExamples) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        // The parser would list a parent's arguments too, which no subcommand reads. Nothing is parsed after this.
        (parseResult.CommandResult.Parent as CommandResult)?.Command.Arguments.Clear();
        new HelpAction().Invoke(parseResult);
        var output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (var example in (parseResult.CommandResult.Command as PerfCommand)?.Examples ?? toolExamples)
            output.WriteLine($"  {example}");
        return ExitCode.Passed;
    }
}
