using Reliability.Core.Analysis;
using Reliability.Core.Structure;
using Reliability.Twins;

namespace Reliability.Analysis;

/// <summary>The pairs of nodes that the steps of one module's inputs lead to.</summary>
internal sealed class NodePairs
{
    // The twins of the pairs of terminals.
    public const int CertainRise = TwinCircuit.False;
    public const int CertainFall = TwinCircuit.True;

    /// <summary>Each takes 16 bytes in the program, and as many on each thread.</summary>
    private const int MostSums = 1 << 23;

    // The numbers of the pairs that need no sum.
    private const int Met = 0;
    private const int Rises = 1;
    private const int Falls = 2;

    private readonly Module _module;

    /// <summary>For each position, the pairs whose upper node tests it.</summary>
    private readonly List<(int Before, int After, int Number)>[] _pairsAt;

    /// <summary>A table for each position stays in the cache, and can go as soon as the position is passed.</summary>
    private readonly PairTable?[] _numbersAt;
    private int _count = Falls + 1;

    private NodePairs(Module module)
    {
        _module = module;
        _pairsAt = [.. module.Inputs.Select(_ => new List<(int, int, int)>())];
        _numbersAt = new PairTable?[module.Inputs.Length];
    }

    /// <summary>
    /// Writes the sums of all pairs. Returns, for each position, the twin of the pair into which each step splits each
    /// node; or null if they are too many.
    /// </summary>
    public static int[][]? Write(Module module, TwinCircuit circuit)
    {
        var pairs = new NodePairs(module);
        var splits = new int[module.Inputs.Length][];
        var edges = new int[module.Inputs.Length][];
        long sums = circuit.Sums.Count;

        // Only the positions above add to a position's pairs, so they are complete when its turn comes.
        for (var position = 0; position < splits.Length; position++)
        {
            // Beside its pairs, a node takes a sum for each step and for each edge.
            var steps = module.InputStates[position] - 1L;
            sums += steps * (pairs._pairsAt[position].Count + (3L * module.WidthAt(position)));
            if (sums > MostSums)
            {
                return null;
            }

            pairs._numbersAt[position] = null;
            splits[position] = pairs.SplitsAt(position);
            edges[position] = pairs.EdgesAt(position);
        }

        var twins = pairs.WriteSums(circuit, edges);
        return Array.ConvertAll(splits, numbers => Array.ConvertAll(numbers, number => twins[number]));
    }

    private int[] SplitsAt(int position)
    {
        var splits = new int[_module.WidthAt(position) * (_module.InputStates[position] - 1)];
        var split = 0;
        for (var node = _module.FirstNode(position); node < _module.EndNode(position); node++)
        {
            var children = _module.Children(node);
            for (var state = 1; state < children.Length; state++)
            {
                splits[split++] = NumberOf(children[state - 1], children[state]);
            }
        }

        return splits;
    }

    /// <summary>Where each pair at a position goes on each state of its input.</summary>
    private int[] EdgesAt(int position)
    {
        var states = _module.InputStates[position];
        var edges = new int[_pairsAt[position].Count * states];
        var edge = 0;
        foreach (var (before, after, _) in _pairsAt[position])
        {
            for (var state = 0; state < states; state++)
            {
                edges[edge++] = NumberOf(
                    _module.Cofactor(before, position, state),
                    _module.Cofactor(after, position, state)
                );
            }
        }

        return edges;
    }

    private int NumberOf(int before, int after)
    {
        if (before == after)
        {
            return Met;
        }

        // The higher node is the one nearer the root.
        var higher = Math.Max(before, after);
        if (higher < _module.Terminals)
        {
            return before < after ? Rises : Falls;
        }

        var position = _module.PositionOf(higher);
        var numbers = _numbersAt[position] ??= new();
        if (!numbers.TryGet(before, after, out var number))
        {
            number = _count++;
            numbers.Add(before, after, number);
            _pairsAt[position].Add((before, after, number));
        }

        return number;
    }

    /// <summary>From the bottom up, a pair is the mean of those that it goes to. Returns each one's twin.</summary>
    private int[] WriteSums(TwinCircuit circuit, int[][] edges)
    {
        var twins = new int[_count];
        twins[Met] = TwinCircuit.Neither;
        twins[Rises] = CertainRise;
        twins[Falls] = CertainFall;
        circuit.Sums.EnsureCapacity(circuit.Sums.Count + _count + (3 * _module.NodeCount));
        for (var position = edges.Length - 1; position >= 0; position--)
        {
            var weights = circuit.WeightsOf(_module.Inputs[position]);
            var below = new int[_module.InputStates[position]];
            var edge = 0;
            foreach (var pair in _pairsAt[position])
            {
                for (var state = 0; state < below.Length; state++)
                {
                    below[state] = twins[edges[position][edge++]];
                }

                twins[pair.Number] = circuit.Mean(weights, below);
            }
        }

        return twins;
    }
}
