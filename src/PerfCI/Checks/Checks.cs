using System.Runtime.CompilerServices;
using Expression = System.Runtime.CompilerServices.CallerArgumentExpressionAttribute;
using File = System.Runtime.CompilerServices.CallerFilePathAttribute;
using Line = System.Runtime.CompilerServices.CallerLineNumberAttribute;

namespace PerfCI;

/// <summary>
/// The checks that <c>Verify</c>, <c>Assume</c>, <c>Assert</c> and <c>FatalAssert</c> share. Each takes an optional
/// diagnostic: text, a <c>Func&lt;string&gt;</c> or an <see cref="IDiagnostic"/>. The compiler fills in the arguments
/// after it.
/// </summary>
public sealed partial class Checks
{
    private readonly CheckLevel level;

    internal Checks(CheckLevel level) => this.level = level;

    /// <summary>Checks that a condition holds.</summary>
    public void True(
        bool actual,
        object? diagnostic = null,
        [Expression(nameof(actual))] string expression = "",
        [File] string file = "",
        [Line] int line = 0
    )
    {
        if (Matters(actual, file, line))
            Report(new(actual, "true", actual ? "true" : "false"), diagnostic, expression, file, line);
    }

    /// <summary>Checks that a condition does not hold.</summary>
    public void False(
        bool actual,
        object? diagnostic = null,
        [Expression(nameof(actual))] string expression = "",
        [File] string file = "",
        [Line] int line = 0
    )
    {
        if (Matters(!actual, file, line))
            Report(new(!actual, "false", actual ? "true" : "false"), diagnostic, expression, file, line);
    }

    /// <summary>Checks that a value is null.</summary>
    public void Null<T>(
        T actual,
        object? diagnostic = null,
        [Expression(nameof(actual))] string expression = "",
        [File] string file = "",
        [Line] int line = 0
    )
    {
        var passed = Equality<T>.IsNull(actual);
        if (Matters(passed, file, line))
            Report(new(passed, "null", Shown.Value(actual)), diagnostic, expression, file, line);
    }

    /// <summary>Checks that a value is not null.</summary>
    public void NotNull<T>(
        T actual,
        object? diagnostic = null,
        [Expression(nameof(actual))] string expression = "",
        [File] string file = "",
        [Line] int line = 0
    )
    {
        var passed = !Equality<T>.IsNull(actual);
        if (Matters(passed, file, line))
            Report(new(passed, "a value", Shown.Value(actual)), diagnostic, expression, file, line);
    }

    /// <summary>Checks that two references are the same instance.</summary>
    public void Same(
        object? expected,
        object? actual,
        object? diagnostic = null,
        [Expression(nameof(actual))] string expression = "",
        [File] string file = "",
        [Line] int line = 0
    )
    {
        var passed = ReferenceEquals(expected, actual);
        if (Matters(passed, file, line))
            Report(
                new(passed, $"the same instance as {Shown.Value(expected)}", Shown.Value(actual)),
                diagnostic,
                expression,
                file,
                line
            );
    }

    /// <summary>Checks that two references are different instances.</summary>
    public void NotSame(
        object? unexpected,
        object? actual,
        object? diagnostic = null,
        [Expression(nameof(actual))] string expression = "",
        [File] string file = "",
        [Line] int line = 0
    )
    {
        var passed = !ReferenceEquals(unexpected, actual);
        if (Matters(passed, file, line))
            Report(
                new(passed, $"another instance than {Shown.Value(unexpected)}", Shown.Value(actual)),
                diagnostic,
                expression,
                file,
                line
            );
    }

    /// <summary>Checks that a value is of a type, or of one derived from it.</summary>
    public void InstanceOf<T>(
        object? actual,
        object? diagnostic = null,
        [Expression(nameof(actual))] string expression = "",
        [File] string file = "",
        [Line] int line = 0
    )
    {
        if (Matters(actual is T, file, line))
            Report(
                new(actual is T, $"an instance of {TypeNames.Short(typeof(T))}", Shown.WithType(actual)),
                diagnostic,
                expression,
                file,
                line
            );
    }

    /// <summary>Checks that a value meets a constraint of your own.</summary>
    public void That<T>(
        T actual,
        IConstraint<T> constraint,
        object? diagnostic = null,
        [Expression(nameof(actual))] string expression = "",
        [File] string file = "",
        [Line] int line = 0
    )
    {
        var passed = constraint.IsSatisfiedBy(actual);
        if (Matters(passed, file, line))
            Report(new(passed, constraint.Description, Shown.Value(actual)), diagnostic, expression, file, line);
    }

    /// <summary>Fails without a condition.</summary>
    public void Fail(object? diagnostic = null, [File] string file = "", [Line] int line = 0) =>
        Report(new(false, "", ""), diagnostic, "", file, line);

    /// <summary>
    /// Checks may stand in timed code, so one that holds does no more than this unless a plugin listens.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Matters(bool passed, string file, int line) =>
        !passed || (EventQueue.AnyHearsPasses && Session.Current?.Events.WantsPass(file, line) == true);

    private void Report(Finding finding, object? diagnostic, string expression, string file, int line)
    {
        var session = Session.Current;
        var attachments = session?.Scope.Attachments ?? new(RunOptions.DefaultOutputFolder, "checks");
        var check = new CheckResult(level, finding, expression, new(file, line), new(diagnostic, attachments));

        // Outside a run nothing would record the failure, so every level throws.
        if (session is null)
            throw new CheckFailedException(check.ToString(), recorded: false);

        session.Events.Check(check);
        if (!finding.Passed && level != CheckLevel.Verify)
            throw new CheckFailedException($"{level}.{finding.Check} failed at {file}:{line}.", recorded: true);
    }
}
