using Reliability.Compiler.Construction;
using Reliability.Compiler.Logic;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Bounding;

/// <summary>Spells a module's leaves as independent bits, so that bounding needs only binary diagrams.</summary>
/// <remarks>
/// A leaf has a bit for each of its values but the least, and is at least its k-th value if its first k bits are set.
/// So it never falls as a bit is set, and a bit's probability is that of going on from one value to the next.
/// </remarks>
internal sealed class LeafBits
{
    private readonly Leaf[] _leaves;
    private readonly int[] _firstBits;

    /// <param name="leaves">Those of the module.</param>
    /// <param name="probabilities">For each leaf, the probability of each state. None is 0.</param>
    public LeafBits(Leaf[] leaves, double[][] probabilities)
    {
        _leaves = leaves;
        _firstBits = new int[leaves.Length];
        var chances = new List<Chances>();
        for (var leaf = 0; leaf < leaves.Length; leaf++)
        {
            _firstBits[leaf] = chances.Count;
            double[] byValue = [.. probabilities[leaf]];
            Array.Sort([.. leaves[leaf].Values], byValue);
            chances.AddRange(ChancesOfBits(byValue));
        }

        Chances = [.. chances];
    }

    /// <summary>Of each bit.</summary>
    public Chances[] Chances { get; }

    public IEnumerable<int> BitsOf(int leaf) => Enumerable.Range(_firstBits[leaf], _leaves[leaf].Values.Length - 1);

    /// <summary>The bit at each level, for an order of the leaves.</summary>
    public int[] InOrder(int[] order) => [.. order.SelectMany(BitsOf)];

    public Ladder ValueOf(int leaf, AndGraph graph)
    {
        List<int> steps = [Literal.True];
        foreach (var bit in BitsOf(leaf))
        {
            steps.Add(graph.And(steps[steps.Count - 1], AndGraph.Bit(bit)));
        }

        return new([.. _leaves[leaf].Values.OrderBy(value => value).Select(value => (long)value)], [.. steps]);
    }

    /// <summary>The same function, or its negation, with one level for each leaf. It has no more nodes than before.</summary>
    public ModuleDiagram OverLeaves(BitDiagram diagram, int[] order, bool isNegated, CancellationToken cancellation)
    {
        var domains = Array.ConvertAll(order, leaf => _leaves[leaf].Values.Length);
        var engine = new Engine(domains, diagram.Nodes.Length + 1, new(cancellation));
        var copies = new int[diagram.Nodes.Length];
        using var held = engine.Hold(copies);
        copies[isNegated ? BitDiagram.False : BitDiagram.True] = TerminalNode.True;

        // The nodes are stored from the last level to the first, so each leaf's come together.
        var node = BitDiagram.Terminals;
        var endOfBits = Chances.Length;
        for (var level = order.Length - 1; level >= 0; level--)
        {
            var values = _leaves[order[level]].Values;
            var ranks = Array.ConvertAll(values, value => values.Count(other => other < value));
            var firstBit = endOfBits - (values.Length - 1);
            var children = new int[values.Length];
            for (; node < copies.Length && diagram.Nodes[node].Level >= firstBit; node++)
            {
                engine.Budget.Poll(node);
                for (var state = 0; state < children.Length; state++)
                {
                    children[state] = copies[diagram.Follow(node, firstBit + ranks[state], endOfBits)];
                }

                copies[node] = engine.Table.Make(level, children);
            }

            endOfBits = firstBit;
        }

        var flat = FlatDiagram.Of(engine, copies[diagram.Root]);
        return new(flat, order, flat.Values);
    }

    private static Chances[] ChancesOfBits(double[] byValue)
    {
        var chances = new Chances[byValue.Length - 1];
        var above = byValue[chances.Length];
        for (var bit = chances.Length - 1; bit >= 0; bit--)
        {
            var reached = byValue[bit] + above;
            chances[bit] = new(byValue[bit] / reached, above / reached);
            above = reached;
        }

        return chances;
    }
}
