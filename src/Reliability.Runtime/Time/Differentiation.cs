namespace Reliability.Time;

/// <summary>The slope of a probability that is known only by its values.</summary>
internal static class Differentiation
{
    public const double Rounding = 1.2e-16;

    private const int Orders = 8;
    private const int Halvings = 64;

    /// <summary>Richardson's extrapolation of forward differences, stopped where its error is least.</summary>
    /// <param name="f">The function.</param>
    /// <param name="t">The point.</param>
    /// <param name="range">How far the function can still move, which sets the scale of the steps.</param>
    /// <param name="resolution">The absolute error of its values, beyond their relative rounding.</param>
    public static (double Slope, double Error) FromTheRight(
        Func<double, double> f,
        double t,
        double range,
        double resolution
    )
    {
        if (range == 0 || double.IsPositiveInfinity(t))
        {
            return (0, 0);
        }

        var (start, step) = (f(t), Math.Max(t * 1e-9, 1e-30));
        while (
            Math.Abs(f(t + step) - start) < range / 16
            && step < 1e15 * Math.Max(1, t)
            && t + (4 * step) < double.MaxValue
        )
        {
            step *= 2;
        }

        var average = Math.Abs(f(t + step) - start) / step;
        var (above, row) = (new double[Orders], new double[Orders]);
        var (best, leastError) = (0.0, double.PositiveInfinity);
        for (var halving = 0; halving < Halvings && t + step > t; halving++, step /= 2, (above, row) = (row, above))
        {
            var end = f(t + step);
            row[0] = (end - start) / (t + step - t);
            var noise =
                16
                * (resolution + (Rounding * (Math.Max(Math.Abs(start), Math.Abs(end)) + Math.Abs(row[0] * t))))
                / step;
            for (var order = 1; order <= Math.Min(halving, Orders - 1); order++)
            {
                row[order] = row[order - 1] + ((row[order - 1] - above[order - 1]) / ((1 << order) - 1));
                var error =
                    noise + Math.Max(Math.Abs(row[order] - row[order - 1]), Math.Abs(row[order] - above[order - 1]));

                // Long steps can agree with each other and still miss what happens near t, so a shorter one that disagrees wins.
                if (error < leastError || Math.Abs(row[order] - best) > 4 * (error + leastError))
                {
                    (best, leastError) = (row[order], error);
                }
            }
        }

        // A slope that can be told neither from 0 nor against the later ones is 0, as at the start of a life that wears out.
        return Math.Abs(best) <= 4 * leastError && (average == 0 || leastError <= 1e-6 * average)
            ? (0, 0)
            : (best, leastError);
    }
}
