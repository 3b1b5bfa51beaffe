using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;
using PerfCI.Analysis;
using PerfCI.Runner;

namespace PerfCI.Reach.Tests;

/// <summary>
/// A library and its suite, compiled twice in this process. In any text, <c>[[a||b]]</c> is <c>a</c> on the base and
/// <c>b</c> on the candidate.
/// </summary>
internal sealed partial class TwoBuilds : IDisposable
{
    private const string Usings = """
        global using System; global using System.IO; global using System.Linq; global using System.Reflection;
        global using System.Collections.Generic; global using System.Threading; global using System.Threading.Tasks;
        global using System.Runtime.CompilerServices; global using PerfCI;
        """;

    private static readonly MetadataReference[] Framework =
    [
        .. Directory
            .GetFiles(RuntimeEnvironment.GetRuntimeDirectory(), "System*.dll")
            .Where(file => !file.Contains("Native", StringComparison.Ordinal))
            .Append(typeof(PerfTestCase).Assembly.Location)
            .Select(file => MetadataReference.CreateFromFile(file)),
    ];

    private readonly Scratch scratch = new();
    private readonly List<ChangedFile> changed = [];

    public TwoBuilds(string library, string suite, string resource = "")
    {
        foreach (var side in new[] { 0, 1 })
        {
            Directory.CreateDirectory(Output(side));
            var data = new ResourceDescription("data", () => new MemoryStream(Bytes(resource, side)), isPublic: true);
            Compile(side, "Lib", library, [], [data]);
            Compile(
                side,
                "Suite",
                suite,
                [MetadataReference.CreateFromFile(Path.Combine(Output(side), "Lib.dll"))],
                []
            );
        }
    }

    public Func<string, TestRule> Rules { get; set; } = _ => new();

    [GeneratedRegex(@"\[\[(.*?)\|\|(.*?)\]\]", RegexOptions.Singleline)]
    private static partial Regex Alternatives { get; }

    public string Root(int side) => scratch.PathOf($"side{side}");

    public string Output(int side) => Path.Combine(Root(side), "bin");

    /// <summary>Writes a file of each side's checkout, or below <c>bin/</c> of its output. An empty one is left out.</summary>
    public TwoBuilds With(string name, string text)
    {
        var sides = new[] { 0, 1 }.Where(side => Side(text, side).Length > 0).ToList();
        sides.ForEach(side => scratch.Write($"side{side}/{name}", Side(text, side)));
        if (Side(text, 0) != Side(text, 1) && !name.StartsWith("bin/", StringComparison.Ordinal))
            changed.Add(new(name, OnBothSides: sides.Count == 2));
        return this;
    }

    public async Task<Dictionary<string, Choice>> ChooseAsync()
    {
        var suites = await Task.WhenAll(LoadAsync(0), LoadAsync(1));
        using var reach = new ChangeReach(new(Root(1), changed), new(_ => new SamplingPlan(new()), Rules));
        return await reach.ChooseAsync(suites[0], suites[1], default);
    }

    public void Dispose() => scratch.Dispose();

    private static string Side(string text, int side) =>
        Alternatives.Replace(text, match => match.Groups[side + 1].Value);

    private static byte[] Bytes(string text, int side) => Encoding.UTF8.GetBytes(Side(text, side));

    private Task<TestSuite> LoadAsync(int side)
    {
        var suite = new BuiltSuite(Path.Combine(Output(side), "Suite.dll"), "Suite.csproj") { Checkout = Root(side) };
        return TestSuite.LoadAsync([suite], default);
    }

    private void Compile(
        int side,
        string name,
        string source,
        MetadataReference[] more,
        ResourceDescription[] resources
    )
    {
        var path = Path.Combine(Root(side), $"{name}.cs");
        var compilation = CSharpCompilation.Create(
            name,
            [
                CSharpSyntaxTree.ParseText(Side(source, side), path: path, encoding: Encoding.UTF8),
                CSharpSyntaxTree.ParseText(Usings),
            ],
            [.. Framework, .. more],
            new(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release, allowUnsafe: true)
        );
        using var file = File.Create(Path.Combine(Output(side), $"{name}.dll"));
        var embedded = new EmitOptions(debugInformationFormat: DebugInformationFormat.Embedded);
        var result = compilation.Emit(file, manifestResources: resources, options: embedded);
        Assert.Empty(
            result.Diagnostics.Where(each => each.Severity == DiagnosticSeverity.Error).Select(each => $"{each}")
        );
    }
}
