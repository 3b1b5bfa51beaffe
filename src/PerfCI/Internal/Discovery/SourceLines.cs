using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Runtime.CompilerServices;

namespace PerfCI.Internal;

/// <summary>Finds where methods are written, from a portable PDB beside their assembly or embedded in it.</summary>
internal sealed class SourceLines : IDisposable
{
    private readonly Dictionary<Assembly, MetadataReaderProvider?> symbols = [];

    /// <summary>The first line of the method's code, or null without symbols.</summary>
    public SourceLocation? Of(MethodInfo method)
    {
        // The code of an async method or an iterator is in its state machine.
        var code = method
            .GetCustomAttribute<StateMachineAttribute>()
            ?.StateMachineType.GetMethod("MoveNext", BindingFlags.NonPublic | BindingFlags.Instance)
            ?? method;
        var assembly = code.Module.Assembly;
        if (symbols.TryAdd(assembly, null))
            symbols[assembly] = Open(assembly.Location);
        if (symbols[assembly]?.GetMetadataReader() is not { } reader)
            return null;

        var points = reader
            .GetMethodDebugInformation(MetadataTokens.MethodDefinitionHandle(code.MetadataToken))
            .GetSequencePoints();
        return points
            .Where(point => !point.IsHidden)
            .Select(point => new SourceLocation(
                reader.GetString(reader.GetDocument(point.Document).Name),
                point.StartLine
            ))
            .MinBy(place => place.Line);
    }

    public void Dispose()
    {
        foreach (var provider in symbols.Values)
            provider?.Dispose();
    }

    /// <summary>
    /// Null where there are no symbols that match. Damaged ones cost the line numbers and nothing else.
    /// </summary>
    internal static MetadataReaderProvider? Open(string assembly)
    {
        if (!File.Exists(assembly))
            return null;
        try
        {
            using var image = new PEReader(File.OpenRead(assembly));
            return image.TryOpenAssociatedPortablePdb(
                assembly,
                pdb => File.Exists(pdb) ? File.OpenRead(pdb) : null,
                out var provider,
                out _
            )
                ? provider
                : null;
        }
        catch (Exception error) when (error is BadImageFormatException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
