using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace PerfCI.Internal;

/// <summary>
/// Sees a test's task or lazy sequence through to its end, adding as little time and memory as it can.
/// </summary>
internal static class Completion
{
    [ThreadStatic]
    private static Signal? signal;

    /// <summary>The method that finishes a result of this type; null where a call's return is its end.</summary>
    public static MethodInfo? For(Type result)
    {
        if (typeof(Task).IsAssignableFrom(result))
            return new Action<Task>(ForTask).Method;
        if (result == typeof(ValueTask))
            return new Action<ValueTask>(ForValueTask).Method;
        if (result == typeof(IEnumerable))
            return new Action<IEnumerable>(ForSequence).Method;

        var name = !result.IsGenericType
            ? null
            : result.GetGenericTypeDefinition().FullName switch
            {
                "System.Threading.Tasks.ValueTask`1" => nameof(ForValueTaskOf),
                "System.Collections.Generic.IAsyncEnumerable`1" => nameof(ForAsyncSequenceOf),
                "System.Collections.Generic.IEnumerable`1"
                or "System.Linq.IOrderedEnumerable`1"
                or "System.Linq.IQueryable`1"
                or "System.Linq.IOrderedQueryable`1" => nameof(ForSequenceOf),
                _ => null,
            };
        return name is null ? null : typeof(Completion).GetMethod(name)?.MakeGenericMethod(result.GenericTypeArguments);
    }

    public static void ForSequence(IEnumerable? items)
    {
        if (items is null or ICollection)
            return;
        foreach (var _ in items)
            continue;
    }

    public static void ForSequenceOf<T>(IEnumerable<T>? items)
    {
        // Some of LINQ's lazy sequences pass for generic collections, but none for the plain kind.
        if (items is null or ICollection or ISet<T>)
            return;
        foreach (var _ in items)
            continue;
    }

    public static void ForAsyncSequenceOf<T>(IAsyncEnumerable<T> items)
    {
        var enumerator = items.GetAsyncEnumerator();
        try
        {
            while (ResultOf(enumerator.MoveNextAsync()))
                continue;
        }
        finally
        {
            ForValueTask(enumerator.DisposeAsync());
        }
    }

    public static void ForTask(Task task) => task.GetAwaiter().GetResult();

    public static void ForValueTask(ValueTask task)
    {
        var awaiter = task.ConfigureAwait(false).GetAwaiter();
        if (!awaiter.IsCompleted)
        {
            awaiter.UnsafeOnCompleted((signal ??= new()).Set);
            signal.Wait();
        }

        awaiter.GetResult();
    }

    public static void ForValueTaskOf<T>(ValueTask<T> task) => ResultOf(task);

    private static T ResultOf<T>(ValueTask<T> task)
    {
        var awaiter = task.ConfigureAwait(false).GetAwaiter();
        if (!awaiter.IsCompleted)
        {
            awaiter.UnsafeOnCompleted((signal ??= new()).Set);
            signal.Wait();
        }

        return awaiter.GetResult();
    }

    /// <summary>Stands in for AsTask, whose allocation would count as the test's.</summary>
    [SuppressMessage("Design", "CA1001", Justification = "The event holds no handle unless asked for one.")]
    private sealed class Signal
    {
        private readonly ManualResetEventSlim done = new();

        public Signal() => Set = done.Set;

        public Action Set { get; }

        public void Wait()
        {
            done.Wait();
            done.Reset();
        }
    }
}
