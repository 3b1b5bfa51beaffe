using System.Runtime.CompilerServices;
using Expression = System.Runtime.CompilerServices.CallerArgumentExpressionAttribute;
using File = System.Runtime.CompilerServices.CallerFilePathAttribute;
using Line = System.Runtime.CompilerServices.CallerLineNumberAttribute;

namespace PerfCI;

public sealed partial class Checks
{
    /// <summary>Checks that code throws an exception of a type, or of one derived from it.</summary>
    /// <returns>The exception, or null after a failed verification.</returns>
    public TException? Throws<TException>(
        Action actual,
        object? diagnostic = null,
        [Expression(nameof(actual))] string expression = "",
        [File] string file = "",
        [Line] int line = 0
    )
        where TException : Exception
    {
        // What an async void method throws cannot be caught, and would end the process.
        if (actual.Method.IsDefined(typeof(AsyncStateMachineAttribute), inherit: false))
            throw new InvalidTestException(
                $"Throws cannot wait for async code ({file}:{line}). Use await {level}.ThrowsAsync."
            );

        Exception? thrown = null;
        try
        {
            actual();
        }
        catch (Exception error) when (!EndsTheTest(error))
        {
            thrown = error;
        }

        return Judge<TException>(thrown, diagnostic, expression, file, line);
    }

    /// <summary>Checks that async code throws an exception of a type, or of one derived from it.</summary>
    /// <returns>The exception, or null after a failed verification.</returns>
    public async Task<TException?> ThrowsAsync<TException>(
        Func<Task> actual,
        object? diagnostic = null,
        [Expression(nameof(actual))] string expression = "",
        [File] string file = "",
        [Line] int line = 0
    )
        where TException : Exception
    {
        Exception? thrown = null;
        try
        {
            await actual().ConfigureAwait(false);
        }
        catch (Exception error) when (!EndsTheTest(error))
        {
            thrown = error;
        }

        return Judge<TException>(thrown, diagnostic, expression, file, line);
    }

    private static bool EndsTheTest(Exception error) =>
        error is CheckFailedException { Recorded: true } or InvalidTestException;

    private TException? Judge<TException>(
        Exception? thrown,
        object? diagnostic,
        string expression,
        string file,
        int line,
        [CallerMemberName] string check = ""
    )
        where TException : Exception
    {
        if (Matters(thrown is TException, file, line))
        {
            var actual = thrown is null ? "no exception" : ExceptionText.Headline(thrown);
            Report(
                new(thrown is TException, TypeNames.Short(typeof(TException)), actual, check: check),
                diagnostic,
                expression,
                file,
                line
            );
        }

        return thrown as TException;
    }
}
