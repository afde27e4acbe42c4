using Reliability.Compiler.Authoring;
using Reliability.Core.Laws;

namespace Reliability.Generators.Reading;

/// <summary>Reads the built-in lifetimes of a two-state variable, each as the expression of its probability of failure.</summary>
internal static class LifetimeReader
{
    public static int ConstantRate(AttributeUse declaration, AttributeUse? test, NumberReader numbers)
    {
        var data = numbers.Data;
        var rate = Rate(declaration, "Mttf", "FailureRate", numbers, isMain: true)!.Value;
        var repairRate = Rate(declaration, "Mttr", "RepairRate", numbers, isMain: false);
        var (zero, one) = (data.Constant(0), data.Constant(1));
        if (test is null)
        {
            return repairRate is { } repair && repair != zero
                ? data.Apply(ExpressionKind.Repairable, zero, rate, repair, data.Time)
                : data.Apply(ExpressionKind.Exponential, rate, data.Time);
        }

        var interval = numbers.Read(test, "Interval", Domain.Positive);
        var first = test.Has("FirstTest") ? numbers.Read(test, "FirstTest", Domain.NonNegative) : interval;
        return repairRate is { } afterTest
            ? data.Apply(
                ExpressionKind.ImperfectTest,
                rate,
                rate,
                afterTest,
                interval,
                first,
                zero,
                zero,
                one,
                one,
                zero,
                data.Time
            )
            : data.Apply(ExpressionKind.PeriodicTest, rate, interval, first, data.Time);
    }

    /// <summary>A Weibull, LogNormal or Gamma attribute.</summary>
    public static int Ageing(AttributeUse use, AttributeUse declaration, NumberReader numbers)
    {
        var data = numbers.Data;
        int lifetime,
            mean;
        if (use.Name == "Weibull")
        {
            var (scale, shape) = (
                numbers.Read(use, "Scale", Domain.Positive, isMain: true),
                numbers.Read(use, "Shape", Domain.Positive)
            );
            var (location, one) = (
                use.Has("Location") ? numbers.Read(use, "Location", Domain.NonNegative) : data.Constant(0),
                data.Constant(1)
            );
            var factor = data.Apply(
                ExpressionKind.Exp,
                data.Apply(
                    ExpressionKind.LogGamma,
                    data.Apply(ExpressionKind.Add, one, data.Apply(ExpressionKind.Divide, one, shape))
                )
            );
            lifetime = data.Apply(ExpressionKind.Weibull, scale, shape, location, data.Time);
            mean = data.Apply(ExpressionKind.Add, location, data.Apply(ExpressionKind.Multiply, scale, factor));
        }
        else if (use.Name == "LogNormal")
        {
            var (mu, sigma) = (numbers.Read(use, "Mu", Domain.Finite), numbers.Read(use, "Sigma", Domain.Positive));
            (lifetime, mean) = (
                data.Apply(ExpressionKind.LogNormal, mu, sigma, data.Time),
                Lifetimes.LogNormalMean(data, mu, sigma)
            );
        }
        else
        {
            var (shape, scale) = (
                numbers.Read(use, "Shape", Domain.Shape),
                numbers.Read(use, "Scale", Domain.Positive, isMain: true)
            );
            (lifetime, mean) = (
                data.Apply(ExpressionKind.Gamma, shape, scale, data.Time),
                data.Apply(ExpressionKind.Multiply, shape, scale)
            );
        }

        return
            Rate(declaration, "Mttr", "RepairRate", numbers, isMain: false) is { } repair && repair != data.Constant(0)
            ? data.Apply(ExpressionKind.Renewal, lifetime, mean, repair)
            : lifetime;
    }

    private static int? Rate(AttributeUse declaration, string meanTime, string rate, NumberReader numbers, bool isMain)
    {
        if (!declaration.Has(meanTime))
        {
            return declaration.Has(rate) ? numbers.Read(declaration, rate, Domain.NonNegative, isMain) : null;
        }

        var data = numbers.Data;
        var reciprocal = data.Apply(
            ExpressionKind.Divide,
            data.Constant(1),
            numbers.Read(declaration, meanTime, Domain.Positive, isMain)
        );
        numbers.Check(
            $"The reciprocal of {meanTime}",
            data.ValueOf(reciprocal),
            declaration.PlaceOf(meanTime),
            Domain.Finite
        );
        return reciprocal;
    }
}
