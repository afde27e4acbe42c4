namespace Reliability.Core.Laws;

/// <summary>The state probabilities of a continuous-time Markov chain.</summary>
/// <remarks>
/// The chain is uniformised, so every term of the exponential's series is non-negative and a small probability keeps
/// its digits. Long times are reached by squaring. Each row is then scaled to sum to 1, which leaves only relative
/// errors in the flows between states, and a chain is insensitive to those however stiff it is.
/// </remarks>
internal static class MarkovChain
{
    public const int MostStates = 64;

    /// <summary>The expected number of jumps up to which summing the series is cheaper than squaring.</summary>
    private const double DirectJumps = 16;

    /// <summary>A term this small beside its sum is well below the rounding of a double.</summary>
    private const double NegligibleTerm = 1e-18;

    /// <summary>Bounds the work. It is more doublings than lead from 1 to the greatest double.</summary>
    private const int MostSquarings = 1_100;

    /// <summary>Squarings past the time in which the chain mixes. Each squares what is left of the start.</summary>
    private const int SpareSquarings = 13;

    /// <summary>Three vectors (the rates of staying and two terms of the series), then a matrix and its square.</summary>
    public static int WorkLength(int states) => (2 * states * states) + (3 * states);

    /// <summary>Writes the probabilities at a time, which may be infinite. The rates are finite and not negative.</summary>
    public static void Solve(
        ReadOnlySpan<Transition> transitions,
        ReadOnlySpan<double> rates,
        int start,
        double t,
        Span<double> work,
        Span<double> result
    )
    {
        var n = result.Length;
        var (fastest, slowest) = Uniformise(transitions, rates, stay: work[..n]);
        if (fastest == 0 || fastest * t <= DirectJumps)
        {
            // Where nothing moves the time does not matter, and an infinite one would give NaN.
            Series(transitions, rates, start, fastest == 0 ? 0 : t, work, result);
            return;
        }

        // One mean jump time reaches any reachable state with probability above (slowest / (n fastest))^n / e, so after
        // this many doublings nothing of the start is left.
        var mixing = n * (Math.Log(n * fastest, 2) - Math.Log(slowest, 2));
        var settled = (int)Math.Min(MostSquarings, mixing + SpareSquarings);
        var needed = Math.Ceiling(Math.Log(fastest, 2) + Math.Log(t, 2));
        var squarings = (int)Math.Min(settled, needed);

        // The step is t / 2^squarings. The power is taken in two halves, as the whole could underflow.
        var half = squarings / 2;
        var step = needed > settled ? 1 / fastest : t * Math.Pow(0.5, half) * Math.Pow(0.5, squarings - half);

        var matrix = work.Slice(3 * n, n * n);
        var square = work.Slice((3 * n) + (n * n), n * n);
        for (var row = 0; row < n; row++)
        {
            Series(transitions, rates, row, step, work, matrix.Slice(row * n, n));
        }

        for (var i = 0; i < squarings; i++)
        {
            Square(matrix, square, n);
            square.CopyTo(matrix);
        }

        matrix.Slice(start * n, n).CopyTo(result);
    }

    /// <summary>
    /// Gives each state a rate of jumping to itself, such that all states jump as often as the fastest. Returns that
    /// common rate, and the least rate of a transition that is above 0.
    /// </summary>
    private static (double Fastest, double Slowest) Uniformise(
        ReadOnlySpan<Transition> transitions,
        ReadOnlySpan<double> rates,
        Span<double> stay
    )
    {
        // Until the last loop, each entry is the rate of leaving its state.
        stay.Clear();
        var fastest = 0.0;
        var slowest = double.MaxValue;
        for (var i = 0; i < transitions.Length; i++)
        {
            ref var leaving = ref stay[transitions[i].From];
            leaving += rates[i];
            fastest = Math.Max(fastest, leaving);
            if (rates[i] > 0)
            {
                slowest = Math.Min(slowest, rates[i]);
            }
        }

        foreach (ref var rate in stay)
        {
            rate = fastest - rate;
        }

        return (fastest, slowest);
    }

    /// <summary>
    /// One row of exp(Q t), as exp(-fastest t) Σ ((Q + fastest I) t)^k / k!. Normalising supplies the first factor.
    /// The rates of staying must be at the start of <paramref name="work"/>.
    /// </summary>
    private static void Series(
        ReadOnlySpan<Transition> transitions,
        ReadOnlySpan<double> rates,
        int start,
        double t,
        Span<double> work,
        Span<double> sum
    )
    {
        var n = sum.Length;
        var stay = work[..n];
        var term = work.Slice(n, n);
        var next = work.Slice(2 * n, n);
        term.Clear();
        sum.Clear();
        term[start] = 1;
        sum[start] = 1;
        var isDone = false;
        for (var k = 1; !isDone; k++)
        {
            for (var state = 0; state < n; state++)
            {
                next[state] = term[state] * (stay[state] * t / k);
            }

            for (var i = 0; i < transitions.Length; i++)
            {
                next[transitions[i].To] += term[transitions[i].From] * (rates[i] * t / k);
            }

            // Each state is judged by its own sum, so one that has only just been reached keeps the series going.
            isDone = true;
            for (var state = 0; state < n; state++)
            {
                term[state] = next[state];
                sum[state] += term[state];
                isDone &= !(term[state] > NegligibleTerm * sum[state]);
            }
        }

        Normalise(sum);
    }

    private static void Square(ReadOnlySpan<double> matrix, Span<double> square, int n)
    {
        square.Clear();
        for (var row = 0; row < n; row++)
        {
            var target = square.Slice(row * n, n);
            for (var via = 0; via < n; via++)
            {
                var weight = matrix[(row * n) + via];
                if (weight == 0)
                {
                    continue;
                }

                var source = matrix.Slice(via * n, n);
                for (var column = 0; column < source.Length; column++)
                {
                    target[column] += weight * source[column];
                }
            }

            Normalise(target);
        }
    }

    /// <summary>Scales the numbers to sum to 1.</summary>
    public static void Normalise(Span<double> row)
    {
        var total = 0.0;
        foreach (var value in row)
        {
            total += value;
        }

        foreach (ref var value in row)
        {
            value /= total;
        }
    }
}
