namespace Reliability.Core.Laws;

/// <summary>The meaning of each <see cref="ExpressionKind"/>. An undefined value is NaN, and so is all that depends on it.</summary>
internal static class ExpressionMath
{
    /// <param name="operation">Any but a constant, the time and a method.</param>
    /// <param name="x">The values of the inputs.</param>
    /// <param name="complement">The complement of the first input.</param>
    /// <param name="regime">Whether repair counts.</param>
    public static ComplementPair Apply(
        ExpressionKind operation,
        ReadOnlySpan<double> x,
        double complement,
        Regime regime
    ) =>
        operation switch
        {
            ExpressionKind.Complement => new(complement, x[0]),
            < ExpressionKind.Add => ComplementPair.Of(Unary(operation, x[0])),
            < ExpressionKind.If => double.IsNaN(x[0]) || double.IsNaN(x[1])
                ? ComplementPair.Undefined
                : ComplementPair.Of(Binary(operation, x[0], x[1])),
            ExpressionKind.If => double.IsNaN(x[0])
                ? ComplementPair.Undefined
                : ComplementPair.Of(x[0] != 0 ? x[1] : x[2]),
            ExpressionKind.Renewal when regime == Regime.WithoutRepair => new(x[0], complement),
            ExpressionKind.Renewal when regime == Regime.LongRun && x[1] > 0 && x[2] > 0 => FailureLaws.Repairable(
                0,
                1 / x[1],
                x[2],
                double.PositiveInfinity
            ),
            ExpressionKind.Renewal => ComplementPair.Undefined,
            _ when !Domains.Accepts(operation, x) => ComplementPair.Undefined,
            < ExpressionKind.UniformDeviate => Law(operation, x, regime != Regime.WithoutRepair),
            _ => ComplementPair.Of(Mean(operation, x)),
        };

    private static double Unary(ExpressionKind operation, double x) =>
        operation switch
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
            ExpressionKind.Ceiling => Math.Ceiling(x),
            ExpressionKind.Floor => Math.Floor(x),
            ExpressionKind.LogGamma => x > 0 ? SpecialFunctions.LogGamma(x) : double.NaN,
            _ => x is > 0 and < 1 ? NormalDistribution.Quantile(x) : double.NaN,
        };

    private static double Binary(ExpressionKind operation, double a, double b) =>
        operation switch
        {
            ExpressionKind.Add => a + b,
            ExpressionKind.Subtract => a - b,
            ExpressionKind.Multiply => a * b,
            ExpressionKind.Divide => a / b,
            ExpressionKind.Modulo => Math.Truncate(a) % Math.Truncate(b),
            ExpressionKind.Power => Math.Pow(a, b),
            ExpressionKind.Min => Math.Min(a, b),
            ExpressionKind.Max => Math.Max(a, b),
            ExpressionKind.Equal => a == b ? 1 : 0,
            _ => a < b ? 1 : 0,
        };

    private static ComplementPair Law(ExpressionKind operation, ReadOnlySpan<double> x, bool repair) =>
        operation switch
        {
            ExpressionKind.Repairable => FailureLaws.Repairable(x[0], x[1], repair ? x[2] : 0, x[3]),
            ExpressionKind.Weibull => FailureLaws.Weibull(x[0], x[1], x[3] - x[2]),
            ExpressionKind.LogNormal => FailureLaws.LogNormal(x[0], x[1], x[2]),
            ExpressionKind.Gamma => SpecialFunctions.IncompleteGamma(x[0], x[2] / x[1]),
            ExpressionKind.PeriodicTest when repair => PeriodicTests.Perfect(x[0], x[1], x[2], x[3]),
            ExpressionKind.ImperfectTest when repair => PeriodicTests.Imperfect(x),
            ExpressionKind.ImperfectTest => PeriodicTests.WithoutRepair(x),
            _ => FailureLaws.Exponential(x[0], x[^1]),
        };

    private static double Mean(ExpressionKind operation, ReadOnlySpan<double> x)
    {
        if (operation != ExpressionKind.HistogramDeviate)
        {
            return operation switch
            {
                ExpressionKind.UniformDeviate => (x[0] + x[1]) / 2,
                ExpressionKind.GammaDeviate => x[0] * x[1],
                ExpressionKind.BetaDeviate => x[0] / (x[0] + x[1]),
                _ => x[0],
            };
        }

        var (lower, sum, total) = (x[0], 0.0, 0.0);
        for (var bin = 1; bin < x.Length; bin += 2)
        {
            (lower, sum, total) = (x[bin], sum + (x[bin + 1] * (lower + x[bin]) / 2), total + x[bin + 1]);
        }

        return sum / total;
    }
}
