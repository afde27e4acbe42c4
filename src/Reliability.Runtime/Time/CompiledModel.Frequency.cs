using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;
using Reliability.Dependence;
using Reliability.Time;

namespace Reliability;

// How often the system fails. These measures count on a failure never helping, so each needs a coherent model.
public sealed partial class CompiledModel
{
    /// <summary>The relative error allowed in a rate that is found by differences.</summary>
    private const double DropRateTolerance = 1e-6;

    /// <summary>The relative change of a probability that counts as not showing.</summary>
    private const double UnseenProbabilityChange = 1e-9;

    /// <summary>The expected number of system failures in a unit of time, at a time, repair included.</summary>
    public double FailureFrequencyAt(double t, SystemLevel level = default)
    {
        RequireExact();
        return Drops("failure frequency", TimeEvaluator.Checked(t), Regime.WithRepair, level).Rate;
    }

    /// <summary>The expected number of system failures in a unit of time in the long run, whatever the mission time.</summary>
    public double FailureFrequency(SystemLevel level = default)
    {
        RequireExact();
        return Drops("failure frequency", double.PositiveInfinity, Regime.LongRun, level).Rate;
    }

    /// <summary>The mean time from one system failure to the next in the long run, down time included.</summary>
    public double Mtbf(SystemLevel level = default)
    {
        RequireExact();
        return 1 / Cycle("mean time between failures", level).Rate;
    }

    /// <summary>The mean length of an outage in the long run.</summary>
    public double MeanDownTime(SystemLevel level = default)
    {
        RequireExact();
        var (rate, _, unavailability) = Outages("mean down time", level);
        return unavailability / rate;
    }

    /// <summary>The long run of a system whose outages all begin and end at a rate.</summary>
    private SystemDrops Outages(string measure, SystemLevel level)
    {
        var cycle = Cycle(measure, level);
        RefuseFixed(measure, description => !description.IsCondition);
        return cycle.Rate > 0
            ? cycle
            : throw new InvalidOperationException($"{Name} has no {measure}: it never fails.");
    }

    /// <summary>The long run of a system that goes on failing and being repaired, or is never down.</summary>
    private SystemDrops Cycle(string measure, SystemLevel level)
    {
        var cycle = Drops(measure, double.PositiveInfinity, Regime.LongRun, level);
        if (cycle.Rate > 0 || cycle.Unavailability == 0)
        {
            return cycle;
        }

        throw new InvalidOperationException(
            $"{Name} has no {measure}: once down it stays down, so it does not go on failing in the long run."
        );
    }

    /// <summary>How often the system drops below the level, and its probabilities at that time.</summary>
    private SystemDrops Drops(string measure, double t, Regime regime, SystemLevel level, bool undetectedOnly = false)
    {
        RequireLife(measure, level, regime).RequireFairShares([t], regime);
        var index = LevelIndex(level);
        if (regime != Regime.WithoutRepair)
        {
            RefuseFixed(measure, description => description.Role == VariableRole.Component);
        }

        var slots = new double[JointEvaluator.Structure.SlotCount];
        FillJoint(t, regime, slots);
        var (rate, error) = SumCriticalDrops(measure, t, regime, index, slots, undetectedOnly);
        var availability = JointEvaluator.Evaluate(slots, index, failure: false);
        var unavailability = JointEvaluator.Evaluate(slots, index, failure: true);

        // An error is harmless if it is small beside the rate, or if in all the time so far it would not show in the
        // probabilities.
        var isSmall = error <= DropRateTolerance * rate;
        var isUnseen = t > 0 && error * t <= UnseenProbabilityChange * Math.Min(availability, unavailability);
        if (isSmall || isUnseen)
        {
            return new(rate, availability, unavailability);
        }

        throw new InvalidOperationException(
            FormattableString.Invariant($"The {measure} of {Name} cannot be found at t = {t}: ")
                + "a lifetime method or expression is not smooth there, or has too few digits. If it is near 1, use OfFailure."
        );
    }

    /// <summary>The sum, over each step down of a component, of its rate times the probability that it is critical.</summary>
    private (double Rate, double Error) SumCriticalDrops(
        string measure,
        double t,
        Regime regime,
        int level,
        double[] slots,
        bool undetectedOnly
    )
    {
        // The gradient has an entry for each step between neighbouring states, component after component.
        var critical = new double[GradientLength];
        (Joint?.GradientEvaluator ?? GradientEvaluator).Evaluate(slots, level, critical);

        var drops = new double[Limits.ComponentStates];

        // The members of dependent groups fail as their chains flow.
        var rate = Joint is null ? 0 : new LabelMoves(Joint, slots, level).Frequency(t, regime);
        var error = 0.0;
        var firstStep = 0;
        foreach (var component in Components)
        {
            var steps = component.States - 1;
            if (JointEvaluator.Structure.IsRelevant(component.Variable))
            {
                var states = slots.AsSpan(Structure.Offsets[component.Variable], component.States);
                var dropError = Lives.FillDrops(component.Variable, t, regime, states, drops.AsSpan(0, steps));
                var counted = undetectedOnly ? 1 - (ClosedFormOf(component.Variable)?.Detected ?? 0) : 1;
                for (var step = 0; step < steps; step++)
                {
                    error += dropError * Math.Abs(critical[firstStep + step]);
                    rate += counted * drops[step] * Math.Max(0, critical[firstStep + step]);
                }

                // An infinite density met a probability of 0 of being critical.
                if (double.IsNaN(rate))
                {
                    throw new InvalidOperationException(
                        FormattableString.Invariant($"The {measure} of {Name} is only a limit at t = {t}, ")
                            + $"where the density of {TimeEvaluator.NameOf(component.Variable)} is infinite. Ask a little later."
                    );
                }
            }

            firstStep += steps;
        }

        return (rate, error);
    }

    private void RefuseFixed(string measure, Func<VariableDescription, bool> isConcerned)
    {
        foreach (var variable in TimeEvaluator.Relevant.Where(variable => isConcerned(Description.Variables[variable])))
        {
            // A variable that is certain of its state never changes it, so its frequency is known to be 0.
            var law = Data.Laws[variable];
            if (!Data.Depends(law, ExpressionUses.Time) && !law.Probabilities.Contains(1))
            {
                var rates =
                    Structure.VariableStates[variable] == 2 ? "failure and repair rates" : "[Transition] attributes";
                throw new InvalidOperationException(
                    $"{Name} has no {measure}: {TimeEvaluator.NameOf(variable)} has a fixed probability, "
                        + "which says neither how often it fails nor for how long. "
                        + $"Give it {rates}; or make it a [Condition], if it only lets other failures through and causes none."
                );
            }
        }
    }

    private readonly record struct SystemDrops(double Rate, double Availability, double Unavailability);
}
