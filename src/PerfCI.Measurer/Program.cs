using System.Runtime.InteropServices;
using System.Text.Json;

namespace PerfCI.Measurer;

/// <summary>Measures the tests that the adapter asks for, by the settings of perfci.json and the environment.</summary>
internal static class Program
{
    private static async Task<int> Main()
    {
        Console.WriteLine(MeasureRequest.Prompt);
        if (Console.ReadLine() is not ['{', ..] line)
            return Complain("This program is started by PerfCI.TestAdapter. Use dotnet test.");

        // Ctrl-C reaches the adapter too, which then ends this input. So does its death.
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);
        var stopping = new CancellationTokenSource();
        new Thread(() =>
        {
            Console.In.ReadToEnd();
            stopping.Cancel();
        })
        {
            IsBackground = true,
        }.Start();

        try
        {
            var request = JsonSerializer.Deserialize(line, MeasurerJson.Default.MeasureRequest);
            await new Measuring(request ?? throw new JsonException(), Console.Out).RunAsync(stopping.Token);
            return 0;
        }
        catch (PerfCIException error)
        {
            return Complain(Wording.Of(error));
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            return Complain(CaseOutcome.Cancelled);
        }
    }

    private static int Complain(string cause)
    {
        Console.Error.WriteLine(cause);
        return 2;
    }
}
