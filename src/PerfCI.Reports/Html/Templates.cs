using System.Collections.Concurrent;
using System.Text.Encodings.Web;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Fluid;
using Fluid.Values;

namespace PerfCI.Reports;

/// <summary>
/// The Liquid templates and other files built into this assembly. Every value is escaped, and no template asks
/// otherwise.
/// </summary>
public static partial class Templates
{
    private static readonly FluidParser Parser = new();
    private static readonly ConcurrentDictionary<string, Lazy<IFluidTemplate>> Parsed = [];
    private static readonly HtmlEncoder Encoder = HtmlEncoder.Create(UnicodeRanges.All);

    private static readonly TemplateOptions Options = new TemplateOptionsBuilder()
        .WithFileProvider(new Partials())
        .AddValueConverter(value => value is string text ? SafeText.Visible(text) : null)
        .AddFilter("pieces", (name, _, context) =>
            FluidValue.Create(BreakPoints().Split(name.ToStringValue(context)), context.Options)
        )
        .Build();

    /// <param name="root">The way from the page up to the report's folder.</param>
    public static string Render(string template, object page, string root)
    {
        var parsed = Parsed.GetOrAdd(template, name => new(() => Parser.Parse(Read($"{name}.liquid")))).Value;
        return parsed.Render(new TemplateContext(Options).SetValue("page", page).SetValue("root", root), Encoder);
    }

    public static string Read(string file)
    {
        using var reader = new StreamReader(Open(file));
        return reader.ReadToEnd();
    }

    private static Stream Open(string file) =>
        typeof(Templates).Assembly.GetManifestResourceStream(file)
        ?? throw new FileNotFoundException($"{file} is not built in.");

    // Where a long name is best broken across lines.
    [GeneratedRegex(@"(?<=[/,]|\D\.)(?=.)|(?<=.)(?=\()")]
    private static partial Regex BreakPoints();

    private sealed class Partials : ITemplateFileProvider
    {
        public ValueTask<TemplateSourceInfo> GetFileInfoAsync(
            string subpath,
            TemplateContext context,
            CancellationToken cancellationToken
        ) =>
            new(
                new TemplateSourceInfo(
                    DateTimeOffset.UnixEpoch,
                    _ => new(Open(Path.ChangeExtension(subpath, "liquid"))),
                    subpath
                )
            );
    }
}
