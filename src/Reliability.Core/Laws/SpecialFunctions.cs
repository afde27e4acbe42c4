namespace Reliability.Core.Laws;

/// <summary>Functions that the base library lacks, or has only in forms that cancel near zero.</summary>
internal static class SpecialFunctions
{
    private const double Rounding = 1.2e-16;
    private const double StirlingFrom = 15;

    private static readonly double[] s_inverseFactorials =
    [
        .. Enumerable.Range(1, 15).Select(n => 1 / Enumerable.Range(1, n).Aggregate(1.0, (product, k) => product * k)),
    ];

    /// <summary>exp(x) - 1.</summary>
    public static double ExpM1(double x)
    {
        if (!(Math.Abs(x) <= 0.5))
        {
            return Math.Exp(x) - 1;
        }

        var (sum, terms) = (0.0, s_inverseFactorials);
        for (var n = terms.Length - 1; n >= 0; n--)
        {
            sum = (sum * x) + terms[n];
        }

        return sum * x;
    }

    /// <summary>ln(1 + x). The quotient corrects for the rounding of the sum.</summary>
    public static double Log1P(double x)
    {
        var sum = 1 + x;
        return sum == 1 || double.IsPositiveInfinity(x) ? x : Math.Log(sum) * (x / (sum - 1));
    }

    /// <summary>ln Γ(x), for x above 0.</summary>
    public static double LogGamma(double x)
    {
        var product = 1.0;
        for (; x < StirlingFrom; x++)
        {
            product *= x;
        }

        return ((x - 0.5) * Math.Log(x)) - x + (0.5 * Math.Log(2 * Math.PI)) + StirlingRest(x) - Math.Log(product);
    }

    /// <summary>x^a exp(-x) / Γ(a), which is x times the density of the gamma distribution.</summary>
    public static double GammaKernel(double a, double x)
    {
        if (x == 0 || double.IsPositiveInfinity(x))
        {
            return 0;
        }

        if (a < StirlingFrom)
        {
            return Math.Exp((a * Math.Log(x)) - x - LogGamma(a));
        }

        // With x = a (1 + d), the large terms of the exponent cancel exactly and leave a (d - ln(1 + d)).
        var d = (x - a) / a;
        var excess = 0.0;
        if (Math.Abs(d) < 0.25)
        {
            for (var n = 28; n >= 2; n--)
            {
                excess = (1.0 / n) - (d * excess);
            }

            excess *= d * d;
        }
        else
        {
            excess = d - Math.Log(x / a);
        }

        return Math.Sqrt(a / (2 * Math.PI)) * Math.Exp((-a * excess) - StirlingRest(a));
    }

    /// <summary>The regularised lower and upper incomplete gamma functions: a series for one or a continued fraction for the other.</summary>
    public static ComplementPair IncompleteGamma(double a, double x)
    {
        var kernel = GammaKernel(a, x);
        if (kernel == 0 || double.IsNaN(kernel))
        {
            return double.IsNaN(kernel) ? ComplementPair.Undefined : ComplementPair.Of(x < a ? 0 : 1);
        }

        if (x < a + 1)
        {
            var (term, sum) = (1.0, 1.0);
            for (var n = 1; term > Rounding * sum / 64; n++)
            {
                term *= x / (a + n);
                sum += term;
            }

            return ComplementPair.Of(Math.Min(1, sum * (kernel / a)));
        }

        // Lentz's method. No denominator can vanish here, since x is at least a + 1.
        var b = x + 1 - a;
        var (c, d) = (double.PositiveInfinity, 1 / b);
        var (fraction, change) = (d, 0.0);
        for (var n = 1; Math.Abs(change - 1) > 2 * Rounding && n < 1_000_000; n++)
        {
            var numerator = n * (a - n);
            b += 2;
            (c, d) = (b + (numerator / c), 1 / (b + (numerator * d)));
            change = c * d;
            fraction *= change;
        }

        return ComplementPair.Of(Math.Min(1, fraction * kernel)).Swapped;
    }

    /// <summary>What Stirling's formula leaves of ln Γ(x).</summary>
    private static double StirlingRest(double x)
    {
        var y = 1 / (x * x);
        return (
                (1.0 / 12)
                - (
                    y
                    * (
                        (1.0 / 360)
                        - (y * ((1.0 / 1260) - (y * ((1.0 / 1680) - (y * ((1.0 / 1188) - (y * 691 / 360360)))))))
                    )
                )
            ) / x;
    }
}
