using Mono.Cecil;
using PerfCI.Runner;

namespace PerfCI.Reach;

/// <summary>Finds the line at which a method begins to differ. It must see the code before counters are woven in.</summary>
internal static class EditPlaces
{
    // What the compiler puts for the repository's folder in a deterministic build.
    private const string MappedRoot = "/_/";

    public static EditedMethod Of(Part edited, BuiltCode code, BuiltCode other)
    {
        var method = (MethodDefinition)edited.Member;
        var before = other.Parts.GetValueOrDefault(edited.Key)?.Member as MethodDefinition;
        var offset = method.HasBody && before is { HasBody: true } ? FirstDifference(method, code, before, other) : 0;
        var points = method.DebugInformation.SequencePoints.Where(point => !point.IsHidden).ToList();
        var place = points.FindLast(point => point.Offset <= offset) ?? points.FirstOrDefault();
        return new(edited.Name, place is null ? null : Relative(place.Document.Url, code.Root), place?.StartLine);
    }

    private static int FirstDifference(
        MethodDefinition method,
        BuiltCode code,
        MethodDefinition before,
        BuiltCode other
    )
    {
        var (ours, theirs) = (code.FingerprintsOf(method.Module), other.FingerprintsOf(before.Module));
        var pairs = method.Body.Instructions.Zip(before.Body.Instructions);

        // A new variable renumbers those of earlier lines, so that counts only where nothing else differs.
        var unlike = pairs.Where(pair => ours.Gist(pair.First) != theirs.Gist(pair.Second)).ToList();
        var telling = unlike.Where(pair =>
            pair.First.OpCode.Name.Split('.')[0] is not (("ldloc" or "ldloca" or "stloc") and var local)
            || local != pair.Second.OpCode.Name.Split('.')[0]
        );
        return telling.Concat(unlike).Select(pair => pair.First.Offset).FirstOrDefault();
    }

    private static string Relative(string file, string? root) =>
        file.StartsWith(MappedRoot, StringComparison.Ordinal)
            ? file[MappedRoot.Length..]
            : ((root is null ? null : Paths.Below(root, file)) ?? file).Replace('\\', '/');
}
