using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Time;

namespace Reliability;

// Measures of the system's life. They count on a failure never helping, so each needs a coherent model.
public sealed partial class CompiledModel
{
    /// <summary>The relative error of a mean time to failure that is returned without its error.</summary>
    private const double MttfTolerance = 1e-9;

    /// <summary>A smaller reliability, and the density beside it, may have lost digits to underflow.</summary>
    private const double LeastDivisibleReliability = 1e-290;

    /// <summary>
    /// The mean time to failure without repair: the integral of the reliability. It is infinite if the system may never fail.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// The model is noncoherent or lacks data, or the relative error would exceed 1e-9.
    /// </exception>
    public double Mttf(SystemLevel level = default)
    {
        RequireExact();
        var mttf = Mttf(level, out var error);
        if (error <= MttfTolerance * mttf)
        {
            return mttf;
        }

        var arguments = level.Value is null ? "out var error" : "level, out var error";
        throw new InvalidOperationException(
            FormattableString.Invariant(
                $"The mean time to failure of {Name} is only known to be about {mttf:G6} ± {error:G2}. "
            ) + $"Call Mttf({arguments}) to accept that."
        );
    }

    /// <summary>The mean time to failure, and an estimate from above of its absolute error.</summary>
    public double Mttf(out double error) => Mttf(default, out error);

    /// <summary>The mean time until the system drops below the level, and an estimate from above of its absolute error.</summary>
    public double Mttf(SystemLevel level, out double error)
    {
        RequireExact();
        var time = RequireLife("mean time to failure", level, Regime.WithoutRepair);

        if (MttfOfOneGroup(LevelIndex(level)) is { } exact)
        {
            error = MttfTolerance * (double.IsFinite(exact) ? exact : 0);
            return exact;
        }

        return IntegralOf((times, results) => ReliabilityAt(times, level, results), time.Relevant, out error);
    }

    /// <summary>The integral of a reliability that follows from the laws of these variables, and its error.</summary>
    private double IntegralOf(Curve reliability, int[] variables, out double error)
    {
        // Only the built-in laws are known to take an infinite time.
        error = 0;
        var isBuiltIn = variables.All(HasBuiltInLaw);
        if (isBuiltIn)
        {
            Span<double> atEnd = [double.PositiveInfinity];
            reliability(atEnd, atEnd);
            if (atEnd[0] > 0)
            {
                return double.PositiveInfinity;
            }
        }

        var integral = SurvivalIntegral.Of(reliability);
        if (integral.RisesAt is { } t)
        {
            throw new InvalidOperationException(
                FormattableString.Invariant(
                    $"{Name} has no mean time to failure: its reliability rises before t = {t:G6}. "
                ) + "Without repair, no probability of failure may fall."
            );
        }

        if (integral.Diverges)
        {
            // Built-in lifetimes all have a finite mean, and a system that may last for ever was dealt with above.
            if (isBuiltIn)
            {
                throw new InvalidOperationException(
                    $"The mean time to failure of {Name} is finite, but comes from times beyond the range of a double."
                );
            }

            return double.PositiveInfinity;
        }

        var rounding = variables.Sum(variable => Lives.RoundingOfMean(variable, integral.End, integral.Value));
        error = integral.Error + rounding;
        return integral.Value;
    }

    /// <summary>The density of the time to failure without repair: how fast the reliability falls.</summary>
    public double FailureDensityAt(double t, SystemLevel level = default)
    {
        RequireExact();
        return Drops("failure density", TimeEvaluator.Checked(t), Regime.WithoutRepair, level).Rate;
    }

    /// <summary>The rate of failure at a time, without repair, given that the system has lasted until then.</summary>
    public double HazardRateAt(double t, SystemLevel level = default)
    {
        RequireExact();
        var (density, reliability, _) = Drops("hazard rate", TimeEvaluator.Checked(t), Regime.WithoutRepair, level);
        if (reliability > LeastDivisibleReliability)
        {
            return density / reliability;
        }

        throw new InvalidOperationException(
            FormattableString.Invariant($"{Name} has no hazard rate at t = {t}: ")
                + "its reliability there is 0, or too near it to divide by. Ask at an earlier time."
        );
    }

    /// <summary>
    /// The first time at which the reliability is no more than a value; infinite if it stays above. For the B10 life, pass 0.9.
    /// </summary>
    public double TimeToReliability(double reliability, SystemLevel level = default)
    {
        RequireExact();
        if (reliability is not (> 0 and <= 1))
        {
            throw new ArgumentOutOfRangeException(
                nameof(reliability),
                reliability,
                "The reliability must be above 0 and at most 1."
            );
        }

        RequireLife("time to a given reliability", level, Regime.WithoutRepair);

        // Near 1 the reliability has lost digits that the unreliability still has.
        return FirstTime(t =>
            reliability > 0.5 ? UnreliabilityAt(t, level) >= 1 - reliability : ReliabilityAt(t, level) <= reliability
        );
    }

    /// <summary>The least time at which a condition holds that then goes on holding; infinite if it holds at no finite time.</summary>
    private static double FirstTime(Func<double, bool> isReached)
    {
        var reached = isReached(0) ? 0.0 : 1;
        while (double.IsFinite(reached) && !isReached(reached))
        {
            reached *= 2;
        }

        // Positive doubles are ordered as their bits are, so bisecting the bits ends at two neighbours.
        var early = BitConverter.DoubleToInt64Bits(reached > 1 ? reached / 2 : 0);
        var late = BitConverter.DoubleToInt64Bits(reached);
        while (late - early > 1)
        {
            var middle = early + ((late - early) / 2);
            if (isReached(BitConverter.Int64BitsToDouble(middle)))
            {
                late = middle;
            }
            else
            {
                early = middle;
            }
        }

        return BitConverter.Int64BitsToDouble(late);
    }

    private bool HasBuiltInLaw(int variable)
    {
        var law = Data.Laws[variable];
        if (law.IsMultiStateLifetime)
        {
            return !Data.NeedsMethod(variable);
        }

        var isLifetime = law.Kind == LawKind.Failure && Data.Depends(law, ExpressionUses.Time);
        return !isLifetime || ClosedFormOf(variable) is not null;
    }

    /// <summary>Throws unless the level exists, the model is coherent, and every relevant variable has data for the regime.</summary>
    private TimeEvaluator RequireLife(string measure, SystemLevel level, Regime regime)
    {
        LevelIndex(level);
        RequireCoherent(
            $"The {measure} is computed",
            "Its probability of working at a time does not tell when it fails; use AvailabilityAt."
        );
        var time = TimeEvaluator;
        if (regime != Regime.LongRun)
        {
            time.RequireData(regime);
            if (regime == Regime.WithoutRepair)
            {
                RefuseShares(measure);
            }

            return time;
        }

        // A renewal has a long run but no value at a time with repair, so the weaker demand is made first.
        time.RequireData(Regime.WithoutRepair);
        if (time.FirstRelevant(variable => !Data.HasLongRun(variable)) is { } unsettled)
        {
            var reason = Data.HasRepair(unsettled) ? "never settles" : "is never repaired";
            var repair = Data.HasRepair(unsettled)
                ? "a repair rate and no periodic test"
                : Data.RepairToDeclare(unsettled);
            throw new InvalidOperationException(
                $"{Name} has no {measure} in the long run: {time.NameOf(unsettled)} {reason}. "
                    + (repair is null ? "Use FailureFrequencyAt." : $"Give it {repair}, or use FailureFrequencyAt.")
            );
        }

        return time;
    }
}
