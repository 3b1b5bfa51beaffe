namespace PerfCI.Internal;

/// <summary>
/// Carries checks, logs and exceptions to the running scope and the plugins. While a clock runs they wait,
/// so that no diagnostic or plugin is ever timed.
/// </summary>
internal sealed class EventQueue(Session session, IReadOnlyList<Plugin> plugins)
{
    private const int MostWaiting = 2 * Scope.MostLogLines;

    private static readonly object[] Levels =
    [
        Verbosity.None,
        Verbosity.Terse,
        Verbosity.Concise,
        Verbosity.Detailed,
        Verbosity.Verbose,
    ];
    private static int sessionsThatHearPasses;

    private readonly bool hearsPasses = plugins.Any(plugin =>
        plugin.GetType().GetMethod(nameof(Plugin.OnCheckPassed), [typeof(RunStep), typeof(CheckResult)])!.DeclaringType
        != typeof(Plugin)
    );

    private readonly EventRecorder recorder = new(session, plugins);
    private readonly object gate = new();

    // Each entry is a check, or a level followed by its message. Logging in timed code thus allocates nothing.
    private readonly Queue<object> waiting = new(MostWaiting);
    private HashSet<(string File, int Line)>? timedPasses;
    private bool failureWaits;
    private bool delivering;

    public static bool AnyHearsPasses => sessionsThatHearPasses > 0;

    private bool IsRepeat => session.Step.Call > 0;

    public void Open() => Interlocked.Add(ref sessionsThatHearPasses, hearsPasses ? 1 : 0);

    public void Close() => Interlocked.Add(ref sessionsThatHearPasses, hearsPasses ? -1 : 0);

    /// <summary>
    /// Passes are reported for a test's first call alone, and in timed code once for each line, so that samples pay
    /// nothing.
    /// </summary>
    public bool WantsPass(string file, int line)
    {
        if (!hearsPasses || IsRepeat || delivering)
            return false;
        lock (gate)
            return !Meter.IsTiming || (timedPasses ??= []).Add((file, line));
    }

    public void Check(CheckResult check)
    {
        lock (gate)
        {
            var scope = session.Scope;
            if (!check.Passed)
            {
                scope.Mark(EventRecorder.StatusAfter(check), incomplete: check.Level != CheckLevel.Verify);
                if (check.Level == CheckLevel.Verify && ++scope.FailedChecks > Scope.MostProblems)
                    return;
                failureWaits = true;
            }

            waiting.Enqueue(check);
            if (!Meter.IsTiming)
                Deliver();
        }
    }

    public void Log(Verbosity level, object message)
    {
        lock (gate)
        {
            if (waiting.Count < MostWaiting - 1)
            {
                waiting.Enqueue(Levels[Math.Clamp((int)level, 0, Levels.Length - 1)]);
                waiting.Enqueue(message);
            }

            if (!Meter.IsTiming)
                Deliver();
        }
    }

    public void Thrown(Exception error)
    {
        lock (gate)
        {
            failureWaits = true;
            Deliver();
            foreach (
                var cause in error is AggregateException { InnerExceptions.Count: > 0 } several
                    ? several.Flatten().InnerExceptions.Take(Scope.MostProblems)
                    : [error]
            )
                recorder.Record(cause);
        }
    }

    /// <summary>
    /// Hands over what waits. A repeated call's messages go on waiting, and are shown only if that call fails.
    /// </summary>
    public void Deliver()
    {
        lock (gate)
        {
            if (delivering || (IsRepeat && !failureWaits))
                return;

            delivering = true;
            try
            {
                // A plugin that logs what it hears would otherwise never let the queue run dry.
                for (var left = 2 * MostWaiting; left > 0 && waiting.TryDequeue(out var next); left--)
                {
                    if (next is CheckResult check)
                        recorder.Record(check);
                    else
                        recorder.Record((Verbosity)next, new(waiting.Dequeue(), session.Scope.Attachments));
                }
            }
            finally
            {
                delivering = false;
            }
        }
    }

    /// <summary>Forgets what a call that passed has logged.</summary>
    public void EndCall()
    {
        lock (gate)
        {
            waiting.Clear();
            timedPasses = null;
            failureWaits = false;
        }
    }
}
