using System.Reflection;
using Microsoft.Testing.Platform.Configurations;
using Microsoft.Testing.Platform.Extensions.Messages;
using Microsoft.Testing.Platform.Extensions.OutputDevice;
using Microsoft.Testing.Platform.Extensions.TestFramework;
using Microsoft.Testing.Platform.OutputDevice;
using Microsoft.Testing.Platform.Requests;
using Microsoft.Testing.Platform.Services;

namespace PerfCI.TestAdapter;

/// <summary>Lists and runs a suite for Microsoft.Testing.Platform.</summary>
internal sealed class PlatformFramework(Assembly assembly, IServiceProvider services)
    : PlatformExtension,
        ITestFramework,
        IDataProducer,
        IOutputDeviceDataProducer
{
    public Type[] DataTypesProduced => [typeof(TestNodeUpdateMessage)];

    public Task<CreateTestSessionResult> CreateTestSessionAsync(CreateTestSessionContext context) =>
        Task.FromResult(new CreateTestSessionResult { IsSuccess = true });

    public Task<CloseTestSessionResult> CloseTestSessionAsync(CloseTestSessionContext context) =>
        Task.FromResult(new CloseTestSessionResult { IsSuccess = true });

    public async Task ExecuteRequestAsync(ExecuteRequestContext context)
    {
        try
        {
            if (context.Request is TestExecutionRequest request)
                await Task.Factory.StartNew(() => Execute(request, context), TaskCreationOptions.LongRunning);
        }
        finally
        {
            context.Complete();
        }
    }

    /// <summary>The tests that were chosen in an IDE, or by their ids.</summary>
    private static Func<SuiteCase, bool> Chosen(ITestExecutionFilter filter)
    {
        var ids = (filter as TestNodeUidListFilter)?.TestNodeUids.Select(id => id.Value).ToHashSet();
        return test => ids?.Contains(test.Id.ToString()) != false;
    }

    private void Execute(TestExecutionRequest request, ExecuteRequestContext context)
    {
        var resultsFolder = Path.GetFullPath(services.GetConfiguration().GetTestResultDirectory());
        var listener = new PlatformListener(Publish, Warn);
        var suite = new HostedSuite(assembly);
        foreach (var warning in suite.Warnings)
            Warn(warning);

        var tests = suite.Cases.Where(Chosen(request.Filter)).Where(FilterOption.Of(services.GetCommandLineOptions()));
        if (request is DiscoverTestExecutionRequest)
            tests.ToList().ForEach(listener.Found);
        else
            suite.Run([.. tests], resultsFolder, listener, context.CancellationToken);

        void Publish(TestNode node) =>
            context.MessageBus.PublishAsync(this, new TestNodeUpdateMessage(request.Session.SessionUid, node)).Wait();
    }

    private void Warn(string text) =>
        services.GetOutputDevice().DisplayAsync(this, new WarningMessageOutputDeviceData(text), default).Wait();
}
