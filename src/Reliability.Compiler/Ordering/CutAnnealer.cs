using System.Runtime.CompilerServices;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Ordering;

/// <summary>Improves an order without building anything, by annealing an estimate of the diagram's size.</summary>
/// <remarks>
/// A level of the diagram has to remember what the leaves above it have settled, and its width grows exponentially with
/// the number of such wires. A term is settled at its lowest leaf. It is open, and takes a wire, from where its first
/// input is settled until it is settled itself. A shared term is counted in one of two ways: folded into its users, it
/// opens them like any other input; kept apart, it opens none, and takes one wire until the last of them has opened.
/// </remarks>
internal sealed class CutAnnealer
{
    /// <summary>Well under 2, because a wire that decides a gate makes other wires irrelevant.</summary>
    private const double GrowthPerWire = 1.5;

    /// <summary>Keeps the sum of the widths finite.</summary>
    private const double MostWidth = 1e250;

    /// <summary>The mean share by which an early move may worsen the estimate. It falls evenly to 0 at the last move.</summary>
    private const double StartTemperature = 0.015;

    /// <summary>A move's tolerance is drawn from this many values, between 0 and twice the temperature.</summary>
    private const int Tolerances = 1_024;

    /// <summary>One move in this many tries the other way of counting a shared term, in place of a new order.</summary>
    private const int MovesPerRecount = 6;

    /// <summary>The longest run that a move may take is all the leaves, halved fewer than this many times.</summary>
    private const int RunOctaves = 7;

    /// <summary>An estimate is far cheaper than building, so this many edges and terms count as one step.</summary>
    private const int ItemsPerStep = 24;

    // The marks of a shared term. Or-ed into a position, the second puts it beyond every real one, so the term opens
    // none of its users, and the loop needs no branch.
    private const int Folded = 0;
    private const int KeptApart = 1 << 28;

    private readonly TermGraph _graph;

    /// <summary>For each term but the leaves: how many of its inputs are private, how many are shared, and then those.</summary>
    private readonly int[] _packedInputs;
    private readonly int[] _sharedTerms;
    private readonly int[] _marks;

    /// <summary>The estimated width of a level, by its number of wires.</summary>
    private readonly double[] _widths;

    // Scratch space of an estimate: two positions for each term, and the change in the wires at each position.
    private readonly int[] _settledAt;
    private readonly int[] _neededUntil;
    private readonly int[] _wireChanges;

    private ulong _random;

    /// <param name="graph">The module.</param>
    /// <param name="mostUsersFolded">The most users that a term may have and start out folded into them.</param>
    /// <param name="seed">Picks the sequence of moves.</param>
    public CutAnnealer(TermGraph graph, int mostUsersFolded, int seed)
    {
        _graph = graph;
        _random = (ulong)seed;
        _settledAt = new int[graph.Count];
        _neededUntil = new int[graph.Count];
        _wireChanges = new int[graph.LeafCount + 1];
        _sharedTerms = [.. Enumerable.Range(0, graph.Count).Where(IsShared)];
        _marks = Array.ConvertAll(graph.Uses, uses => uses > mostUsersFolded ? KeptApart : Folded);
        _packedInputs = [.. graph.Inputs.Skip(graph.LeafCount).SelectMany(Packed)];
        _widths = new double[graph.Count + _sharedTerms.Length + 1];
        _widths[0] = 1;
        for (var wires = 1; wires < _widths.Length; wires++)
        {
            _widths[wires] = Math.Min(MostWidth, _widths[wires - 1] * GrowthPerWire);
        }

        bool IsShared(int index) => graph.Uses[index] > 1;

        IEnumerable<int> Packed(int[] inputs)
        {
            var shared = inputs.Count(IsShared);
            return inputs.OrderBy(IsShared).Prepend(shared).Prepend(inputs.Length - shared);
        }
    }

    private int StepsPerEstimate => 1 + ((_graph.EdgeCount + _graph.Count) / ItemsPerStep);

    /// <summary>Starts from the best of some orders and exchanges neighbouring runs of leaves for so many steps.</summary>
    public int[] Improve(IEnumerable<int[]> starts, long steps)
    {
        int[] order = [.. starts.OrderBy(Estimate).First()];
        var size = Estimate(order);
        var candidate = new int[order.Length];
        var moves = steps / StepsPerEstimate;
        for (var move = 0L; move < moves; move++)
        {
            _graph.Budget.Record(StepsPerEstimate);
            if (NextRandom(MovesPerRecount) == 0)
            {
                size = RecountSharedTerm(order, size);
                continue;
            }

            var upperRun = NextRunLength();
            var lowerRun = NextRunLength();
            if (upperRun + lowerRun > order.Length)
            {
                continue;
            }

            var start = NextRandom(order.Length - upperRun - lowerRun + 1);
            order.CopyTo(candidate, 0);
            Array.Copy(order, start + upperRun, candidate, start, lowerRun);
            Array.Copy(order, start, candidate, start + lowerRun, upperRun);

            // Threshold accepting. Unlike the Metropolis rule, it needs no function whose last digit may differ
            // between machines.
            var candidateSize = Estimate(candidate);
            var tolerance = StartTemperature * NextRandom(Tolerances) / (Tolerances / 2) * (moves - move) / moves;
            if (candidateSize <= size * (1 + tolerance))
            {
                (order, candidate) = (candidate, order);
                size = candidateSize;
            }
        }

        return order;
    }

    /// <summary>Counts one shared term the other way, unless that raises the estimate. Returns the estimate.</summary>
    private double RecountSharedTerm(int[] order, double size)
    {
        var term = _sharedTerms[NextRandom(_sharedTerms.Length)];
        _marks[term] ^= KeptApart;
        var recounted = Estimate(order);
        if (recounted <= size)
        {
            return recounted;
        }

        _marks[term] ^= KeptApart;
        return size;
    }

    /// <summary>The sum of the estimated widths of the levels.</summary>
    [MethodImpl(Jit.Hot)]
    private double Estimate(int[] order)
    {
        var settledAt = _settledAt;
        var neededUntil = _neededUntil;
        var wireChanges = _wireChanges;
        var inputs = _packedInputs;
        var marks = _marks;
        Array.Clear(wireChanges, 0, wireChanges.Length);
        for (var position = 0; position < order.Length; position++)
        {
            var leaf = order[position];
            settledAt[leaf] = position;
            neededUntil[leaf] = position;
        }

        var next = 0;
        for (var index = order.Length; index < settledAt.Length; index++)
        {
            var firstShared = next + 2 + inputs[next];
            var end = firstShared + inputs[next + 1];
            var opened = order.Length;
            var settled = 0;
            for (next += 2; next < firstShared; next++)
            {
                opened = Least(opened, settledAt[inputs[next]]);
                settled = Greatest(settled, settledAt[inputs[next]]);
            }

            for (; next < end; next++)
            {
                opened = Least(opened, settledAt[inputs[next]] | marks[inputs[next]]);
                settled = Greatest(settled, settledAt[inputs[next]]);
            }

            // A term whose inputs are all kept apart is never open: it reads them where the last is settled.
            opened = Least(opened, settled);
            for (var shared = firstShared; shared < end; shared++)
            {
                neededUntil[inputs[shared]] = Greatest(neededUntil[inputs[shared]], opened);
            }

            settledAt[index] = settled;
            neededUntil[index] = settled;
            wireChanges[opened]++;
            wireChanges[settled]--;
        }

        // The wire of a folded term ends where it starts, so it counts nowhere.
        foreach (var term in _sharedTerms)
        {
            wireChanges[settledAt[term]]++;
            wireChanges[marks[term] == Folded ? settledAt[term] : neededUntil[term]]--;
        }

        var size = 0.0;
        var wires = 0;
        for (var position = 0; position < order.Length; position++)
        {
            wires += wireChanges[position];
            size += _widths[wires];
        }

        return size;
    }

    // Without branches, which the processor could not predict here. The shift gives all ones if a < b, otherwise 0.
    private static int Least(int a, int b) => b + ((a - b) & ((a - b) >> 31));

    private static int Greatest(int a, int b) => a - ((a - b) & ((a - b) >> 31));

    /// <summary>About as likely to be in any octave, so that moves shift whole subsystems as well as single leaves.</summary>
    private int NextRunLength()
    {
        var longest = Math.Max(1, _graph.LeafCount >> NextRandom(RunOctaves));
        return 1 + NextRandom(longest);
    }

    /// <summary>A number below the bound, from Knuth's 64-bit linear congruential generator: the same on every runtime.</summary>
    private int NextRandom(int bound)
    {
        _random = unchecked((_random * 6364136223846793005UL) + 1442695040888963407UL);

        // The high half is the more random. Read as a fraction of 2^32, it is scaled to the bound.
        return (int)(((_random >> 32) * (ulong)bound) >> 32);
    }
}
