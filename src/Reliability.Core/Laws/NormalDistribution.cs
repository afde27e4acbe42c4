namespace Reliability.Core.Laws;

/// <summary>The standard normal distribution.</summary>
internal static class NormalDistribution
{
    // The rational approximations of Wichura's algorithm AS 241: numerator and denominator in turn, highest power first.
    private static readonly double[] s_centre =
    [
        2509.0809287301226727,
        5226.495278852545925,
        33430.575583588128105,
        28729.085735721942674,
        67265.770927008700853,
        39307.89580009271061,
        45921.953931549871457,
        21213.794301586595867,
        13731.693765509461125,
        5394.1960214247511077,
        1971.5909503065514427,
        687.1870074920579083,
        133.14166789178437745,
        42.313330701600911252,
        3.387132872796366608,
        1,
    ];

    private static readonly double[] s_tail =
    [
        7.7454501427834140764e-4,
        1.05075007164441684324e-9,
        0.0227238449892691845833,
        5.475938084995344946e-4,
        0.24178072517745061177,
        0.0151986665636164571966,
        1.27045825245236838258,
        0.14810397642748007459,
        3.64784832476320460504,
        0.68976733498510000455,
        5.7694972214606914055,
        1.6763848301838038494,
        4.6303378461565452959,
        2.05319162663775882187,
        1.42343711074968357734,
        1,
    ];

    private static readonly double[] s_farTail =
    [
        2.01033439929228813265e-7,
        2.04426310338993978564e-15,
        2.71155556874348757815e-5,
        1.4215117583164458887e-7,
        0.0012426609473880784386,
        1.8463183175100546818e-5,
        0.026532189526576123093,
        7.868691311456132591e-4,
        0.29656057182850489123,
        0.0148753612908506148525,
        1.7848265399172913358,
        0.13692988092273580531,
        5.4637849111641143699,
        0.59983220655588793769,
        6.6579046435011037772,
        1,
    ];

    /// <summary>The probabilities below and above z.</summary>
    public static ComplementPair Below(double z)
    {
        // The smaller tail is erfc(|z| / √2) / 2, and erfc(x) is the upper incomplete gamma function Q(1/2, x²).
        var tail = ComplementPair.Of(SpecialFunctions.IncompleteGamma(0.5, z * z / 2).Complement / 2);
        return z < 0 ? tail : tail.Swapped;
    }

    /// <summary>The z below which the probability is p, for p strictly between 0 and 1.</summary>
    public static double Quantile(double p)
    {
        // The ranges and shifts are those for which AS 241 fitted its coefficients; 0.180625 is 0.425².
        var centred = p - 0.5;
        if (Math.Abs(centred) <= 0.425)
        {
            return centred * Ratio(s_centre, 0.180625 - (centred * centred));
        }

        var depth = Math.Sqrt(-Math.Log(Math.Min(p, 1 - p)));
        var z = depth <= 5 ? Ratio(s_tail, depth - 1.6) : Ratio(s_farTail, depth - 5);
        return centred < 0 ? -z : z;
    }

    private static double Ratio(double[] coefficients, double x)
    {
        var numerator = 0.0;
        var denominator = 0.0;
        for (var i = 0; i + 1 < coefficients.Length; i += 2)
        {
            numerator = (numerator * x) + coefficients[i];
            denominator = (denominator * x) + coefficients[i + 1];
        }

        return numerator / denominator;
    }
}
