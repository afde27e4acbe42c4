namespace Reliability.Core.Laws;

/// <summary>The probabilities of having failed and of working at a time, which may be infinite.</summary>
internal static class FailureLaws
{
    /// <summary>1 - exp(-h) and exp(-h), for a cumulative hazard h.</summary>
    public static ComplementPair OfHazard(double hazard)
    {
        // One minus a number keeps its digits unless that number is near 1, so the side that may be tiny is computed.
        // Subtracting from 0, unlike negating, never gives -0.
        return hazard < 0.5
            ? ComplementPair.Of(0 - SpecialFunctions.ExpM1(-hazard))
            : ComplementPair.Of(Math.Exp(-hazard)).Swapped;
    }

    /// <summary>A rate of 0 never fails, even in an infinite time.</summary>
    public static ComplementPair Exponential(double rate, double t) => OfHazard(rate == 0 ? 0 : rate * t);

    /// <summary>The start is forgotten at the sum of the rates, in favour of the long run.</summary>
    public static ComplementPair Repairable(double failedAtStart, double failureRate, double repairRate, double t)
    {
        var total = failureRate + repairRate;
        if (total == 0)
        {
            return ComplementPair.Of(failedAtStart);
        }

        // Each side is a sum of terms that are not negative, so neither cancels. Rounding can carry one past 1.
        var (settled, unsettled) = Exponential(total, t);
        return new(
            Math.Min(1, (failureRate / total * settled) + (failedAtStart * unsettled)),
            Math.Min(1, (repairRate / total * settled) + ((1 - failedAtStart) * unsettled))
        );
    }

    public static ComplementPair Weibull(double scale, double shape, double age) =>
        OfHazard(WeibullHazard(scale, shape, age));

    /// <summary>(age / scale)^shape, also where the quotient leaves the range of a double.</summary>
    public static double WeibullHazard(double scale, double shape, double age)
    {
        if (age <= 0)
        {
            return 0;
        }

        var scaledAge = age / scale;
        return scaledAge is > 1e-300 and < 1e300
            ? Math.Pow(scaledAge, shape)
            : Math.Exp(shape * (Math.Log(age) - Math.Log(scale)));
    }

    public static ComplementPair LogNormal(double mu, double sigma, double t) =>
        NormalDistribution.Below((Math.Log(t) - mu) / sigma);
}
