using Microsoft.Testing.Platform.CommandLine;
using Microsoft.Testing.Platform.Extensions;
using Microsoft.Testing.Platform.Extensions.CommandLine;
using Microsoft.VisualStudio.TestPlatform.Common.Filtering;

namespace PerfCI.TestAdapter;

/// <summary>Gives Microsoft.Testing.Platform the filter expressions of VSTest, through VSTest's own parser.</summary>
internal sealed class FilterOption : PlatformExtension, ICommandLineOptionsProvider
{
    private const string Name = "filter";

    public static Func<SuiteCase, bool> Of(ICommandLineOptions options)
    {
        if (!options.TryGetOptionArgumentList(Name, out var arguments) || arguments is not [var text])
            return _ => true;
        var expression = new TestCaseFilterExpression(new(text));
        return test => expression.MatchTestCase(VSTestListener.CaseOf(test), test.ValueOf);
    }

    public IReadOnlyCollection<CommandLineOption> GetCommandLineOptions() =>
        [
            new(
                Name,
                $"Take the tests that match an expression over {string.Join(", ", SuiteCase.FilterProperties)}.",
                ArgumentArity.ExactlyOne,
                isHidden: false
            ),
        ];

    public Task<ValidationResult> ValidateOptionArgumentsAsync(CommandLineOption commandOption, string[] arguments)
    {
        var fault = arguments is [[_, ..] text] ? new FilterExpressionWrapper(text).ParseError : "It is empty.";
        return fault is [_, ..] ? ValidationResult.InvalidTask(fault) : ValidationResult.ValidTask;
    }

    public Task<ValidationResult> ValidateCommandLineOptionsAsync(ICommandLineOptions commandLineOptions) =>
        ValidationResult.ValidTask;
}
