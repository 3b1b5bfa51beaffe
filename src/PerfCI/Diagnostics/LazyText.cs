namespace PerfCI;

/// <summary>A diagnostic as a plugin sees it. It is evaluated once, when first read.</summary>
public sealed class LazyText
{
    private readonly Lazy<(string Text, Exception? Error)> evaluated;

    internal LazyText(object? diagnostic, Attachments attachments) =>
        evaluated = new(() => Evaluate(diagnostic, attachments));

    /// <summary>The text, or an account of <see cref="Error"/>.</summary>
    public string Value => evaluated.Value.Text;

    /// <summary>What the diagnostic threw, if anything.</summary>
    public Exception? Error => evaluated.Value.Error;

    /// <summary>Gives <see cref="Value"/>.</summary>
    public override string ToString() => Value;

    private static (string Text, Exception? Error) Evaluate(object? diagnostic, Attachments attachments)
    {
        try
        {
            return (TextOf(diagnostic, attachments), null);
        }
        catch (Exception error)
        {
            return ($"(The diagnostic threw {ExceptionText.Headline(error)})", error);
        }
    }

    private static string TextOf(object? diagnostic, Attachments attachments) =>
        diagnostic switch
        {
            null => "",
            string text => text,
            IDiagnostic own => own.Describe(attachments) ?? "",
            Delegate lazy => TextOf(UserCode.Call(lazy), attachments),
            System.Collections.IEnumerable several => string.Join(
                '\n',
                several.Cast<object?>().Select(one => TextOf(one, attachments))
            ),
            _ => Convert.ToString(diagnostic, System.Globalization.CultureInfo.InvariantCulture) ?? "",
        };
}
