using System.Runtime.CompilerServices;
using Reliability.Core.Laws;

namespace Reliability.Uncertainty;

/// <summary>The inverse distribution functions of the deviates. A Latin hypercube needs them, and they take one uniform number each.</summary>
internal static class Quantiles
{
    /// <summary>The logarithm of the greatest double that a search considers.</summary>
    private const double Reach = 708;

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

        var (a, b) = (parameters[0], parameters[1]);
        foreach (ref var u in values)
        {
            u = deviate switch
            {
                ExpressionKind.LogNormalDeviate => a * Math.Exp(b * (NormalDistribution.Quantile(u) - (b / 2))),
                ExpressionKind.NormalDeviate => a + (b * NormalDistribution.Quantile(u)),
                ExpressionKind.UniformDeviate => a + ((b - a) * u),
                ExpressionKind.GammaDeviate => b * Math.Exp(Solve(LogOfGamma, a, 0, u, GammaGuess(a, u))),
                ExpressionKind.BetaDeviate => 1
                    / (
                        1
                        + Math.Exp(
                            -Solve(
                                LogitOfBeta,
                                a,
                                b,
                                u,
                                Math.Log(a / b) + (NormalDistribution.Quantile(u) * Math.Sqrt((1 / a) + (1 / b)))
                            )
                        )
                    ),
                _ => Histogram(parameters, u),
            };
        }
    }

    /// <summary>A bin is chosen in proportion to its weight, and is uniform inside.</summary>
    private static double Histogram(ReadOnlySpan<double> x, double u)
    {
        var total = 0.0;
        for (var bin = 1; bin < x.Length; bin += 2)
        {
            total += x[bin + 1];
        }

        var (rest, lower, last) = (u * total, x[0], x[0]);
        for (var bin = 1; bin < x.Length; lower = x[bin], bin += 2)
        {
            if (rest < x[bin + 1])
            {
                return lower + ((x[bin] - lower) * rest / x[bin + 1]);
            }

            (rest, last) = (rest - x[bin + 1], x[bin + 1] > 0 ? x[bin] : last);
        }

        return last;
    }

    /// <summary>Wilson and Hilferty's cube of a normal, or the first term of the series where that is too near 0.</summary>
    private static double GammaGuess(double a, double u) =>
        1 - (1 / (9 * a)) + (NormalDistribution.Quantile(u) / (3 * Math.Sqrt(a))) is > 0.3 and var root
            ? Math.Log(a * root * root * root)
            : (Math.Log(u) + SpecialFunctions.LogGamma(a + 1)) / a;

    /// <summary>
    /// Newton's method on the logarithm of the smaller tail. Both shapes are log-concave, so it converges from any start;
    /// bisection takes over where a tail underflows.
    /// </summary>
    private static double Solve(Shape shape, double a, double b, double u, double y)
    {
        var (low, high) = (-Reach, Reach);
        y = Math.Clamp(y, low, high);
        for (var step = 0; step < 200 && high - low > 1e-12; step++)
        {
            var (below, density) = shape(a, b, y);
            var (tail, wanted, sign) = u < 0.5 ? (below.Value, u, 1) : (below.Complement, 1 - u, -1);
            (low, high) = sign * (tail - wanted) < 0 ? (y, high) : (low, y);
            var change = sign * Math.Log(wanted / tail) * tail / density;
            if (Math.Abs(change) < 1e-9)
            {
                return y + change;
            }

            y = y + change > low && y + change < high && (step < 20 || step % 2 == 0) ? y + change : (low + high) / 2;
        }

        return y;
    }

    private static (ComplementPair Below, double Density) LogOfGamma(double a, double unused, double y) =>
        (SpecialFunctions.IncompleteGamma(a, Math.Exp(y)), SpecialFunctions.GammaKernel(a, Math.Exp(y)));

    private static (ComplementPair Below, double Density) LogitOfBeta(double a, double b, double y)
    {
        var (logX, logRest) = (-SpecialFunctions.Log1P(Math.Exp(-y)), -SpecialFunctions.Log1P(Math.Exp(y)));
        var density = Math.Exp(
            (a * logX)
                + (b * logRest)
                + SpecialFunctions.LogGamma(a + b)
                - SpecialFunctions.LogGamma(a)
                - SpecialFunctions.LogGamma(b)
        );
        var x = Math.Exp(logX);
        return x < (a + 1) / (a + b + 2)
            ? (ComplementPair.Of(Math.Min(1, density / a * BetaFraction(a, b, x))), density)
            : (ComplementPair.Of(Math.Min(1, density / b * BetaFraction(b, a, Math.Exp(logRest)))).Swapped, density);
    }

    /// <summary>The continued fraction of the incomplete beta function, 1 / (1 + d1 / (1 + d2 / …)), by Lentz's method.</summary>
    private static double BetaFraction(double a, double b, double x)
    {
        static double NonZero(double value) => Math.Abs(value) < 1e-300 ? 1e-300 : value;
        var (c, d, fraction) = (double.PositiveInfinity, 1.0, 1.0);
        for (var (n, before) = (1, 0.0); n < 100_000; n++)
        {
            var m = n / 2;
            var term = x * (n % 2 == 0 ? m * (b - m) : -(a + m) * (a + b + m)) / ((a + (n - 1)) * (a + n));
            (c, d) = (NonZero(1 + (term / c)), 1 / NonZero(1 + (term * d)));
            fraction *= c * d;
            if (n % 2 == 0)
            {
                if (Math.Abs(fraction - before) <= 1e-15 * fraction)
                {
                    break;
                }

                before = fraction;
            }
        }

        return fraction;
    }
}
