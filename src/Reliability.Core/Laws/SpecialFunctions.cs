namespace Reliability.Core.Laws;

/// <summary>Functions that the base library lacks, or has only in forms that cancel near zero.</summary>
internal static class SpecialFunctions
{
    /// <summary>A little over 2^-53, the relative error of one rounding.</summary>
    private const double Rounding = 1.2e-16;

    /// <summary>From here on, the first term that <see cref="StirlingRest"/> leaves out is below 1e-17.</summary>
    private const double StirlingFrom = 15;

    /// <summary>For |x| up to 0.5, the first term of exp(x) - 1 that is left out is below 2e-18 of the first.</summary>
    private const int ExpTerms = 15;

    /// <summary>For |d| below 0.5, the first power that is left out of d - ln(1 + d) is lost in rounding.</summary>
    private const int LastLogPower = 56;

    /// <summary>Only a guard against a fraction that never settles to the last bit.</summary>
    private const int MostFractionTerms = 1_000_000;

    private static readonly double[] s_inverseFactorials = InverseFactorials();

    /// <summary>The factors of 1 / x, 1 / x³ and so on in <see cref="StirlingRest"/>.</summary>
    private static readonly double[] s_stirlingFactors =
    [
        1.0 / 12,
        -1.0 / 360,
        1.0 / 1260,
        -1.0 / 1680,
        1.0 / 1188,
        -691.0 / 360360,
    ];

    /// <summary>exp(x) - 1.</summary>
    public static double ExpM1(double x)
    {
        // Away from 0 the subtraction does not cancel. NaN goes this way too.
        if (!(Math.Abs(x) <= 0.5))
        {
            return Math.Exp(x) - 1;
        }

        var terms = s_inverseFactorials;
        var sum = 0.0;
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
        // Γ(x) = Γ(x + n) / (x (x + 1) … (x + n - 1)) moves the argument to where Stirling's formula is accurate.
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
        var excess = Math.Abs(d) < 0.5 ? ExcessOverLog(d) : d - Math.Log(x / a);
        return Math.Sqrt(a / (2 * Math.PI)) * Math.Exp((-a * excess) - StirlingRest(a));
    }

    /// <summary>The regularised lower and upper incomplete gamma functions, P(a, x) and Q(a, x).</summary>
    public static ComplementPair IncompleteGamma(double a, double x)
    {
        var kernel = GammaKernel(a, x);
        if (double.IsNaN(kernel))
        {
            return ComplementPair.Undefined;
        }

        // A small shape puts nearly all the probability near 0, so there one minus the lower function would cancel.
        if (a < 1 && x > 0 && x < a + 1 && a * Math.Log(x) > -0.5)
        {
            return ComplementPair.Of(UpperGammaOfSmallShape(a, x)).Swapped;
        }

        // So far from the mean, which is a, the tail beyond x underflows.
        if (kernel == 0)
        {
            return ComplementPair.Of(x < a ? 0 : 1);
        }

        // Each method converges fast on its own side of a + 1.
        if (x < a + 1)
        {
            var lower = LowerGammaSeries(a, x) * (kernel / a);
            return ComplementPair.Of(Math.Min(1, lower));
        }

        var upper = UpperGammaFraction(a, x) * kernel;
        return ComplementPair.Of(Math.Min(1, upper)).Swapped;
    }

    /// <summary>1 / n!, from n = 1.</summary>
    private static double[] InverseFactorials()
    {
        var inverses = new double[ExpTerms];
        var factorial = 1.0;
        for (var n = 1; n <= ExpTerms; n++)
        {
            factorial *= n;
            inverses[n - 1] = 1 / factorial;
        }

        return inverses;
    }

    /// <summary>d - ln(1 + d) for a small d, as d² (1/2 - d/3 + d²/4 - …).</summary>
    private static double ExcessOverLog(double d)
    {
        var sum = 0.0;
        for (var n = LastLogPower; n >= 2; n--)
        {
            sum = (1.0 / n) - (d * sum);
        }

        return sum * (d * d);
    }

    /// <summary>The sum of x^n / ((a + 1) … (a + n)) from n = 0.</summary>
    private static double LowerGammaSeries(double a, double x)
    {
        // The terms fall slowly for a large a, so the last must be well below one rounding.
        const int Margin = 64;
        var term = 1.0;
        var sum = 1.0;
        for (var n = 1; term > Rounding * sum / Margin; n++)
        {
            term *= x / (a + n);
            sum += term;
        }

        return sum;
    }

    /// <summary>
    /// Q(a, x) = 1 - g - g a Σ (-x)^n / (n! (a + n)) from n = 1, with g = x^a / Γ(1 + a). For x below 2.
    /// </summary>
    private static double UpperGammaOfSmallShape(double a, double x)
    {
        // The last term is below 2^30 / 30!, which is 4e-24.
        const int Terms = 30;
        var power = 1.0;
        var sum = 0.0;
        for (var n = 1; n <= Terms; n++)
        {
            power *= -x / n;
            sum += power / (a + n);
        }

        var logOfFactor = (a * Math.Log(x)) - LogGammaOfOnePlus(a);
        return -ExpM1(logOfFactor) - (Math.Exp(logOfFactor) * a * sum);
    }

    /// <summary>ln Γ(1 + a) for a from 0 to 1, with an error in proportion to a.</summary>
    private static double LogGammaOfOnePlus(double a)
    {
        // ln Γ(s + a) - ln Γ(s) by Stirling's formula, each of whose terms is taken as its own small change.
        const double S = StirlingFrom;
        var growth = Log1P(a / S);
        var change = ((S - 0.5) * growth) - a + (a * Math.Log(S + a));
        for (var term = 0; term < s_stirlingFactors.Length; term++)
        {
            var power = -((2 * term) + 1);
            change += s_stirlingFactors[term] * Math.Pow(S, power) * ExpM1(power * growth);
        }

        // Γ(s + a) / Γ(s) = Γ(1 + a) (1 + a / 1) … (1 + a / (s - 1)).
        for (var k = 1; k < S; k++)
        {
            change -= Log1P(a / k);
        }

        return change;
    }

    /// <summary>1 / (x + 1 - a + 1 (a - 1) / (x + 3 - a + 2 (a - 2) / …)), for x of at least a + 1.</summary>
    private static double UpperGammaFraction(double a, double x)
    {
        // Lentz's method: c is the ratio of successive numerators of the convergents, and d the inverse ratio of their
        // denominators. No denominator can vanish here, since x is at least a + 1.
        var b = x + 1 - a;
        var c = double.PositiveInfinity;
        var d = 1 / b;
        var fraction = d;
        var change = 0.0;
        for (var n = 1; Math.Abs(change - 1) > 2 * Rounding && n < MostFractionTerms; n++)
        {
            var numerator = n * (a - n);
            b += 2;
            c = b + (numerator / c);
            d = 1 / (b + (numerator * d));
            change = c * d;
            fraction *= change;
        }

        return fraction;
    }

    /// <summary>What Stirling's formula leaves of ln Γ(x): 1 / (12 x) - 1 / (360 x³) + …, by Horner's rule.</summary>
    private static double StirlingRest(double x)
    {
        var y = 1 / (x * x);
        var sum = (1.0 / 1188) - (y * 691 / 360360);
        sum = (1.0 / 1680) - (y * sum);
        sum = (1.0 / 1260) - (y * sum);
        sum = (1.0 / 360) - (y * sum);
        sum = (1.0 / 12) - (y * sum);
        return sum / x;
    }
}
