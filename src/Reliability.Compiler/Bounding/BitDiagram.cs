using System.Runtime.CompilerServices;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Bounding;

internal readonly record struct BitNode(int Level, int Low, int High);

/// <summary>A reduced binary diagram in an array of its own: the two terminals, then the levels from the last to the first.</summary>
internal sealed class BitDiagram(BitNode[] nodes, int root)
{
    public const int False = 0;
    public const int True = 1;
    public const int Terminals = 2;

    public static readonly BitNode Terminal = new(NodeTable.TerminalLevel, 0, 0);

    public static BitDiagram Never { get; } = new([Terminal, Terminal], False);

    public static BitDiagram Always { get; } = new([Terminal, Terminal], True);

    public BitNode[] Nodes => nodes;

    public int Root => root;

    public int NodeCount => nodes.Length - Terminals;

    public static BitDiagram OfBit(int level, bool isNegated) =>
        new([Terminal, Terminal, isNegated ? new(level, True, False) : new(level, False, True)], Terminals);

    public static BitDiagram Of(FlatDiagram flat)
    {
        if (flat.Values is [var only])
        {
            return only == 0 ? Never : Always;
        }

        List<BitNode> copies = [Terminal, Terminal];
        var edge = 0;
        for (var level = flat.Counts.Length - 1; level >= 0; level--)
        {
            for (var left = flat.Counts[level]; left > 0; left--)
            {
                copies.Add(new(level, flat.Edges[edge], flat.Edges[edge + 1]));
                edge += 2;
            }
        }

        return new([.. copies], flat.Roots[0]);
    }

    public int CopyTo(Engine engine)
    {
        var copies = new int[nodes.Length];
        using var held = engine.Hold(copies);
        copies[True] = NodeId.True;
        for (var node = Terminals; node < nodes.Length; node++)
        {
            engine.Step();
            copies[node] = engine.Table.Make(nodes[node].Level, copies[nodes[node].Low], copies[nodes[node].High]);
        }

        return copies[root];
    }

    /// <summary>Where a node leads if the bits above one level are set, and those from there to another are not.</summary>
    public int Follow(int node, int firstUnset, int end)
    {
        while (nodes[node].Level < end)
        {
            node = nodes[node].Level < firstUnset ? nodes[node].High : nodes[node].Low;
        }

        return node;
    }

    public Chances ChancesAt(Chances[] levels)
    {
        var chances = new Chances[nodes.Length];
        FillChances(levels, chances);
        return chances[root];
    }

    /// <summary>Writes the chances of every node, from those of the bit at each level.</summary>
    [MethodImpl(Jit.Hot)]
    public void FillChances(Chances[] levels, Chances[] results)
    {
        results[False] = new(1, 0);
        results[True] = new(0, 1);
        for (var node = Terminals; node < nodes.Length; node++)
        {
            var bit = levels[nodes[node].Level];
            var low = results[nodes[node].Low];
            var high = results[nodes[node].High];
            results[node] = new(
                (bit.False * low.False) + (bit.True * high.False),
                (bit.False * low.True) + (bit.True * high.True)
            );
        }
    }

    /// <summary>The probability of a result. Also writes, for each of the first levels, that of the result and each bit value.</summary>
    [MethodImpl(Jit.Hot)]
    public double Joint(Chances[] levels, bool result, Chances[] joint)
    {
        var chances = new Chances[nodes.Length];
        FillChances(levels, chances);
        var reach = new double[nodes.Length];
        reach[root] = 1;
        Array.Clear(joint, 0, joint.Length);
        for (var node = nodes.Length - 1; node >= Terminals && nodes[node].Level < joint.Length; node--)
        {
            var (level, low, high) = nodes[node];
            var toLow = reach[node] * levels[level].False;
            var toHigh = reach[node] * levels[level].True;
            reach[low] += toLow;
            reach[high] += toHigh;
            joint[level] = new(
                joint[level].False + (toLow * chances[low].Of(result)),
                joint[level].True + (toHigh * chances[high].Of(result))
            );
        }

        // On a path that does not test a bit, it keeps its own chances.
        var total = chances[root].Of(result);
        for (var level = 0; level < joint.Length; level++)
        {
            var (unset, set) = joint[level];
            var untested = Math.Max(0, total - unset - set);
            joint[level] = new(unset + (untested * levels[level].False), set + (untested * levels[level].True));
        }

        return total;
    }
}
