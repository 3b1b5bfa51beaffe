using System.Diagnostics;
using System.IO.Pipes;
using System.Threading.Channels;
using PerfCI.Worker;

namespace PerfCI.Runner;

/// <summary>
/// A running worker: its messages, its output and its end. Disposing it ends everything that it started.
/// </summary>
internal sealed class WorkerProcess : IAsyncDisposable
{
    // A descendant that left the worker's group may hold the pipes open for ever.
    private static readonly TimeSpan Straggling = TimeSpan.FromSeconds(2);

    // While a worker is being started, any other new process would inherit its pipes.
    private static readonly object Starting = new();

    private readonly Channel<object> replies = Channel.CreateUnbounded<object>();
    private readonly AnonymousPipeServerStream lifeline;
    private readonly Process process;
    private readonly Wire wire;
    private readonly Task ended;

    public WorkerProcess(ProcessStartInfo start)
    {
        Secrets.Withhold(start);

        lock (Starting)
        {
            AnonymousPipeServerStream[] pipes =
            [
                Pipe(PipeDirection.Out),
                Pipe(PipeDirection.In),
                Pipe(PipeDirection.Out),
            ];
            (wire, lifeline) = (new(pipes[1], pipes[0]), pipes[2]);
            process = Start(start, pipes);
        }

        Id = process.Id;
        process.StandardInput.Close();
        OfferToOutOfMemoryKiller();
        ended = WatchAsync(
            Task.WhenAll(
                InThread(Listen),
                InThread(() => Output.Read(process.StandardOutput.BaseStream)),
                InThread(() => Output.Read(process.StandardError.BaseStream))
            )
        );
    }

    public int Id { get; }

    public WorkerOutput Output { get; } = new();

    /// <summary>Known once <see cref="ReceiveAsync"/> has given null.</summary>
    public int ExitCode => process.ExitCode;

    public void Send(object request)
    {
        try
        {
            wire.Send(request);
        }
        catch (IOException)
        {
            // The worker has died, which the next reply shows.
        }
    }

    /// <summary>The next message; null once the worker has ended and its output is read.</summary>
    public async Task<object?> ReceiveAsync(CancellationToken stopping) =>
        await replies.Reader.WaitToReadAsync(stopping) && replies.Reader.TryRead(out var reply) ? reply : null;

    /// <summary>Gives the worker a while to end by itself, and then ends it with all its descendants.</summary>
    public async Task EndAsync(TimeSpan patience)
    {
        if (await Task.WhenAny(ended, Task.Delay(patience)) != ended)
            await Processes.StopTreeAsync(process);
        await ended;
    }

    public async ValueTask DisposeAsync()
    {
        await EndAsync(TimeSpan.Zero);
        await lifeline.DisposeAsync();
        wire.Dispose();
        process.Dispose();
    }

    private static AnonymousPipeServerStream Pipe(PipeDirection direction) =>
        new(direction, HandleInheritability.Inheritable);

    private static Task InThread(Action read) =>
        Task.Factory.StartNew(read, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static Process Start(ProcessStartInfo start, AnonymousPipeServerStream[] pipes)
    {
        foreach (var pipe in pipes)
            start.ArgumentList.Add(pipe.GetClientHandleAsString());
        try
        {
            return Processes.Start(start, "Tests run in worker processes, which need the dotnet command.");
        }
        catch (PerfCIException)
        {
            Array.ForEach(pipes, pipe => pipe.Dispose());
            throw;
        }
        finally
        {
            Array.ForEach(pipes, pipe => pipe.DisposeLocalCopyOfClientHandle());
        }
    }

    /// <summary>When a test exhausts the machine's memory, Linux should end that test and not the run.</summary>
    private void OfferToOutOfMemoryKiller()
    {
        try
        {
            if (OperatingSystem.IsLinux())
                File.WriteAllText($"/proc/{Id}/oom_score_adj", "1000");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Without it, the system still prefers the largest process.
        }
    }

    private void Listen()
    {
        try
        {
            while (wire.Receive() is { } reply)
                replies.Writer.TryWrite(reply);
        }
        catch (Exception error)
        {
            replies.Writer.TryWrite(
                new Refused($"The worker's messages could not be read ({error.Message})", error.ToString())
            );
        }
    }

    private async Task WatchAsync(Task reading)
    {
        await process.WaitForExitAsync();
        ProcessGroup.End(Id);
        await Task.WhenAny(reading, Task.Delay(Straggling));
        replies.Writer.TryComplete();
    }
}
