using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;
using Reliability.Time;

namespace Reliability;

// Measures of the system's life. They count on a failure never helping, so each needs a coherent model.
public sealed partial class CompiledModel
{
    /// <summary>The mean time to failure without repair: the integral of the reliability. It is infinite if the system may never fail.</summary>
    /// <exception cref="InvalidOperationException">The model is noncoherent or lacks data, or the relative error would exceed 1e-9.</exception>
    public double Mttf(SystemLevel level = default)
    {
        var mttf = Mttf(level, out var error);
        return error <= 1e-9 * mttf
            ? mttf
            : throw new InvalidOperationException(
                FormattableString.Invariant(
                    $"The mean time to failure of {Name} is only known to be about {mttf:G6} ± {error:G2}. Call Mttf(out var error) to accept that."
                )
            );
    }

    /// <summary>The mean time to failure, and an estimate from above of its absolute error.</summary>
    public double Mttf(out double error) => Mttf(default, out error);

    /// <summary>The mean time until the system drops below the level, and an estimate from above of its absolute error.</summary>
    public double Mttf(SystemLevel level, out double error)
    {
        var time = RequireLife("mean time to failure", level, Regime.WithoutRepair);
        if (time.Relevant.FirstOrDefault(variable => Data.Laws[variable].IsShare, -1) is >= 0 and var share)
        {
            throw new InvalidOperationException(
                $"{Name} has no mean time to failure: {time.NameOf(share)} has a common-cause share of a probability, which never reaches 1 and so is no lifetime. "
                    + "In a [CommonCause] attribute, set SplitRate = true."
            );
        }

        // Only the built-in laws are known to take an infinite time.
        error = 0;
        var isBuiltIn = time.Relevant.All(variable =>
            Data.Laws[variable] is var law
            && (
                law.Kind != LawKind.Failure
                || !Data.Depends(law, ExpressionUses.Time)
                || ClosedFormOf(variable) is not null
            )
        );
        if (isBuiltIn && ReliabilityAt(double.PositiveInfinity, level) > 0)
        {
            return double.PositiveInfinity;
        }

        var integral = SurvivalIntegral.Of((times, results) => ReliabilityAt(times, level, results));
        if (integral.RisesAt is { } t)
        {
            throw new InvalidOperationException(
                FormattableString.Invariant(
                    $"{Name} has no mean time to failure: its reliability rises before t = {t:G6}. Without repair, no probability of failure may fall."
                )
            );
        }

        if (integral.Diverges)
        {
            return isBuiltIn
                ? throw new InvalidOperationException(
                    $"The mean time to failure of {Name} is finite, but comes from times beyond the range of a double."
                )
                : double.PositiveInfinity;
        }

        error =
            integral.Error
            + time.Relevant.Sum(variable => Lives.RoundingOfMean(variable, integral.End, integral.Value));
        return integral.Value;
    }

    /// <summary>The density of the time to failure without repair: how fast the reliability falls.</summary>
    public double FailureDensityAt(double t, SystemLevel level = default) =>
        Drops("failure density", TimeEvaluator.Checked(t), Regime.WithoutRepair, level).Rate;

    /// <summary>The rate of failure at a time, without repair, given that the system has lasted until then.</summary>
    public double HazardRateAt(double t, SystemLevel level = default)
    {
        var (density, reliability, _) = Drops("hazard rate", TimeEvaluator.Checked(t), Regime.WithoutRepair, level);
        return reliability > 1e-290
            ? density / reliability
            : throw new InvalidOperationException(
                FormattableString.Invariant(
                    $"{Name} has no hazard rate at t = {t}: its reliability there is 0, or too near it to divide by. Ask at an earlier time."
                )
            );
    }

    /// <summary>The first time at which the reliability is no more than a value; infinite if it stays above. For the B10 life, pass 0.9.</summary>
    public double TimeToReliability(double reliability, SystemLevel level = default)
    {
        if (reliability is not (> 0 and <= 1))
        {
            throw new ArgumentOutOfRangeException(
                nameof(reliability),
                reliability,
                "The reliability must be above 0 and at most 1."
            );
        }

        RequireLife("time to a given reliability", level, Regime.WithoutRepair);
        bool IsReached(double t) =>
            reliability > 0.5 ? UnreliabilityAt(t, level) >= 1 - reliability : ReliabilityAt(t, level) <= reliability;
        var reached = IsReached(0) ? 0.0 : 1;
        while (double.IsFinite(reached) && !IsReached(reached))
        {
            reached *= 2;
        }

        // Positive doubles are ordered as their bits are.
        var (early, late) = (
            BitConverter.DoubleToInt64Bits(reached > 1 ? reached / 2 : 0),
            BitConverter.DoubleToInt64Bits(reached)
        );
        while (late - early > 1)
        {
            var middle = early + ((late - early) / 2);
            (early, late) = IsReached(BitConverter.Int64BitsToDouble(middle)) ? (early, middle) : (middle, late);
        }

        return BitConverter.Int64BitsToDouble(late);
    }

    /// <summary>The expected number of system failures in a unit of time, at a time, repair included.</summary>
    public double FailureFrequencyAt(double t, SystemLevel level = default) =>
        Drops("failure frequency", TimeEvaluator.Checked(t), Regime.WithRepair, level).Rate;

    /// <summary>The expected number of system failures in a unit of time in the long run, whatever the mission time.</summary>
    public double FailureFrequency(SystemLevel level = default) =>
        Drops("failure frequency", double.PositiveInfinity, Regime.LongRun, level).Rate;

    /// <summary>The mean time from one system failure to the next in the long run, down time included.</summary>
    public double Mtbf(SystemLevel level = default) => 1 / Cycle("mean time between failures", level).Rate;

    /// <summary>The mean length of an outage in the long run.</summary>
    public double MeanDownTime(SystemLevel level = default)
    {
        const string Measure = "mean down time";
        var (rate, _, unavailability) = Cycle(Measure, level);
        RefuseFixed(Measure, description => !description.IsCondition);
        return rate > 0
            ? unavailability / rate
            : throw new InvalidOperationException($"{Name} has no {Measure}: it never fails.");
    }

    private (double Rate, double Availability, double Unavailability) Cycle(string measure, SystemLevel level) =>
        Drops(measure, double.PositiveInfinity, Regime.LongRun, level) is var cycle
        && (cycle.Rate > 0 || cycle.Unavailability == 0)
            ? cycle
            : throw new InvalidOperationException(
                $"{Name} has no {measure}: once down it stays down, so it does not go on failing in the long run."
            );

    /// <summary>How often the system drops below the level: the sum, over each step down of a component, of its rate times the chance that it is critical.</summary>
    private (double Rate, double Availability, double Unavailability) Drops(
        string measure,
        double t,
        Regime regime,
        SystemLevel level
    )
    {
        var (time, index) = (RequireLife(measure, level, regime), LevelIndex(level));
        if (regime != Regime.WithoutRepair)
        {
            RefuseFixed(measure, description => description.Role == VariableRole.Component);
        }

        var (slots, critical, drops) = (
            new double[Structure.SlotCount],
            new double[GradientLength],
            new double[Limits.ComponentStates]
        );
        time.Fill(t, regime, slots);
        GradientEvaluator.Evaluate(slots, index, critical);
        var (rate, error, row) = (0.0, 0.0, 0);
        foreach (var component in Components)
        {
            if (component.IsRelevant)
            {
                var states = slots.AsSpan(Structure.Offsets[component.Variable], component.States);
                error +=
                    Lives.FillDrops(component.Variable, t, regime, states, drops.AsSpan(0, component.States - 1))
                    * Math.Abs(critical[row]);
                for (var step = 0; step < component.States - 1; step++)
                {
                    rate += drops[step] * Math.Max(0, critical[row + step]);
                }

                if (double.IsNaN(rate))
                {
                    throw new InvalidOperationException(
                        FormattableString.Invariant(
                            $"The {measure} of {Name} is only a limit at t = {t}, where the density of {time.NameOf(component.Variable)} is infinite. Ask a little later."
                        )
                    );
                }
            }

            row += component.States - 1;
        }

        // An error is harmless if it is small beside the rate, or if in all the time so far it would not show in the probabilities.
        var (availability, unavailability) = (
            Evaluator.Evaluate(slots, index, failure: false),
            Evaluator.Evaluate(slots, index, failure: true)
        );
        return error <= 1e-6 * rate || (t > 0 && error * t <= 1e-9 * Math.Min(availability, unavailability))
            ? (rate, availability, unavailability)
            : throw new InvalidOperationException(
                FormattableString.Invariant(
                    $"The {measure} of {Name} cannot be found at t = {t}: a lifetime method or expression is not smooth there, or has too few digits. If it is near 1, use OfFailure."
                )
            );
    }

    private TimeEvaluator RequireLife(string measure, SystemLevel level, Regime regime)
    {
        LevelIndex(level);
        RequireCoherent(
            $"The {measure} is computed",
            "Its probability of working at a time does not tell when it fails; use AvailabilityAt."
        );
        var time = TimeEvaluator;
        time.RequireData(regime == Regime.LongRun ? Regime.WithoutRepair : regime);
        return
            regime == Regime.LongRun
            && time.Relevant.FirstOrDefault(variable => !Data.HasLongRun(variable), -1) is >= 0 and var unsettled
            ? throw new InvalidOperationException(
                $"{Name} has no {measure} in the long run: {time.NameOf(unsettled)} {(Data.HasRepair(unsettled) ? "never settles" : "is never repaired")}. "
                    + "Give it a repair rate and no periodic test, or use FailureFrequencyAt."
            )
            : time;
    }

    private void RefuseFixed(string measure, Func<VariableDescription, bool> isConcerned)
    {
        foreach (var variable in TimeEvaluator.Relevant.Where(variable => isConcerned(Description.Variables[variable])))
        {
            if (
                !Data.Depends(Data.Laws[variable], ExpressionUses.Time)
                && !Data.Laws[variable].Probabilities.Contains(1)
            )
            {
                throw new InvalidOperationException(
                    $"{Name} has no {measure}: {TimeEvaluator.NameOf(variable)} has a fixed probability, which says neither how often it fails nor for how long. "
                        + "Give it failure and repair rates, or make it a [Condition]."
                );
            }
        }
    }
}
