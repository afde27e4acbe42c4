using System.Runtime.CompilerServices;
using Reliability.Core.Laws;

namespace Reliability.Uncertainty;

/// <summary>
/// The inverse distribution functions of the deviates. A Latin hypercube needs them, and they take one uniform number each.
/// </summary>
internal static class Quantiles
{
    /// <summary>The logarithm of the greatest double that a search considers.</summary>
    private const double Reach = 708;

    /// <summary>Bisection alone narrows the whole reach to <see cref="NarrowestBracket"/> in 51 steps, so this leaves room.</summary>
    private const int MostSteps = 200;

    /// <summary>After this many steps every other one bisects, in case Newton's method only creeps.</summary>
    private const int NewtonOnlySteps = 20;

    private const double NarrowestBracket = 1e-12;

    /// <summary>Newton's method squares the error, so after a change this small only rounding is left.</summary>
    private const double LastChange = 1e-9;

    /// <summary>The distribution function and the density at y, of a distribution with up to two parameters.</summary>
    private delegate (ComplementPair Below, double Density) Shape(double a, double b, double y);

    /// <summary>Replaces uniform numbers by draws; by NaN if the parameters are invalid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Replace(ExpressionKind deviate, ReadOnlySpan<double> parameters, Span<double> values)
    {
        if (!Domains.Accepts(deviate, parameters))
        {
            values.Fill(double.NaN);
            return;
        }

        var first = parameters[0];
        var second = parameters[1];
        foreach (ref var u in values)
        {
            u = deviate switch
            {
                ExpressionKind.LogNormalDeviate => LogNormal(mean: first, sigma: second, u),
                ExpressionKind.NormalDeviate => first + (second * NormalDistribution.Quantile(u)),
                ExpressionKind.UniformDeviate => first + ((second - first) * u),
                ExpressionKind.GammaDeviate => Gamma(shape: first, scale: second, u),
                ExpressionKind.BetaDeviate => Beta(first, second, u),
                _ => Histogram(new(parameters), u),
            };
        }
    }

    /// <summary>exp(mu + sigma z), where the mean is exp(mu + sigma² / 2).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double LogNormal(double mean, double sigma, double u) =>
        mean * Math.Exp(sigma * (NormalDistribution.Quantile(u) - (sigma / 2)));

    private static double Gamma(double shape, double scale, double u)
    {
        var logarithm = Solve(LogOfGamma, shape, 0, u, GuessLogOfGamma(shape, u));
        return scale * Math.Exp(logarithm);
    }

    private static double Beta(double a, double b, double u)
    {
        // The logit of a beta variable is roughly normal, with mean ln(a / b) and variance 1 / a + 1 / b.
        var guess = Math.Log(a / b) + (NormalDistribution.Quantile(u) * Math.Sqrt((1 / a) + (1 / b)));
        var logit = Solve(LogitOfBeta, a, b, u, guess);
        return 1 / (1 + Math.Exp(-logit));
    }

    /// <summary>A bin is chosen in proportion to its weight, and is uniform inside.</summary>
    private static double Histogram(HistogramBins bins, double u)
    {
        var rest = u * bins.TotalWeight();
        var greatest = bins.Lower(0);
        for (var bin = 0; bin < bins.Count; bin++)
        {
            var weight = bins.Weight(bin);
            if (rest < weight)
            {
                var lower = bins.Lower(bin);
                return lower + ((bins.Upper(bin) - lower) * rest / weight);
            }

            rest -= weight;
            if (weight > 0)
            {
                greatest = bins.Upper(bin);
            }
        }

        // Rounding has carried the draw past the last bin that has any weight.
        return greatest;
    }

    /// <summary>Wilson and Hilferty's cube of a normal, or the first term of the series where that is too near 0.</summary>
    private static double GuessLogOfGamma(double a, double u)
    {
        const double LeastRoot = 0.3;
        var root = 1 - (1 / (9 * a)) + (NormalDistribution.Quantile(u) / (3 * Math.Sqrt(a)));
        if (root > LeastRoot)
        {
            return Math.Log(a * root * root * root);
        }

        // Near 0, u = x^a / Γ(a + 1).
        return (Math.Log(u) + SpecialFunctions.LogGamma(a + 1)) / a;
    }

    /// <summary>
    /// Newton's method on the logarithm of the smaller tail. Both shapes are log-concave, so it converges from any start;
    /// bisection takes over where a tail underflows.
    /// </summary>
    private static double Solve(Shape shape, double a, double b, double u, double y)
    {
        // The lower tail grows with y and the upper one shrinks.
        var isLowerTail = u < 0.5;
        var wanted = isLowerTail ? u : 1 - u;
        var direction = isLowerTail ? 1 : -1;
        var low = -Reach;
        var high = Reach;
        y = Math.Clamp(y, low, high);
        for (var step = 0; step < MostSteps && high - low > NarrowestBracket; step++)
        {
            var (below, density) = shape(a, b, y);
            var tail = isLowerTail ? below.Value : below.Complement;
            if (direction * (tail - wanted) < 0)
            {
                low = y;
            }
            else
            {
                high = y;
            }

            // The slope of ln(tail) is ± density / tail.
            var change = direction * Math.Log(wanted / tail) * tail / density;
            var next = y + change;
            if (Math.Abs(change) < LastChange)
            {
                return next;
            }

            var isInBracket = next > low && next < high;
            var isNewtonsTurn = step < NewtonOnlySteps || step % 2 == 0;
            y = isInBracket && isNewtonsTurn ? next : (low + high) / 2;
        }

        return y;
    }

    /// <summary>The distribution of ln x, for a gamma variable x of scale 1.</summary>
    private static (ComplementPair Below, double Density) LogOfGamma(double a, double unused, double y) =>
        (SpecialFunctions.IncompleteGamma(a, Math.Exp(y)), SpecialFunctions.GammaKernel(a, Math.Exp(y)));

    /// <summary>The distribution of ln(x / (1 - x)), for a beta variable x. Its density is x^a (1 - x)^b / B(a, b).</summary>
    private static (ComplementPair Below, double Density) LogitOfBeta(double a, double b, double y)
    {
        // Both x and 1 - x come from the logit, so each keeps its digits.
        var logX = -SpecialFunctions.Log1P(Math.Exp(-y));
        var logRest = -SpecialFunctions.Log1P(Math.Exp(y));
        var density = Math.Exp(
            (a * logX)
                + (b * logRest)
                + SpecialFunctions.LogGamma(a + b)
                - SpecialFunctions.LogGamma(a)
                - SpecialFunctions.LogGamma(b)
        );

        // The fraction converges fast below this point. Above it, the upper tail is the lower one with a and b exchanged.
        var x = Math.Exp(logX);
        if (x < (a + 1) / (a + b + 2))
        {
            var lower = density / a * BetaFraction(a, b, x);
            return (ComplementPair.Of(Math.Min(1, lower)), density);
        }

        var upper = density / b * BetaFraction(b, a, Math.Exp(logRest));
        return (ComplementPair.Of(Math.Min(1, upper)).Swapped, density);
    }

    /// <summary>The continued fraction of the incomplete beta function, 1 / (1 + d1 / (1 + d2 / …)), by Lentz's method.</summary>
    private static double BetaFraction(double a, double b, double x)
    {
        // The terms needed grow as the root of a shape, and the root of the greatest shape is 10,000.
        const int MostTerms = 100_000;
        const double Tolerance = 1e-15;

        // The method divides by both ratios. A tiny stand-in for 0 cancels in the next step.
        static double NonZero(double value) => Math.Abs(value) < 1e-300 ? 1e-300 : value;

        var c = double.PositiveInfinity;
        var d = 1.0;
        var fraction = 1.0;
        var before = 0.0;
        for (var n = 1; n < MostTerms; n++)
        {
            var m = n / 2;
            var isEven = n % 2 == 0;
            var numerator = isEven ? m * (b - m) : -(a + m) * (a + b + m);
            var term = x * numerator / ((a + (n - 1)) * (a + n));
            c = NonZero(1 + (term / c));
            d = 1 / NonZero(1 + (term * d));
            fraction *= c * d;

            // Even and odd terms differ in size, so progress is judged over a pair.
            if (isEven)
            {
                if (Math.Abs(fraction - before) <= Tolerance * fraction)
                {
                    break;
                }

                before = fraction;
            }
        }

        return fraction;
    }
}
