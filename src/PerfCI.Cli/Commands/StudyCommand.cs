using System.CommandLine;

namespace PerfCI.Cli;

/// <summary>A command that studies one branch's history.</summary>
internal abstract class StudyCommand : PerfCommand
{
    private static readonly Option<string> Branch = Flag.Of(
        "--branch",
        "NAME",
        "The branch to study. Default: the one whose history is the baseline."
    );

    private static readonly Argument<string> Test = new("TEST")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = "A test's name, or a pattern with * and ?. Default: all tests.",
    };

    private readonly Option<string> last;

    /// <param name="meaningOfLast">The help for --last.</param>
    protected StudyCommand(string name, string description, string meaningOfLast, params string[] examples)
        : base(name, description, examples)
    {
        last = Flag.Of("--last", "N", meaningOfLast);
        Arguments.Add(Test);
        Accept(last);
        Accept(RuleSettings.Threshold, RuleSettings.Statistic);
        Accept(Branch);
        Accept([BuildIdentity.Testbed, .. Histories.Settings]);
        Accept(Flag.Json);
    }

    protected StudyRequest Read(Invocation call) =>
        new(call.Get(Test), BuildFlags.Filled(call, Branch), call.Get(last, Values.Count(1)));
}
