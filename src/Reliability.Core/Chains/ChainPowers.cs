namespace Reliability.Core.Chains;

/// <summary>
/// Solves a small chain, however stiff, from its transition matrices over a short step, twice that step, and so on.
/// A time costs one product for each of its binary digits.
/// </summary>
/// <remarks>
/// Each matrix is the square of the one before, with its rows scaled to sum to 1. That leaves only relative errors in the
/// flows between states, to which a chain is insensitive.
/// </remarks>
internal sealed class ChainPowers
{
    public const int MostStates = 1_024;

    /// <summary>Entries of all matrices together: 512 MB.</summary>
    private const long MostEntries = 64_000_000;

    /// <summary>Up to here all matrices are made at once, so that no later time allocates.</summary>
    private const int EagerStates = 16;

    /// <summary>A squaring that changes no entry by more than this part has left only its square to come.</summary>
    private const double SettledChange = 1e-11;

    private readonly ChainJumps _jumps;
    private readonly int[] _all;
    private readonly object _gate = new();
    private volatile Table _table = new([], IsSettled: false);

    public ChainPowers(ChainJumps jumps)
    {
        _jumps = jumps;
        _all = [.. Enumerable.Range(0, jumps.Chain.StateCount)];
    }

    /// <summary>False if the matrices up to that time would take too much memory.</summary>
    public bool TryStatesAt(double t, Span<double> states, Span<double> work)
    {
        _jumps.Chain.Initial.CopyTo(states);
        var pace = _jumps.Fastest;
        if (pace == 0)
        {
            return true;
        }

        var table = _table;
        if (!table.Covers(t))
        {
            table = Extend(t);
            if (!table.Covers(t))
            {
                return false;
            }
        }

        // Each duration is twice the one before, so the subtractions are exact.
        var product = work[..states.Length];
        var rest = t;
        for (var i = table.Powers.Length - 1; i >= 0; i--)
        {
            var (duration, matrix) = table.Powers[i];
            if (rest < duration)
            {
                continue;
            }

            Rows.Multiply(states, matrix, product);
            product.CopyTo(states);
            var hasSettled = table.IsSettled && i == table.Powers.Length - 1;
            rest = hasSettled ? 0 : rest - duration;
        }

        _jumps.Advance(states, _all, pace, meanJumps: pace * rest, work);
        return true;
    }

    private static bool AreAlike(double[] first, double[] second)
    {
        for (var i = 0; i < first.Length; i++)
        {
            if (Math.Abs(first[i] - second[i]) > SettledChange * second[i])
            {
                return false;
            }
        }

        return true;
    }

    private Table Extend(double t)
    {
        lock (_gate)
        {
            var n = _all.Length;
            var table = _table.Powers.Length > 0 ? _table : new([First()], IsSettled: false);
            var until = n <= EagerStates ? double.MaxValue : t;
            while (!table.Covers(until) && (table.Powers.Length + 1L) * n * n <= MostEntries)
            {
                var last = table.Powers[^1];
                var square = Square(last.Matrix);
                table = new([.. table.Powers, new(2 * last.Duration, square)], AreAlike(last.Matrix, square));
            }

            _table = table;
            return table;
        }
    }

    /// <summary>The matrix over a step of a quarter of a jump, which the series sums in few terms.</summary>
    private Power First()
    {
        var n = _all.Length;
        var duration = Math.Min(0.25 / _jumps.Fastest, double.MaxValue);
        var matrix = new double[n * n];
        var work = new double[ChainJumps.WorkVectors * n];
        for (var state = 0; state < n; state++)
        {
            var row = matrix.AsSpan(state * n, n);
            row[state] = 1;
            _jumps.Advance(row, _all, _jumps.Fastest, meanJumps: _jumps.Fastest * duration, work);
        }

        return new(duration, matrix);
    }

    private double[] Square(double[] matrix)
    {
        var n = _all.Length;
        var square = new double[n * n];
        for (var state = 0; state < n; state++)
        {
            var row = square.AsSpan(state * n, n);
            Rows.Multiply(matrix.AsSpan(state * n, n), matrix, row);
            Rows.Normalise(row);
        }

        return square;
    }

    private readonly record struct Power(double Duration, double[] Matrix);

    /// <param name="Powers">By rising duration.</param>
    /// <param name="IsSettled">Whether the last matrix also serves every longer time.</param>
    private sealed record Table(Power[] Powers, bool IsSettled)
    {
        public bool Covers(double t) => IsSettled || (Powers.Length > 0 && t < 2 * Powers[^1].Duration);
    }
}
