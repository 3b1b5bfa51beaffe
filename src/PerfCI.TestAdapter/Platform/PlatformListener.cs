using Microsoft.Testing.Extensions.TrxReport.Abstractions;
using Microsoft.Testing.Platform.Extensions.Messages;

namespace PerfCI.TestAdapter;

/// <summary>Puts tests and outcomes into the terms of Microsoft.Testing.Platform.</summary>
internal sealed class PlatformListener(Action<TestNode> publish, Action<string> warn) : IListener
{
    public void Found(SuiteCase test) => Publish(test, [DiscoveredTestNodeStateProperty.CachedInstance]);

    public void Started(SuiteCase test) => Publish(test, [InProgressTestNodeStateProperty.CachedInstance]);

    public void Ended(SuiteCase test, CaseOutcome outcome)
    {
        var now = DateTimeOffset.Now;
        List<IProperty> properties =
        [
            outcome.Ending switch
            {
                Ending.Passed => PassedTestNodeStateProperty.CachedInstance,
                Ending.Skipped => new SkippedTestNodeStateProperty(outcome.Message),
                _ => new FailedTestNodeStateProperty(new TestFailedException(outcome)),
            },
            new TimingProperty(new(now - outcome.Duration, now, outcome.Duration)),
            new TrxFullyQualifiedTypeNameProperty(test.Info.Class),
            new TrxCategoriesProperty([.. test.Info.Tags]),
            .. outcome.Attachments.Select(file => new FileArtifactProperty(new(file), Path.GetFileName(file))),
        ];
        if (outcome.Ending != Ending.Passed)
            properties.Add(new TrxExceptionProperty(outcome.Message, outcome.StackTrace));
        if (string.Join('\n', outcome.Output) is [_, ..] output)
        {
            properties.Add(new StandardOutputProperty(output));
            properties.Add(new TrxMessagesProperty([new StandardOutputTrxMessage(output)]));
        }

        Publish(test, properties);
    }

    public void Warn(string text) => warn(text);

    private static IEnumerable<IProperty> Description(SuiteCase test)
    {
        var (info, method) = (test.Info, test.Runnable?.Method);
        yield return new TestMethodIdentifierProperty(
            method?.ReflectedType?.Assembly.FullName ?? Path.GetFileNameWithoutExtension(test.Assembly),
            info.Namespace,
            info.Class[info.Namespace.Length..].TrimStart('.'),
            info.Method,
            methodArity: 0,
            [.. method?.GetParameters().Select(parameter => parameter.ParameterType.ToString()) ?? []],
            (method?.ReturnType ?? typeof(void)).ToString()
        );
        if (info.Source is { } source)
            yield return new TestFileLocationProperty(source.File, new(new(source.Line, 0), new(source.Line, 0)));
        foreach (var tag in info.Tags)
            yield return new TestMetadataProperty(SuiteCase.TagTrait, tag);
    }

    private void Publish(SuiteCase test, IEnumerable<IProperty> state) =>
        publish(
            new()
            {
                Uid = test.Id.ToString(),
                DisplayName = test.Info.Name,
                Properties = new(state.Concat(Description(test))),
            }
        );

    /// <summary>The platform takes a failure's place only from an exception's stack trace.</summary>
    private sealed class TestFailedException(CaseOutcome outcome) : Exception(outcome.Message)
    {
        public override string StackTrace => outcome.StackTrace;
    }
}
