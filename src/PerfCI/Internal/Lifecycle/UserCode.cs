using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace PerfCI.Internal;

/// <summary>Calls the author's code to its end, and lets its exceptions through unwrapped.</summary>
internal static class UserCode
{
    public static void Wait(Task task) => task.GetAwaiter().GetResult();

    public static object Construct(Type type) =>
        type.GetConstructor([])!.Invoke(BindingFlags.DoNotWrapExceptions, null, [], null);

    /// <summary>Calls a delegate that takes no arguments, whatever it returns.</summary>
    public static object? Call(Delegate lazy) => Call(lazy.GetType().GetMethod(nameof(Action.Invoke))!, lazy);

    public static object? Call(MethodInfo method, object? target, params object?[] arguments) =>
        method.Invoke(target, BindingFlags.DoNotWrapExceptions, null, arguments, null);

    public static void Invoke(MethodInfo method, object? target, params object?[] arguments)
    {
        var result = Call(method, target, arguments);
        if (result is Task task)
            Wait(task);
        else if (result is not null && method.ReturnType.GetMethod(nameof(Task.GetAwaiter), []) is { } getAwaiter)
            WaitFor(Call(getAwaiter, result)!);
    }

    /// <summary>Throws one error as it is, and several together.</summary>
    public static void ThrowAll(IReadOnlyList<Exception> errors)
    {
        if (errors is [var only])
            ExceptionDispatchInfo.Throw(only);
        if (errors.Count > 1)
            throw new AggregateException(errors);
    }

    // Only a Task may be asked for its result before it is done.
    private static void WaitFor(object awaiter)
    {
        if (
            awaiter is INotifyCompletion pending
            && awaiter.GetType().GetProperty(nameof(TaskAwaiter.IsCompleted))?.GetValue(awaiter) is false
        )
        {
            var done = new TaskCompletionSource();
            pending.OnCompleted(done.SetResult);
            Wait(done.Task);
        }

        Call(awaiter.GetType().GetMethod(nameof(TaskAwaiter.GetResult))!, awaiter);
    }
}
