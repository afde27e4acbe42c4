using Reliability.Compiler.Networks;

namespace Reliability.Compiler.Bounding;

/// <summary>Whether a sum reaches a demand. A state is the sum so far, in two halves.</summary>
internal sealed class SumSweep : Sweep
{
    private const int HalfBits = 32;

    private readonly long _demand;

    // The least and the most that the inputs from each one on can add.
    private readonly long[] _leastToCome;
    private readonly long[] _mostToCome;
    private readonly int[] _next = new int[2];
    private int _step;

    public SumSweep(Ladder[] inputs, long demand)
        : base(inputs)
    {
        _demand = demand;
        _leastToCome = new long[inputs.Length + 1];
        _mostToCome = new long[inputs.Length + 1];
        for (var step = inputs.Length - 1; step >= 0; step--)
        {
            _leastToCome[step] = _leastToCome[step + 1] + inputs[step].Least;
            _mostToCome[step] = _mostToCome[step + 1] + inputs[step].Most;
        }
    }

    public override void Begin(int step) => _step = step;

    public override bool? Next(ReadOnlySpan<int> state, long value, out ReadOnlySpan<int> next)
    {
        var sum = SumOf(state) + value;
        _next[0] = unchecked((int)(sum >> HalfBits));
        _next[1] = unchecked((int)sum);
        next = _next;
        if (sum + _leastToCome[_step + 1] >= _demand)
        {
            return true;
        }

        return sum + _mostToCome[_step + 1] < _demand ? false : null;
    }

    /// <summary>Sums are ordered, so one that matters little is not lost but rounded to a neighbour on the safe side.</summary>
    public override int[] Thin(StateTable states, List<double> reach, double tolerance, bool wanted)
    {
        int[] worstFirst = [.. Enumerable.Range(0, states.Count)];
        var merits = Array.ConvertAll(worstFirst, state => wanted ? SumOf(states[state]) : -SumOf(states[state]));
        Array.Sort(merits, worstFirst);

        // Rounding changes the result only if the rest of the sum falls into the gap. That is taken to be the gap's share
        // of what one more input adds. The worst states have no neighbour on the safe side, and are lost whole.
        var inputsToCome = Math.Max(1, Inputs.Length - 1 - _step);
        var span = Math.Max(1, (double)(_mostToCome[_step + 1] - _leastToCome[_step + 1]) / inputsToCome);
        var standIns = new int[states.Count];
        var standIn = Dropped;
        var meritOfStandIn = double.NegativeInfinity;
        var loss = 0.0;
        for (var place = 0; place < worstFirst.Length; place++)
        {
            var state = worstFirst[place];
            loss += reach[state] * Math.Min(1, (merits[place] - meritOfStandIn) / span);
            if (loss >= tolerance)
            {
                standIn = state;
                meritOfStandIn = merits[place];
                loss = 0;
            }

            standIns[state] = standIn;
        }

        return standIns;
    }

    private static long SumOf(ReadOnlySpan<int> state) =>
        state.IsEmpty ? 0 : ((long)state[0] << HalfBits) | unchecked((uint)state[1]);
}
