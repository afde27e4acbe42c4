namespace Reliability.Core.Chains;

/// <summary>
/// Moves a distribution through time by uniformisation: every state jumps at one pace, often to itself, so the number of
/// jumps is a Poisson variable and no term of the series is negative.
/// </summary>
internal sealed class ChainJumps
{
    /// <summary>The work of <see cref="Advance"/>, in vectors over the states.</summary>
    public const int WorkVectors = 2;

    /// <summary>A term this small beside its sum is well below the rounding of a double.</summary>
    private const double NegligibleTerm = 1e-18;

    public ChainJumps(LabelledChain chain)
    {
        Chain = chain;
        Leaving = new double[chain.StateCount];
        for (var state = 0; state < Leaving.Length; state++)
        {
            Leaving[state] = Rows.Sum(chain.RatesFrom(state));
            Fastest = Math.Max(Fastest, Leaving[state]);
        }
    }

    public LabelledChain Chain { get; }

    /// <summary>The rate at which each state is left.</summary>
    public double[] Leaving { get; }

    public double Fastest { get; }

    /// <summary>Replaces a distribution by the one that follows after a time.</summary>
    /// <param name="states">The distribution, which is 0 outside the live states.</param>
    /// <param name="live">States that no transition leads out of.</param>
    /// <param name="pace">Above 0, and at least the rate of leaving any live state.</param>
    /// <param name="meanJumps">The pace times the time. At most 600, so that its exponential is a double.</param>
    /// <param name="work">See <see cref="WorkVectors"/>.</param>
    /// <param name="trace">If given, it gets the labels' probabilities at the start and after each jump.</param>
    /// <returns>The number of jumps that were followed.</returns>
    public int Advance(
        Span<double> states,
        int[] live,
        double pace,
        double meanJumps,
        Span<double> work,
        List<double>? trace = null
    )
    {
        var n = states.Length;
        var current = work[..n];
        var next = work.Slice(n, n);
        states.CopyTo(current);
        next.Clear();
        Record(current, live, trace);

        // The Poisson weights lack their common factor, which normalising supplies.
        var weight = 1.0;
        var jumps = 0;
        var isDone = meanJumps == 0;
        while (!isDone)
        {
            Jump(current, next, live, pace);
            Record(next, live, trace);
            jumps++;
            weight *= meanJumps / jumps;

            // Each state is judged by its own sum, so one that has only just been reached keeps the series going.
            isDone = jumps > meanJumps;
            foreach (var state in live)
            {
                var term = weight * next[state];
                states[state] += term;
                isDone &= !(term > NegligibleTerm * states[state]);
                current[state] = 0;
            }

            var cleared = current;
            current = next;
            next = cleared;
        }

        Rows.Normalise(states);
        return jumps;
    }

    /// <summary>Adds the distribution after one jump to <paramref name="next"/>.</summary>
    private void Jump(ReadOnlySpan<double> current, Span<double> next, int[] live, double pace)
    {
        var (rowStarts, targets, rates, _, _, _) = Chain;
        var leaving = Leaving;
        foreach (var state in live)
        {
            var mass = current[state];
            if (mass == 0)
            {
                continue;
            }

            // The difference is of rates. Its rounding is that of a rate of leaving, whatever is left of it.
            next[state] += mass * ((pace - leaving[state]) / pace);
            var perRate = mass / pace;
            var end = rowStarts[state + 1];
            for (var i = rowStarts[state]; i < end; i++)
            {
                next[targets[i]] += perRate * rates[i];
            }
        }
    }

    private void Record(ReadOnlySpan<double> states, int[] live, List<double>? trace)
    {
        if (trace is null)
        {
            return;
        }

        var start = trace.Count;
        for (var label = 0; label < Chain.LabelCount; label++)
        {
            trace.Add(0);
        }

#if NET
        var sums = System.Runtime.InteropServices.CollectionsMarshal.AsSpan(trace);
#else
        var sums = trace;
#endif
        var labels = Chain.Labels;
        foreach (var state in live)
        {
            sums[start + labels[state]] += states[state];
        }
    }
}
