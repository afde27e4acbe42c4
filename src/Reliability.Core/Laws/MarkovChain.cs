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
        var stay = work[..n];
        stay.Clear();
        var (fastest, slowest) = (0.0, double.MaxValue);
        for (var i = 0; i < transitions.Length; i++)
        {
            fastest = Math.Max(fastest, stay[transitions[i].From] += rates[i]);
            slowest = rates[i] > 0 ? Math.Min(slowest, rates[i]) : slowest;
        }

        foreach (ref var rate in stay)
        {
            rate = fastest - rate;
        }

        if (fastest == 0 || fastest * t <= DirectJumps)
        {
            Series(transitions, rates, start, fastest == 0 ? 0 : t, work, result);
            return;
        }

        // One mean jump time reaches any reachable state with probability above (slowest / (n fastest))^n / e, so after
        // this many doublings nothing of the start is left.
        var settled = (int)Math.Min(1_100, (n * (Math.Log(n * fastest, 2) - Math.Log(slowest, 2))) + 13);
        var needed = Math.Ceiling(Math.Log(fastest, 2) + Math.Log(t, 2));
        var squarings = (int)Math.Min(settled, needed);
        var step =
            needed > settled
                ? 1 / fastest
                : t * Math.Pow(0.5, squarings / 2) * Math.Pow(0.5, squarings - (squarings / 2));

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
        term[start] = sum[start] = 1;
        for (var (k, isDone) = (1, false); !isDone; k++)
        {
            for (var state = 0; state < n; state++)
            {
                next[state] = term[state] * (stay[state] * t / k);
            }

            for (var i = 0; i < transitions.Length; i++)
            {
                next[transitions[i].To] += term[transitions[i].From] * (rates[i] * t / k);
            }

            isDone = true;
            for (var state = 0; state < n; state++)
            {
                sum[state] += term[state] = next[state];
                isDone &= !(term[state] > 1e-18 * sum[state]);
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
                var source = matrix.Slice(via * n, weight == 0 ? 0 : n);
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
