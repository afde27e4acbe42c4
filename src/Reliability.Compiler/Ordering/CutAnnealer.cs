using System.Runtime.CompilerServices;
using Reliability.Core.Structure;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Ordering;

/// <summary>Improves an order without building anything, by annealing an estimate of the diagram's size.</summary>
/// <remarks>
/// A level of the diagram has to remember what the leaves above it have settled: one wire for each settled term that is still
/// needed below, where a term with few users is folded into those users instead. The width grows exponentially with the wires.
/// </remarks>
internal sealed class CutAnnealer
{
    /// <summary>Well under 2, because a wire that decides a gate makes other wires irrelevant.</summary>
    private const double GrowthPerWire = 1.5;

    private const double StartTemperature = 0.015;

    /// <summary>Marks a term that is not folded. It is beyond every position, so a marked term opens none of its users.</summary>
    private const int Wire = 1 << 28;

    private readonly TermGraph _graph;

    /// <summary>For each term that has inputs: how many of them are its own, how many are shared, and then those terms.</summary>
    private readonly int[] _program;
    private readonly int[] _shared;
    private readonly int[] _wireMarks;
    private readonly int[] _settled;
    private readonly int[] _neededUntil;
    private readonly int[] _changes;
    private readonly double[] _widths;
    private ulong _random;

    /// <param name="graph">The circuit.</param>
    /// <param name="fewUsers">The most users that a term may have and start out folded into them.</param>
    /// <param name="seed">Picks the sequence of moves.</param>
    public CutAnnealer(TermGraph graph, int fewUsers, int seed)
    {
        (_graph, _random) = (graph, (ulong)seed);
        (_settled, _neededUntil, _changes) = (new int[graph.Count], new int[graph.Count], new int[graph.LeafCount + 1]);
        _shared = [.. Enumerable.Range(0, graph.Count).Where(index => graph.Uses[index] > 1)];
        _wireMarks = Array.ConvertAll(graph.Uses, uses => uses > fewUsers ? Wire : 0);
        _program =
        [
            .. graph
                .Inputs.Skip(graph.LeafCount)
                .SelectMany(inputs =>
                {
                    var own = inputs.Count(input => graph.Uses[input] <= 1);
                    return inputs.OrderBy(input => graph.Uses[input] > 1).Prepend(inputs.Length - own).Prepend(own);
                }),
        ];
        _widths = new double[graph.Count + _shared.Length + 1];
        for (var wires = 0; wires < _widths.Length; wires++)
        {
            _widths[wires] = wires == 0 ? 1 : Math.Min(1e250, _widths[wires - 1] * GrowthPerWire);
        }
    }

    private int StepsPerEstimate => 1 + ((_graph.EdgeCount + _graph.Count) / 24);

    /// <summary>Starts from the best of some orders and exchanges neighbouring runs of leaves for so many steps.</summary>
    public int[] Improve(IEnumerable<int[]> starts, long steps)
    {
        int[] order = [.. starts.OrderBy(Estimate).First()];
        var (trial, size, moves) = (new int[order.Length], Estimate(order), steps / StepsPerEstimate);
        for (var move = 0L; move < moves; move++)
        {
            _graph.Budget.Record(StepsPerEstimate);
            if (Next(6) == 0)
            {
                // One move in six tries the other way of counting a shared term.
                var wire = _shared[Next(_shared.Length)];
                _wireMarks[wire] ^= Wire;
                var flipped = Estimate(order);
                (size, _wireMarks[wire]) =
                    flipped <= size ? (flipped, _wireMarks[wire]) : (size, _wireMarks[wire] ^ Wire);
                continue;
            }

            var (upper, lower) = (RunLength(), RunLength());
            if (upper + lower > order.Length)
            {
                continue;
            }

            var start = Next(order.Length - upper - lower + 1);
            order.CopyTo(trial, 0);
            Array.Copy(order, start + upper, trial, start, lower);
            Array.Copy(order, start, trial, start + lower, upper);

            // Threshold accepting, which unlike the Metropolis rule needs no function whose last digit may differ between machines.
            if (
                Estimate(trial) is var trialSize
                && trialSize <= size * (1 + (StartTemperature * Next(1_024) / 512 * (moves - move) / moves))
            )
            {
                (order, trial, size) = (trial, order, trialSize);
            }
        }

        return order;
    }

    [MethodImpl(Jit.Hot)]
    private double Estimate(int[] order)
    {
        var (settled, neededUntil, changes, program, marks) = (_settled, _neededUntil, _changes, _program, _wireMarks);
        Array.Clear(changes, 0, changes.Length);
        for (var position = 0; position < order.Length; position++)
        {
            settled[order[position]] = neededUntil[order[position]] = position;
        }

        for (int index = order.Length, next = 0; index < settled.Length; index++)
        {
            int firstShared = next + 2 + program[next],
                end = firstShared + program[next + 1];
            int opened = order.Length,
                closed = 0;
            for (next += 2; next < firstShared; next++)
            {
                opened = Least(opened, settled[program[next]]);
                closed = Greatest(closed, settled[program[next]]);
            }

            for (; next < end; next++)
            {
                opened = Least(opened, settled[program[next]] | marks[program[next]]);
                closed = Greatest(closed, settled[program[next]]);
            }

            opened = Least(opened, closed);
            for (var wire = firstShared; wire < end; wire++)
            {
                neededUntil[program[wire]] = Greatest(neededUntil[program[wire]], opened);
            }

            settled[index] = neededUntil[index] = closed;
            changes[opened]++;
            changes[closed]--;
        }

        foreach (var wire in _shared)
        {
            changes[settled[wire]]++;
            changes[marks[wire] == 0 ? settled[wire] : neededUntil[wire]]--;
        }

        var (size, wires) = (0.0, 0);
        for (var position = 0; position < order.Length; position++)
        {
            size += _widths[wires += changes[position]];
        }

        return size;
    }

    // Without branches, which the processor could not predict here.
    private static int Least(int a, int b) => b + ((a - b) & ((a - b) >> 31));

    private static int Greatest(int a, int b) => a - ((a - b) & ((a - b) >> 31));

    /// <summary>About as likely to be in any octave.</summary>
    private int RunLength() => 1 + Next(Math.Max(1, _graph.LeafCount >> Next(7)));

    private int Next(int bound)
    {
        _random = unchecked((_random * 6364136223846793005UL) + 1442695040888963407UL);
        return (int)(((_random >> 32) * (ulong)bound) >> 32);
    }
}
