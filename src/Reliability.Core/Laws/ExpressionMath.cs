using Reliability.Core.Primitives;

namespace Reliability.Core.Laws;

/// <summary>The meaning of each <see cref="ExpressionKind"/>. An undefined value is NaN, and so is all that depends on it.</summary>
internal static class ExpressionMath
{
    /// <param name="kind">Any but a constant, the time and a method.</param>
    /// <param name="x">The values of the inputs.</param>
    /// <param name="complement">The complement of the first input.</param>
    /// <param name="regime">Whether repair counts.</param>
    public static ComplementPair Apply(ExpressionKind kind, ReadOnlySpan<double> x, double complement, Regime regime) =>
        kind switch
        {
            ExpressionKind.Complement => new(complement, x[0]),
            < ExpressionKind.Add => ComplementPair.Of(Unary(kind, x[0])),

            // A comparison, or a power such as NaN^0, would turn an undefined input into a number.
            < ExpressionKind.If when double.IsNaN(x[0]) || double.IsNaN(x[1]) => ComplementPair.Undefined,
            < ExpressionKind.If => ComplementPair.Of(Binary(kind, x[0], x[1])),

            // The branch that is not taken may be undefined.
            ExpressionKind.If when double.IsNaN(x[0]) => ComplementPair.Undefined,
            ExpressionKind.If => ComplementPair.Of(x[0] != 0 ? x[1] : x[2]),

            ExpressionKind.Renewal => Renewal(x, complement, regime),
            _ when !Domains.Accepts(kind, x) => ComplementPair.Undefined,
            < ExpressionKind.UniformDeviate or >= ExpressionKind.ProofTest => Law(
                kind,
                x,
                withRepair: regime != Regime.WithoutRepair
            ),
            _ => ComplementPair.Of(Mean(kind, x)),
        };

    private static double Unary(ExpressionKind kind, double x) =>
        kind switch
        {
            ExpressionKind.Negate => -x,
            ExpressionKind.Abs => Math.Abs(x),
            ExpressionKind.Acos => Math.Acos(x),
            ExpressionKind.Asin => Math.Asin(x),
            ExpressionKind.Atan => Math.Atan(x),
            ExpressionKind.Cos => Math.Cos(x),
            ExpressionKind.Cosh => Math.Cosh(x),
            ExpressionKind.Exp => Math.Exp(x),
            ExpressionKind.Log => Math.Log(x),
            ExpressionKind.Log10 => Math.Log10(x),
            ExpressionKind.Sin => Math.Sin(x),
            ExpressionKind.Sinh => Math.Sinh(x),
            ExpressionKind.Tan => Math.Tan(x),
            ExpressionKind.Tanh => Math.Tanh(x),
            ExpressionKind.Sqrt => Math.Sqrt(x),
            ExpressionKind.Ceiling => Math.Ceiling(Nearly.Whole(x)),
            ExpressionKind.Floor => Math.Floor(Nearly.Whole(x)),
            ExpressionKind.LogGamma => x > 0 ? SpecialFunctions.LogGamma(x) : double.NaN,
            _ => x is > 0 and < 1 ? NormalDistribution.Quantile(x) : double.NaN,
        };

    private static double Binary(ExpressionKind kind, double a, double b) =>
        kind switch
        {
            ExpressionKind.Add => a + b,
            ExpressionKind.Subtract => a - b,
            ExpressionKind.Multiply => a * b,
            ExpressionKind.Divide => a / b,
            ExpressionKind.Modulo => Math.Truncate(Nearly.Whole(a)) % Math.Truncate(Nearly.Whole(b)),
            ExpressionKind.Power => Math.Pow(a, b),
            ExpressionKind.Min => Math.Min(a, b),
            ExpressionKind.Max => Math.Max(a, b),
            ExpressionKind.Equal => Nearly.Equal(a, b) ? 1 : 0,
            _ => Nearly.Below(a, b) ? 1 : 0,
        };

    private static ComplementPair Renewal(ReadOnlySpan<double> x, double survival, Regime regime)
    {
        if (regime == Regime.WithoutRepair)
        {
            return new(x[RenewalInput.Lifetime], survival);
        }

        // The long run depends on a lifetime only through its mean, so a constant rate with that mean gives the same.
        var meanLife = x[RenewalInput.MeanLife];
        var repairRate = x[RenewalInput.RepairRate];
        return regime == Regime.LongRun && meanLife > 0 && repairRate > 0
            ? FailureLaws.Repairable(failedAtStart: 0, 1 / meanLife, repairRate, double.PositiveInfinity)
            : ComplementPair.Undefined;
    }

    private static ComplementPair Law(ExpressionKind kind, ReadOnlySpan<double> x, bool withRepair) =>
        kind switch
        {
            ExpressionKind.Repairable => FailureLaws.Repairable(
                x[RepairableInput.FailedAtStart],
                x[RepairableInput.FailureRate],
                withRepair ? x[RepairableInput.RepairRate] : 0,
                x[RepairableInput.Time]
            ),
            ExpressionKind.Weibull => FailureLaws.Weibull(
                x[WeibullInput.Scale],
                x[WeibullInput.Shape],
                age: Nearly.Difference(x[WeibullInput.Time], x[WeibullInput.Location])
            ),
            ExpressionKind.LogNormal => FailureLaws.LogNormal(
                x[LogNormalInput.Mu],
                x[LogNormalInput.Sigma],
                x[LogNormalInput.Time]
            ),
            ExpressionKind.Gamma => SpecialFunctions.IncompleteGamma(
                x[GammaInput.Shape],
                x[GammaInput.Time] / x[GammaInput.Scale]
            ),
            ExpressionKind.PeriodicTest when withRepair => PeriodicTests.Perfect(
                x[PeriodicTestInput.Rate],
                x[PeriodicTestInput.Interval],
                x[PeriodicTestInput.FirstTest],
                x[PeriodicTestInput.Time]
            ),
            ExpressionKind.PeriodicTest => FailureLaws.Exponential(
                x[PeriodicTestInput.Rate],
                x[PeriodicTestInput.Time]
            ),
            ExpressionKind.ImperfectTest when withRepair => PeriodicTests.Imperfect(new(x)),
            ExpressionKind.ImperfectTest => PeriodicTests.WithoutRepair(new(x)),
            ExpressionKind.ProofTest when withRepair => ProofTests.WithRepair(x),
            ExpressionKind.StaggeredCause when withRepair => StaggeredCauses.WithRepair(x),
            _ => FailureLaws.Exponential(x[ExponentialInput.Rate], x[^1]),
        };

    private static double Mean(ExpressionKind kind, ReadOnlySpan<double> x) =>
        kind switch
        {
            ExpressionKind.UniformDeviate => (x[DeviateInput.Least] + x[DeviateInput.Greatest]) / 2,
            ExpressionKind.GammaDeviate => x[DeviateInput.Shape] * x[DeviateInput.Scale],
            ExpressionKind.BetaDeviate => x[DeviateInput.Alpha] / (x[DeviateInput.Alpha] + x[DeviateInput.Beta]),
            ExpressionKind.HistogramDeviate => HistogramMean(new(x)),
            _ => x[DeviateInput.Mean],
        };

    private static double HistogramMean(HistogramBins bins)
    {
        var weightedMidpoints = 0.0;
        for (var bin = 0; bin < bins.Count; bin++)
        {
            weightedMidpoints += bins.Weight(bin) * (bins.Lower(bin) + bins.Upper(bin)) / 2;
        }

        return weightedMidpoints / bins.TotalWeight();
    }
}
