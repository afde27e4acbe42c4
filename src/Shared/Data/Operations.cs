namespace Reliability.Data;

/// <summary>The meaning of each <see cref="Operation"/>. An undefined value is NaN, and so is all that depends on it.</summary>
internal static class Operations
{
    /// <param name="operation">Any but a constant, the time and a method.</param>
    /// <param name="x">The values of the inputs.</param>
    /// <param name="complement">The complement of the first input.</param>
    /// <param name="regime">Whether repair counts.</param>
    public static Chance Apply(Operation operation, ReadOnlySpan<double> x, double complement, Regime regime) => operation switch
    {
        Operation.Complement => new(complement, x[0]),
        < Operation.Add => Chance.Of(Unary(operation, x[0])),
        < Operation.If => double.IsNaN(x[0]) || double.IsNaN(x[1]) ? Chance.Undefined : Chance.Of(Binary(operation, x[0], x[1])),
        Operation.If => double.IsNaN(x[0]) ? Chance.Undefined : Chance.Of(x[0] != 0 ? x[1] : x[2]),
        Operation.Renewal when regime == Regime.WithoutRepair => new(x[0], complement),
        Operation.Renewal when regime == Regime.LongRun && x[1] > 0 && x[2] > 0 => FailureLaws.Repairable(0, 1 / x[1], x[2], double.PositiveInfinity),
        Operation.Renewal => Chance.Undefined,
        _ when !Domains.Accepts(operation, x) => Chance.Undefined,
        < Operation.UniformDeviate => Law(operation, x, regime != Regime.WithoutRepair),
        _ => Chance.Of(Mean(operation, x)),
    };

    private static double Unary(Operation operation, double x) => operation switch
    {
        Operation.Negate => -x,
        Operation.Abs => Math.Abs(x),
        Operation.Acos => Math.Acos(x),
        Operation.Asin => Math.Asin(x),
        Operation.Atan => Math.Atan(x),
        Operation.Cos => Math.Cos(x),
        Operation.Cosh => Math.Cosh(x),
        Operation.Exp => Math.Exp(x),
        Operation.Log => Math.Log(x),
        Operation.Log10 => Math.Log10(x),
        Operation.Sin => Math.Sin(x),
        Operation.Sinh => Math.Sinh(x),
        Operation.Tan => Math.Tan(x),
        Operation.Tanh => Math.Tanh(x),
        Operation.Sqrt => Math.Sqrt(x),
        Operation.Ceiling => Math.Ceiling(x),
        Operation.Floor => Math.Floor(x),
        Operation.LogGamma => x > 0 ? SpecialFunctions.LogGamma(x) : double.NaN,
        _ => x is > 0 and < 1 ? NormalDistribution.Quantile(x) : double.NaN,
    };

    private static double Binary(Operation operation, double a, double b) => operation switch
    {
        Operation.Add => a + b,
        Operation.Subtract => a - b,
        Operation.Multiply => a * b,
        Operation.Divide => a / b,
        Operation.Modulo => Math.Truncate(a) % Math.Truncate(b),
        Operation.Power => Math.Pow(a, b),
        Operation.Min => Math.Min(a, b),
        Operation.Max => Math.Max(a, b),
        Operation.Equal => a == b ? 1 : 0,
        _ => a < b ? 1 : 0,
    };

    private static Chance Law(Operation operation, ReadOnlySpan<double> x, bool repair) => operation switch
    {
        Operation.Repairable => FailureLaws.Repairable(x[0], x[1], repair ? x[2] : 0, x[3]),
        Operation.Weibull => FailureLaws.Weibull(x[0], x[1], x[3] - x[2]),
        Operation.LogNormal => FailureLaws.LogNormal(x[0], x[1], x[2]),
        Operation.Gamma => SpecialFunctions.IncompleteGamma(x[0], x[2] / x[1]),
        Operation.PeriodicTest when repair => PeriodicTests.Perfect(x[0], x[1], x[2], x[3]),
        Operation.ImperfectTest when repair => PeriodicTests.Imperfect(x),
        Operation.ImperfectTest => PeriodicTests.WithoutRepair(x),
        _ => FailureLaws.Exponential(x[0], x[^1]),
    };

    private static double Mean(Operation operation, ReadOnlySpan<double> x)
    {
        if (operation != Operation.HistogramDeviate)
        {
            return operation switch
            {
                Operation.UniformDeviate => (x[0] + x[1]) / 2,
                Operation.GammaDeviate => x[0] * x[1],
                Operation.BetaDeviate => x[0] / (x[0] + x[1]),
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
