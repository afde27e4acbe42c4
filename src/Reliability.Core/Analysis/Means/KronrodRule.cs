namespace Reliability.Core.Analysis;

/// <summary>A number and an estimate, from above, of its absolute error.</summary>
internal readonly record struct Estimate(double Value, double Error)
{
    public static Estimate Unknown => new(0, double.PositiveInfinity);

    public static Estimate operator +(Estimate a, Estimate b) => new(a.Value + b.Value, a.Error + b.Error);
}

/// <summary>
/// Kronrod's rule of 15 points over one panel. Its difference from Gauss's rule, on 7 of them, is the error of that one and
/// far above its own. No point is at an end, where the curve may jump.
/// </summary>
internal static class KronrodRule
{
    public const int Points = 15;

    /// <summary>With a probe very near each end, which shows what happens outside the outermost points.</summary>
    public const int PointsWithProbes = Points + 2;

    private const double Probe = 1 - 2e-9;

    // From -1 to 1. Gauss's points are those at the odd positions.
    private static readonly double[] s_points = Mirrored(
        sign: -1,
        [
            0.991455371120812639,
            0.949107912342758525,
            0.864864423359769073,
            0.741531185599394440,
            0.586087235467691130,
            0.405845151377397167,
            0.207784955007898468,
            0,
        ]
    );

    private static readonly double[] s_kronrodWeights = Mirrored(
        sign: 1,
        [
            0.022935322010529225,
            0.063092092629978553,
            0.104790010322250184,
            0.140653259715525919,
            0.169004726639267903,
            0.190350578064785410,
            0.204432940075298892,
            0.209482141084727828,
        ]
    );

    private static readonly double[] s_gaussWeights = Mirrored(
        sign: 1,
        [0, 0.129484966168869693, 0, 0.279705391489276668, 0, 0.381830050505118945, 0, 0.417959183673469388]
    );

    // What the polynomial through the points gives at the upper probe, by Lagrange's formula.
    private static readonly double[] s_probeWeights = Array.ConvertAll(s_points, WeightAtProbe);

    /// <summary>Writes the panel's points, and then its probes if there is room for them.</summary>
    public static void Place(double from, double to, Span<double> times)
    {
        var half = (to - from) / 2;
        for (var point = 0; point < Points; point++)
        {
            times[point] = from + (half * (1 + s_points[point]));
        }

        if (times.Length == PointsWithProbes)
        {
            times[Points] = from + (half * (1 - Probe));
            times[Points + 1] = from + (half * (1 + Probe));
        }
    }

    /// <summary>The integral, from the values at the times that <see cref="Place"/> wrote.</summary>
    public static Estimate Integrate(double from, double to, ReadOnlySpan<double> values)
    {
        var kronrod = 0.0;
        var gauss = 0.0;
        for (var point = 0; point < Points; point++)
        {
            kronrod += s_kronrodWeights[point] * values[point];
            gauss += s_gaussWeights[point] * values[point];
        }

        var unseen = values.Length == PointsWithProbes ? UnseenAtEnds(values) : 0;
        var half = (to - from) / 2;
        return new(half * kronrod, half * (Math.Abs(kronrod - gauss) + unseen));
    }

    /// <summary>How far each probe is from what the points foretell, times the width that the points leave out.</summary>
    private static double UnseenAtEnds(ReadOnlySpan<double> values)
    {
        var lower = 0.0;
        var upper = 0.0;
        for (var point = 0; point < Points; point++)
        {
            lower += s_probeWeights[Points - 1 - point] * values[point];
            upper += s_probeWeights[point] * values[point];
        }

        return (1 - s_points[Points - 1]) * (Math.Abs(values[Points] - lower) + Math.Abs(values[Points + 1] - upper));
    }

    private static double WeightAtProbe(double point) =>
        s_points
            .Where(other => other != point)
            .Aggregate(1.0, (weight, other) => weight * (Probe - other) / (point - other));

    /// <summary>The whole list from its outer half, which ends with the middle entry.</summary>
    private static double[] Mirrored(int sign, double[] half) =>
        [.. half.Select(entry => sign * entry), .. Enumerable.Reverse(half).Skip(1)];
}
