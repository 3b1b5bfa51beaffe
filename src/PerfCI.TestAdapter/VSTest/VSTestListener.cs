using Microsoft.VisualStudio.TestPlatform.ObjectModel;
using Microsoft.VisualStudio.TestPlatform.ObjectModel.Adapter;
using Microsoft.VisualStudio.TestPlatform.ObjectModel.Logging;
using VSTestResult = Microsoft.VisualStudio.TestPlatform.ObjectModel.TestResult;

namespace PerfCI.TestAdapter;

/// <summary>Puts tests and outcomes into VSTest's terms.</summary>
internal sealed class VSTestListener(IFrameworkHandle handle) : IListener
{
    private static readonly Uri Executor = new(VSTestAdapter.Address);

    // The TRX logger takes a test's categories from this property alone.
    private static readonly TestProperty Categories = TestProperty.Register(
        "MSTestDiscoverer.TestCategory",
        "TestCategory",
        typeof(string[]),
        TestPropertyAttributes.Hidden,
        typeof(TestCase)
    );

    public static TestCase CaseOf(SuiteCase test)
    {
        var listed = new TestCase(test.FullyQualifiedName, Executor, test.Assembly)
        {
            Id = test.Id,
            DisplayName = test.Info.Name,
            CodeFilePath = test.Info.Source?.File,
            LineNumber = test.Info.Source?.Line ?? -1,
        };
        listed.Traits.AddRange(test.Info.Tags.Select(tag => new Trait(SuiteCase.TagTrait, tag)));
        listed.SetPropertyValue(Categories, test.Info.Tags.ToArray());
        return listed;
    }

    public void Started(SuiteCase test) => handle.RecordStart(CaseOf(test));

    public void Ended(SuiteCase test, CaseOutcome outcome)
    {
        var now = DateTimeOffset.Now;
        var result = new VSTestResult(CaseOf(test))
        {
            DisplayName = test.Info.Name,
            Outcome = outcome.Ending switch
            {
                Ending.Passed => TestOutcome.Passed,
                Ending.Skipped => TestOutcome.Skipped,
                _ => TestOutcome.Failed,
            },
            ErrorMessage = outcome.Message is "" ? null : outcome.Message,
            ErrorStackTrace = outcome.StackTrace is "" ? null : outcome.StackTrace,
            ComputerName = Environment.MachineName,
            StartTime = now - outcome.Duration,
            EndTime = now,
            Duration = outcome.Duration,
        };
        if (outcome.Output.Count > 0)
            result.Messages.Add(new(TestResultMessage.StandardOutCategory, string.Join('\n', outcome.Output)));
        if (outcome.Attachments.Count > 0)
            result.Attachments.Add(SetOf(outcome.Attachments));

        // Data collectors attach their files at a test's end, so that comes before its result.
        handle.RecordEnd(result.TestCase, result.Outcome);
        handle.RecordResult(result);
    }

    public void Warn(string text) => handle.SendMessage(TestMessageLevel.Warning, text);

    private static AttachmentSet SetOf(IEnumerable<string> files)
    {
        var set = new AttachmentSet(Executor, "PerfCI");
        foreach (var file in files)
            set.Attachments.Add(UriDataAttachment.CreateFrom(file, Path.GetFileName(file)));
        return set;
    }
}
