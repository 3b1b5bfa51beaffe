using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;
using PerfCI.Worker;

namespace PerfCI.Reach;

/// <summary>Writes a build's assemblies again, with a counter at the start of every block.</summary>
internal static class Weaver
{
    public static void Write(BuiltCode code, string folder)
    {
        var methods = code.Parts.Values.Where(part => part.Blocks.Count > 0);
        var byModule = methods.ToLookup(part => part.Member.DeclaringType.Module);
        foreach (var (file, module) in code.Modules)
        {
            var counts = CountsIn(module);
            foreach (var method in byModule[module])
                Weave(((MethodDefinition)method.Member).Body, method.Blocks, counts);

            // Precompiled code has no counters, so the copy goes without it. The runtime checks no strong name.
            if (module.Attributes.HasFlag(ModuleAttributes.ILLibrary))
                module.Architecture = TargetArchitecture.I386;
            module.Attributes = ModuleAttributes.ILOnly;
            var path = Path.Combine(folder, file);
            File.Delete(path);
            module.Write(path);
        }
    }

    private static FieldReference CountsIn(ModuleDefinition module)
    {
        var worker = AssemblyNameReference.Parse(typeof(Probes).Assembly.FullName);
        module.AssemblyReferences.Add(worker);
        var probes = new TypeReference(typeof(Probes).Namespace, nameof(Probes), module, worker);
        return new(nameof(Probes.Counts), module.TypeSystem.IntPtr, probes);
    }

    // No call and no lock, so that a hot loop stays quick. Threads may lose counts, but never make one zero.
    private static Instruction[] Increment(FieldReference counts, int number) =>
        [
            Instruction.Create(OpCodes.Ldsfld, counts),
            Instruction.Create(OpCodes.Ldc_I4, number * sizeof(long)),
            Instruction.Create(OpCodes.Add),
            Instruction.Create(OpCodes.Dup),
            Instruction.Create(OpCodes.Ldind_I8),
            Instruction.Create(OpCodes.Ldc_I8, 1L),
            Instruction.Create(OpCodes.Add),
            Instruction.Create(OpCodes.Stind_I8),
        ];

    private static void Weave(MethodBody body, List<Block> blocks, FieldReference counts)
    {
        // A short jump may no longer reach its target.
        body.SimplifyMacros();
        var original = body.Instructions.ToList();
        var counters = blocks.ToDictionary(block => original[block.Start], block => Increment(counts, block.Number));
        body.Instructions.Clear();
        foreach (var instruction in original)
        {
            foreach (var added in counters.GetValueOrDefault(instruction, []))
                body.Instructions.Add(added);
            body.Instructions.Add(instruction);
            instruction.Operand = instruction.Operand switch
            {
                Instruction target => Entry(target),
                Instruction[] targets => Array.ConvertAll(targets, Entry),
                var other => other,
            };
        }

        foreach (var handler in body.ExceptionHandlers)
        {
            (handler.TryStart, handler.TryEnd) = (Entry(handler.TryStart), Entry(handler.TryEnd));
            (handler.HandlerStart, handler.HandlerEnd) = (Entry(handler.HandlerStart), Entry(handler.HandlerEnd));
            handler.FilterStart = Entry(handler.FilterStart);
        }

        Instruction? Entry(Instruction? target) =>
            target is not null && counters.TryGetValue(target, out var counter) ? counter[0] : target;
    }
}
