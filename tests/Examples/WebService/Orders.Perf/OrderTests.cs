using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.Extensions.DependencyInjection;
using Orders;
using PerfCI;

namespace Examples;

public sealed class OrderTests : PerfTestCase, IDisposable
{
    private readonly WebApplicationFactory<Program> service = new();
    private readonly HttpClient client;

    public OrderTests()
    {
        client = service.CreateClient();

        // The service's threads count, and each query is put down to the call that is running.
        service.Services.GetRequiredService<Database>().Querying += (_, _) => RecordCount("queries", 1);
    }

    [PerfTest]
    public async Task List() => Verify.True((await client.GetStringAsync("/customers/7/orders")).Length > 1000);

    public void Dispose() => service.Dispose();
}
