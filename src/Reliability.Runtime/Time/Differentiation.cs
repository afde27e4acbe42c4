namespace Reliability.Time;

/// <summary>The slope of a probability that is known only by its values.</summary>
internal static class Differentiation
{
    /// <summary>A little over 2^-53, the relative error of one rounding.</summary>
    public const double Rounding = 1.2e-16;

    /// <summary>Columns of the extrapolation. Each removes one more power of the step from the error, and adds noise.</summary>
    private const int Orders = 8;

    /// <summary>Bounds the work near t = 0, where halving never makes a step too short to move the time.</summary>
    private const int Halvings = 64;

    /// <summary>How much the roundings of one difference are taken to grow in the extrapolation.</summary>
    private const double NoiseGrowth = 16;

    /// <summary>Two slopes differ if they are further apart than this many times their errors.</summary>
    private const double Significance = 4;

    /// <summary>An error below this part of the average slope is negligible.</summary>
    private const double NegligibleError = 1e-6;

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

        var start = f(t);
        var step = LongestStep(f, t, start, range);
        var average = Math.Abs(f(t + step) - start) / step;

        // Entry k of a row is free of the first k powers of the step. The row above is that of twice the step.
        var above = new double[Orders];
        var row = new double[Orders];
        var best = 0.0;
        var leastError = double.PositiveInfinity;
        for (var halving = 0; halving < Halvings && t + step > t; halving++)
        {
            // The divisor is the step as it came out after rounding t + step.
            var end = f(t + step);
            row[0] = (end - start) / (t + step - t);

            // Rounding enters through the values themselves, and through the time by way of the slope.
            var magnitude = Math.Max(Math.Abs(start), Math.Abs(end)) + Math.Abs(row[0] * t);
            var noise = NoiseGrowth * (resolution + (Rounding * magnitude)) / step;
            for (var order = 1; order <= Math.Min(halving, Orders - 1); order++)
            {
                var shorter = row[order - 1];
                var longer = above[order - 1];
                var slope = shorter + ((shorter - longer) / ((1 << order) - 1));
                var error = noise + Math.Max(Math.Abs(slope - shorter), Math.Abs(slope - longer));
                row[order] = slope;

                // Long steps can agree with each other and still miss what happens near t, so a shorter one that disagrees wins.
                if (error < leastError || Math.Abs(slope - best) > Significance * (error + leastError))
                {
                    best = slope;
                    leastError = error;
                }
            }

            step /= 2;
            (above, row) = (row, above);
        }

        // A slope that can be told neither from 0 nor against the later ones is 0, as at the start of a life that wears out.
        var isNearZero = Math.Abs(best) <= Significance * leastError;
        var isErrorNegligible = average == 0 || leastError <= NegligibleError * average;
        return isNearZero && isErrorNegligible ? (0, 0) : (best, leastError);
    }

    /// <summary>Finds the function's own time scale: a step over which it covers a fair part of its range.</summary>
    private static double LongestStep(Func<double, double> f, double t, double start, double range)
    {
        // The first step is far below any plausible scale, yet moves t. A function that stays flat stops at the longest.
        var step = Math.Max(t * 1e-9, 1e-30);
        var longest = 1e15 * Math.Max(1, t);
        var fairPart = range / 16;
        while (Math.Abs(f(t + step) - start) < fairPart && step < longest && t + (4 * step) < double.MaxValue)
        {
            step *= 2;
        }

        return step;
    }
}
