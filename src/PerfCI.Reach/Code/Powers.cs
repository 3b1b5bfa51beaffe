using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;
using Cecil = Mono.Cecil;

namespace PerfCI.Reach;

/// <summary>Knows the powers of the runtime's methods by name, and those of a package by what it references.</summary>
/// <param name="folder">Where the packages' assemblies lie.</param>
/// <param name="own">The names of the assemblies that have counters.</param>
internal sealed class Powers(string folder, IReadOnlySet<string> own)
{
    // Nearly every package can list members or read a clock somewhere. The counts show where that matters.
    private const Power OfPackages = Power.Files | Power.Escapes | Power.Reflects;

    private static readonly HashSet<string?> Runtime =
    [
        .. Directory
            .GetFiles(RuntimeEnvironment.GetRuntimeDirectory(), "*.dll")
            .Select(Path.GetFileNameWithoutExtension),
    ];

    private readonly Dictionary<string, Power> packages = [];
    private readonly Dictionary<string, (Power Direct, string[] References)> scanned = [];

    public static string AssemblyOf(Cecil.TypeReference type) =>
        type.Scope is Cecil.ModuleDefinition module ? module.Assembly.Name.Name : type.Scope?.Name ?? "";

    public static bool IsFacade(string assembly) => Runtime.Contains(assembly);

    public Power Of(Cecil.MethodReference callee)
    {
        if (callee is Cecil.MethodDefinition { IsPInvokeImpl: true })
            return Power.Files;
        var type = callee.DeclaringType.GetElementType();
        var assembly = AssemblyOf(type);
        if (own.Contains(assembly))
            return Power.None;
        var takesText = callee.Parameters is [{ ParameterType.Name: "String" }, ..];
        return RuntimePowers.Of(type.Namespace, type.Name, callee.Name, callee.HasParameters, takesText)
            | OfPackage(assembly);
    }

    private Power OfPackage(string assembly)
    {
        if (packages.TryGetValue(assembly, out var power))
            return power;
        var waiting = new Stack<string>([assembly]);
        for (HashSet<string> seen = [assembly]; waiting.TryPop(out var next); )
        {
            if (!scanned.TryGetValue(next, out var found))
                scanned[next] = found = Scan(next);
            power |= found.Direct;
            foreach (var reference in found.References.Where(seen.Add))
                waiting.Push(reference);
        }

        return packages[assembly] = power & OfPackages;
    }

    private (Power, string[]) Scan(string assembly)
    {
        // What a test calls of the harnesses, such as a consumer or a check, starts nothing.
        var file = Path.Combine(folder, $"{assembly}.dll");
        if (
            assembly == "PerfCI"
            || assembly.StartsWith("BenchmarkDotNet", StringComparison.Ordinal)
            || own.Contains(assembly)
            || !File.Exists(file)
        )
            return (Power.None, []);

        using var image = new PEReader(File.OpenRead(file));
        var metadata = image.GetMetadataReader();
        var power = Power.None;
        foreach (var member in metadata.MemberReferences.Select(metadata.GetMemberReference))
        {
            if (member.Parent.Kind != HandleKind.TypeReference)
                continue;
            var type = metadata.GetTypeReference((TypeReferenceHandle)member.Parent);
            var (space, name) = (metadata.GetString(type.Namespace), metadata.GetString(type.Name));
            power |= RuntimePowers.Of(space, name, metadata.GetString(member.Name), takesAny: true, takesText: true);
        }

        var references = metadata.AssemblyReferences.Select(metadata.GetAssemblyReference);
        return (power, [.. references.Select(reference => metadata.GetString(reference.Name))]);
    }
}
