namespace PerfCI.Cli.Tests.Ci;

/// <summary>
/// A call of the tool within the test's process, with its own variables and a clock on which waiting takes no time.
/// </summary>
internal sealed class InProcessJob : TimeProvider, IDisposable
{
    private readonly Interruption interruption = new();

    public Dictionary<string, string> Variables { get; } = [];

    public StringWriter Out { get; } = new();

    public StringWriter Error { get; } = new();

    public List<TimeSpan> Waits { get; } = [];

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    /// <summary>Sets variables from lines of NAME=value.</summary>
    public InProcessJob With(params string[] settings)
    {
        foreach (var parts in settings.Select(setting => setting.Split('=', 2)))
            Variables[parts[0]] = parts[1];
        return this;
    }

    public Identity Identify(params string[] arguments)
    {
        var call = Gate(arguments);
        return BuildIdentity.Resolve(call.Pipeline, BuildFlags.Read(call), null);
    }

    public Task PublishAsync(Outcome outcome, string folder = null, params string[] arguments) =>
        CiPublisher.PublishAsync(Gate(arguments).Pipeline, outcome, folder, ExitCode.Of(outcome));

    public override long GetTimestamp() => Waits.Sum(wait => wait.Ticks);

    public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period)
    {
        Waits.Add(dueTime);
        return base.CreateTimer(callback, state, TimeSpan.Zero, period);
    }

    public void Dispose() => interruption.Dispose();

    private Invocation Gate(string[] arguments) =>
        new(
            new GateCommand().Parse(["-", .. arguments]),
            new(Out, Error, Variables.GetValueOrDefault, this),
            interruption
        );
}
