using System.Buffers.Binary;

namespace PerfCI.Pipeline;

/// <summary>Which inlined method each stretch of a compiled method's machine code came from.</summary>
internal sealed class InlineMap
{
    // A node is a method id of 8 bytes, then IL offset, first child and next sibling. A stretch is IL offset, node,
    // code offset and a flag byte.
    private const int CountsSize = 8;
    private const int NodeSize = 20;
    private const int StretchSize = 13;

    private readonly long[] methods;
    private readonly int[] parents;
    private readonly (uint Start, int Node)[] stretches;

    private InlineMap(long[] methods, int[] parents, (uint, int)[] stretches) =>
        (this.methods, this.parents, this.stretches) = (methods, parents, stretches);

    /// <summary>
    /// Null where the layout is not the expected one: the runtime does not promise to keep it, and a profile is still
    /// of use without.
    /// </summary>
    public static InlineMap? Parse(byte[] data)
    {
        if (data.Length < CountsSize)
            return null;

        var (nodes, stretchCount) = (Number(data, 0), Number(data, 4));
        if (
            nodes < 2
            || stretchCount < 0
            || CountsSize + ((long)nodes * NodeSize) + ((long)stretchCount * StretchSize) != data.Length
        )
            return null;

        var (methods, parents) = (new long[nodes], new int[nodes]);
        for (var node = 0; node < nodes; node++)
        {
            methods[node] = BinaryPrimitives.ReadInt64LittleEndian(data.AsSpan(CountsSize + (node * NodeSize)));
            // A child comes after its parent, and has one parent; anything else would send the walks in circles.
            for (var child = Link(data, node, 12); child != 0; child = Link(data, child, 16))
            {
                if (child <= node || child >= nodes || methods[child] != 0)
                    return null;
                (parents[child], methods[child]) = (node, -1);
            }
        }

        var stretches = Enumerable
            .Range(0, stretchCount)
            .Select(index => CountsSize + (nodes * NodeSize) + (index * StretchSize))
            .Select(at => (Start: (uint)Number(data, at + 8), Node: Number(data, at + 4)));
        return new(
            methods,
            parents,
            [.. stretches.Where(stretch => (uint)stretch.Node < nodes).OrderBy(stretch => stretch.Start)]
        );
    }

    /// <summary>The ids of the inlined methods that are running at this offset, innermost first.</summary>
    public IEnumerable<long> MethodsAt(uint offset)
    {
        for (
            var node = Array.FindLast(stretches, stretch => stretch.Start <= offset).Node;
            node != 0;
            node = parents[node]
        )
            yield return methods[node];
    }

    private static int Link(byte[] data, int node, int field) => Number(data, CountsSize + (node * NodeSize) + field);

    private static int Number(byte[] data, int at) => BinaryPrimitives.ReadInt32LittleEndian(data.AsSpan(at));
}
