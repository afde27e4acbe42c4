using System.Runtime.CompilerServices;
using Reliability.Diagrams;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Bounding;

/// <summary>Makes a diagram that implies the "and" or the "or" of two others, and leaves out what gains too little.</summary>
/// <remarks>
/// It goes down level by level, so it knows the probability of reaching each pair of nodes before it expands the pair. Where
/// little would be lost, it takes false for the pair, drops one side of an "or", or takes the bit to have its weak value.
/// The first two only lower the result. The last is sound because the gate's exact function is monotone in that bit, though
/// the diagrams need not be: what implies the gate at the weak value implies it at the other too.
/// </remarks>
internal sealed class TruncatedApply(int levelCount, StepBudget budget)
{
    /// <summary>As the second edge of a pair: it tests nothing, and is the same as its first child.</summary>
    private const int NoTest = -1;

    /// <summary>The terminals have no edges, so the first place of theirs holds the root.</summary>
    private const int RootEdge = 0;

    /// <summary>A pass over an operand is far cheaper than expanding. So many of its nodes count as one step.</summary>
    private const int VisitsPerStep = 16;

    /// <summary>So many levels count as one step where nothing waits in them.</summary>
    private const int LevelsPerStep = 64;

    /// <summary>Many pairs test nothing or turn out alike, so they may outnumber the nodes that are allowed.</summary>
    private const int PairsPerNode = 2;

    /// <summary>Taking false for a pair gives up its whole probability, so that is put off until it is this much smaller.</summary>
    private const double CautionOfCut = 3;

    private readonly List<Request>?[] _waiting = new List<Request>?[levelCount];
    private readonly Stack<List<Request>> _spareLists = new();
    private readonly PairIndex _index = new();

    /// <summary>Two for each pair. Pairs are numbered from the top down, after the terminals.</summary>
    private readonly List<int> _edges = [];
    private readonly List<(int Level, int FirstPair)> _levels = [];
    private double[] _reach = [];

    // The operation under way.
    private Operand _first = new([], []);
    private Operand _second = new([], []);
    private bool _isAnd;

    /// <summary>The last level at which a pair has waited.</summary>
    private int _deepest;

    /// <param name="first">One operand.</param>
    /// <param name="second">The other.</param>
    /// <param name="isAnd">Otherwise it is an "or".</param>
    /// <param name="trends">Those of the exact function that the result has to imply.</param>
    /// <param name="levels">The chances of the bit at each level, where the gate matters.</param>
    /// <param name="truncation">What may be left out.</param>
    /// <returns>Null if it is past the room.</returns>
    /// <exception cref="DiagramLimitException">The steps ran out. This object is then of no more use.</exception>
    public BitDiagram? Run(
        BitDiagram first,
        BitDiagram second,
        bool isAnd,
        Trends trends,
        Chances[] levels,
        Truncation truncation
    )
    {
        budget.Spend(1 + ((first.NodeCount + second.NodeCount) / VisitsPerStep));
        _first = _first.For(first, levels);
        _second = _second.For(second, levels);
        _isAnd = isAnd;
        _deepest = -1;
        _levels.Clear();
        _edges.Clear();
        _edges.AddRange(new int[2 * BitDiagram.Terminals]);
        Ask(first.Root, second.Root, RootEdge, truncation.Weight);
        var top = Math.Min(first.Nodes[first.Root].Level, second.Nodes[second.Root].Level);
        for (var level = top; level <= _deepest; level++)
        {
            if (_waiting[level] is not { } requests)
            {
                continue;
            }

            _waiting[level] = null;
            var firstPair = Gather(level, requests);
            if (firstPair + _index.Count > (PairsPerNode * (long)truncation.Room) + BitDiagram.Terminals + 1)
            {
                Array.Clear(_waiting, 0, levelCount);
                return null;
            }

            ExpandAll(level, firstPair, levels[level], trends.WeakValue(level), truncation);
        }

        budget.Record(Math.Max(0, _deepest - (long)top) / LevelsPerStep);
        return Reduce();
    }

    /// <summary>Truncates one diagram. Its losses are then known, and not only estimated from two operands.</summary>
    public BitDiagram Shrink(Implicant bound, Chances[] levels, double tolerance, double weight = 1) =>
        Run(bound.Diagram, BitDiagram.Always, isAnd: true, bound.Trends, levels, new(tolerance, weight))!;

    /// <summary>Has an edge lead to the pair, once the pair's level is reached.</summary>
    [MethodImpl(Jit.Inline)]
    private void Ask(int first, int second, int edge, double reach)
    {
        var deciding = _isAnd ? BitDiagram.False : BitDiagram.True;
        var level = Math.Min(_first.Nodes[first].Level, _second.Nodes[second].Level);
        if (first == deciding || second == deciding)
        {
            _edges[edge] = deciding;
        }
        else if (level == NodeTable.TerminalLevel)
        {
            _edges[edge] = first;
        }
        else
        {
            var requests = _waiting[level] ??= _spareLists.Count > 0 ? _spareLists.Pop() : [];
            requests.Add(new(first, second, edge, reach));
            _deepest = Math.Max(_deepest, level);
        }
    }

    /// <summary>Numbers a level's distinct pairs and sums the probability of reaching each. Returns the first number.</summary>
    [MethodImpl(Jit.Hot)]
    private int Gather(int level, List<Request> requests)
    {
        var firstPair = _edges.Count / 2;
        _levels.Add((level, firstPair));
        _index.Reset(requests.Count);
        if (_reach.Length < requests.Count)
        {
            _reach = new double[2 * requests.Count];
        }

        Array.Clear(_reach, 0, requests.Count);
        foreach (var request in requests)
        {
            var number = _index.Add(request.First, request.Second);
            _reach[number] += request.Reach;
            _edges[request.Edge] = firstPair + number;
        }

        requests.Clear();
        _spareLists.Push(requests);
        budget.Spend(_index.Count);
        return firstPair;
    }

    [MethodImpl(Jit.Hot)]
    private void ExpandAll(int level, int firstPair, Chances bit, bool? weakValue, Truncation truncation)
    {
        for (var number = 0; number < _index.Count; number++)
        {
            // Until it is expanded, a pair is false.
            _edges.Add(BitDiagram.False);
            _edges.Add(NoTest);
            var edge = 2 * (firstPair + number);
            var reach = _reach[number];
            var (first, second) = _index[number];
            if (truncation.Accepts(reach * ChanceOfTrue(first, second) * CautionOfCut))
            {
                continue;
            }

            if (!_isAnd && first != BitDiagram.False && second != BitDiagram.False)
            {
                DropIdleSide(ref first, ref second, reach, truncation);
            }

            var low = (First: _first.Cofactor(first, level, false), Second: _second.Cofactor(second, level, false));
            var high = (First: _first.Cofactor(first, level, true), Second: _second.Cofactor(second, level, true));
            if (weakValue is { } value)
            {
                var weak = value ? high : low;
                var strong = value ? low : high;
                if (truncation.Accepts(reach * bit.Of(!value) * Gain(weak, strong)))
                {
                    Ask(weak.First, weak.Second, edge, reach);
                    continue;
                }
            }

            Ask(low.First, low.Second, edge, reach * bit.False);
            Ask(high.First, high.Second, edge + 1, reach * bit.True);
        }
    }

    /// <summary>
    /// The chance that one operand lets the other decide, given that the other is in a rare state. Operands share bits, so
    /// it lies between the plain chance and 1. This takes their geometric mean.
    /// </summary>
    private static double GivenOther(double chance) => Math.Sqrt(chance);

    [MethodImpl(Jit.Inline)]
    private double ChanceOfTrue(int first, int second)
    {
        var a = _first.Chances[first];
        var b = _second.Chances[second];
        return _isAnd ? Math.Min(a.True, b.True) * GivenOther(Math.Max(a.True, b.True)) : a.True + (a.False * b.True);
    }

    /// <summary>Drops the less likely side of an "or" if it adds too little to the other.</summary>
    [MethodImpl(Jit.Inline)]
    private void DropIdleSide(ref int first, ref int second, double reach, Truncation truncation)
    {
        var a = _first.Chances[first];
        var b = _second.Chances[second];
        if (Chances.Gain(a, b) < 0)
        {
            second = truncation.Accepts(reach * a.False * b.True) ? BitDiagram.False : second;
        }
        else
        {
            first = truncation.Accepts(reach * b.False * a.True) ? BitDiagram.False : first;
        }
    }

    /// <summary>An estimate of how much likelier one pair is to be true than another, changing one operand at a time.</summary>
    [MethodImpl(Jit.Inline)]
    private double Gain((int First, int Second) weak, (int First, int Second) strong)
    {
        var byFirst = Chances.Gain(_first.Chances[weak.First], _first.Chances[strong.First]);
        var bySecond = Chances.Gain(_second.Chances[weak.Second], _second.Chances[strong.Second]);
        return (byFirst * GivenOther(_second.Chances[weak.Second].Of(_isAnd)))
            + (bySecond * GivenOther(_first.Chances[strong.First].Of(_isAnd)));
    }

    /// <summary>Turns the pairs into shared nodes, from the last level up.</summary>
    [MethodImpl(Jit.Hot)]
    private BitDiagram Reduce()
    {
        var end = _edges.Count / 2;
        var nodeOf = new int[end];
        nodeOf[BitDiagram.True] = BitDiagram.True;
        List<BitNode> nodes = [BitDiagram.Terminal, BitDiagram.Terminal];
        for (var place = _levels.Count - 1; place >= 0; place--)
        {
            var (level, firstPair) = _levels[place];
            var firstNode = nodes.Count;
            _index.Reset(end - firstPair);
            for (var pair = firstPair; pair < end; pair++)
            {
                var low = nodeOf[_edges[2 * pair]];
                var highEdge = _edges[(2 * pair) + 1];
                var high = highEdge == NoTest ? low : nodeOf[highEdge];
                nodeOf[pair] = low == high ? low : firstNode + _index.Add(low, high);
                if (nodeOf[pair] == nodes.Count)
                {
                    nodes.Add(new(level, low, high));
                }
            }

            end = firstPair;
        }

        return new([.. nodes], nodeOf[_edges[RootEdge]]);
    }

    private readonly record struct Request(int First, int Second, int Edge, double Reach);

    /// <summary>A diagram with the chances of its nodes.</summary>
    private readonly record struct Operand(BitNode[] Nodes, Chances[] Chances)
    {
        /// <summary>The next operand, which takes over this one's array if that is long enough.</summary>
        public Operand For(BitDiagram diagram, Chances[] levels)
        {
            var length = diagram.Nodes.Length;
            var chances = Chances.Length >= length ? Chances : new Chances[length + (length / 2)];
            diagram.FillChances(levels, chances);
            return new(diagram.Nodes, chances);
        }

        [MethodImpl(Jit.Inline)]
        public int Cofactor(int node, int level, bool value)
        {
            var own = Nodes[node];
            if (own.Level != level)
            {
                return node;
            }

            return value ? own.High : own.Low;
        }
    }
}
