using System.Runtime.CompilerServices;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Ordering;

/// <summary>Improves an order without building anything, by annealing an estimate of the diagram's size.</summary>
/// <remarks>The width of a level is taken to grow exponentially with the wires that a <see cref="WireCounter"/> finds there.</remarks>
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

    private readonly TermGraph _graph;
    private readonly WireCounter _counter;

    /// <summary>The estimated width of a level, by its number of wires.</summary>
    private readonly double[] _widths;

    // The order so far, its wires at each position, and its estimate.
    private readonly int[] _order;
    private readonly int[] _wires;
    private double _size;

    // Exchanges that wait to be judged, no two of which overlap, and scratch space for the order with all of them made.
    private readonly List<Exchange> _waiting = [];
    private readonly int[] _trialOrder;
    private readonly int[] _trialWires;

    private ulong _random;

    /// <param name="graph">The module.</param>
    /// <param name="mostUsersFolded">The most users that a term may have and start out folded into them.</param>
    /// <param name="seed">Picks the sequence of moves.</param>
    public CutAnnealer(TermGraph graph, int mostUsersFolded, int seed)
    {
        _graph = graph;
        _random = (ulong)seed;
        _counter = new(graph, mostUsersFolded);
        _order = new int[graph.LeafCount];
        _wires = new int[graph.LeafCount];
        _trialOrder = new int[graph.LeafCount];
        _trialWires = new int[graph.LeafCount];
        _widths = new double[_counter.MostWires + 1];
        _widths[0] = 1;
        for (var wires = 1; wires < _widths.Length; wires++)
        {
            _widths[wires] = Math.Min(MostWidth, _widths[wires - 1] * GrowthPerWire);
        }
    }

    private int StepsPerEstimate => 1 + ((_graph.EdgeCount + _graph.Count) / ItemsPerStep);

    /// <summary>Starts from the best of some orders and exchanges neighbouring runs of leaves for so many steps.</summary>
    public int[] Improve(IEnumerable<int[]> starts, long steps)
    {
        starts.OrderBy(Estimate).First().CopyTo(_order, 0);
        _size = Estimate(_order);
        _trialWires.CopyTo(_wires, 0);
        var moves = steps / StepsPerEstimate;
        for (var move = 0L; move < moves; move++)
        {
            _graph.Budget.Record(StepsPerEstimate);
            if (NextRandom(MovesPerRecount) == 0)
            {
                JudgeWaiting();
                RecountSharedTerm();
                continue;
            }

            var upperRun = NextRunLength();
            var lowerRun = NextRunLength();
            if (upperRun + lowerRun > _order.Length)
            {
                continue;
            }

            var start = NextRandom(_order.Length - upperRun - lowerRun + 1);
            var tolerance = StartTemperature * NextRandom(Tolerances) / (Tolerances / 2) * (moves - move) / moves;
            var exchange = new Exchange(start, upperRun, lowerRun, tolerance);
            if (OverlapsWaiting(exchange))
            {
                JudgeWaiting();
            }

            _waiting.Add(exchange);
        }

        JudgeWaiting();
        return [.. _order];
    }

    private bool OverlapsWaiting(Exchange exchange)
    {
        foreach (var other in _waiting)
        {
            if (exchange.Start < other.End && other.Start < exchange.End)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Keeps or drops each waiting exchange in turn.</summary>
    /// <remarks>An exchange changes the wires only between its own ends, so one count serves all that do not overlap.</remarks>
    [MethodImpl(Jit.Hot)]
    private void JudgeWaiting()
    {
        if (_waiting.Count == 0)
        {
            return;
        }

        _order.AsSpan().CopyTo(_trialOrder);
        foreach (var (start, upperRun, lowerRun, _) in _waiting)
        {
            _order.AsSpan(start + upperRun, lowerRun).CopyTo(_trialOrder.AsSpan(start));
            _order.AsSpan(start, upperRun).CopyTo(_trialOrder.AsSpan(start + lowerRun));
        }

        _counter.Count(_trialOrder, _trialWires);
        foreach (var exchange in _waiting)
        {
            var changedWires = _trialWires.AsSpan(exchange.Start, exchange.Length);
            var size = PlusWidths(0, _wires.AsSpan(0, exchange.Start));
            size = PlusWidths(size, changedWires);
            size = PlusWidths(size, _wires.AsSpan(exchange.End));

            // Threshold accepting. Unlike the Metropolis rule, it needs no function whose last digit may differ
            // between machines.
            if (size <= _size * (1 + exchange.Tolerance))
            {
                _size = size;
                changedWires.CopyTo(_wires.AsSpan(exchange.Start));
                _trialOrder.AsSpan(exchange.Start, exchange.Length).CopyTo(_order.AsSpan(exchange.Start));
            }
        }

        _waiting.Clear();
    }

    /// <summary>Counts one shared term the other way, unless that raises the estimate.</summary>
    private void RecountSharedTerm()
    {
        var shared = NextRandom(_counter.SharedTermCount);
        _counter.Switch(shared);
        var size = Estimate(_order);
        if (size > _size)
        {
            _counter.Switch(shared);
            return;
        }

        _size = size;
        _trialWires.CopyTo(_wires, 0);
    }

    /// <summary>The sum of the estimated widths of the levels. The order's wires are left in <see cref="_trialWires"/>.</summary>
    private double Estimate(int[] order)
    {
        _counter.Count(order, _trialWires);
        return PlusWidths(0, _trialWires);
    }

    [MethodImpl(Jit.Inline)]
    private double PlusWidths(double size, ReadOnlySpan<int> wires)
    {
        var widths = _widths;
        foreach (var count in wires)
        {
            size += widths[count];
        }

        return size;
    }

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

    /// <summary>A move that exchanges two neighbouring runs of leaves, and the share by which it may worsen the estimate.</summary>
    private readonly record struct Exchange(int Start, int UpperRun, int LowerRun, double Tolerance)
    {
        public int Length => UpperRun + LowerRun;

        public int End => Start + Length;
    }
}
