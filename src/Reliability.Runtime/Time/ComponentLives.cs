using Reliability.Core.Laws;
using Reliability.Core.Primitives;
using Reliability.Evaluation;

namespace Reliability.Time;

/// <summary>Questions about one variable in time.</summary>
internal sealed partial class ComponentLives(LawSet data, TimeEvaluator time)
{
    /// <summary>
    /// A stretch of time is short if it is below this part of the age and changes the probabilities by less than this part.
    /// </summary>
    private const double ShortStretch = 1e-3;

    /// <summary>Ends the search for when a survival probability reached 0, if it was 0 from the start.</summary>
    private const double EarliestEnd = 1e-300;

    // For each variable, the expressions that its probabilities need at a new time.
    private readonly int[]?[] _needed = new int[]?[data.Laws.Count];

    /// <summary>See <see cref="CompiledModel.TryFillAhead"/>.</summary>
    public bool TryFillAhead(int variable, int state, double age, double t, Span<double> states)
    {
        var law = data.Laws[variable];
        if (!data.Depends(law, ExpressionUses.Time))
        {
            return false;
        }

        if (law.Kind == LawKind.Markov)
        {
            using var work = Scratch.Rent(time.Laws.WorkLength);
            time.Laws.FillFrom(law, state, t, Regime.WithoutRepair, work.Span, states);
        }
        else if (law.IsMultiStateLifetime)
        {
            FillLevelsAhead(variable, state, age, t, states);
        }
        else
        {
            // Computed even for a variable that has failed, so that an invalid law is always reported.
            var ahead = Ahead(variable, age, t);
            (states[0], states[1]) = state == 0 ? ComplementPair.Of(1) : ahead;
        }

        return true;
    }

    /// <summary>
    /// For each state but the worst, how often in a unit of time the variable drops from that state or above to below it.
    /// <paramref name="states"/> are its probabilities at that time. Returns the greatest error of a rate found by differences.
    /// </summary>
    public double FillDrops(int variable, double t, Regime regime, ReadOnlySpan<double> states, Span<double> drops)
    {
        var law = data.Laws[variable];
        if (law.IsMultiStateLifetime)
        {
            return FillLevelDrops(variable, t, states, drops);
        }

        drops.Clear();
        for (var i = 0; i < law.Transitions.Count; i++)
        {
            // A failure crosses every boundary between its two states. A repair leads up and crosses none.
            var (from, to) = law.Transitions[i];
            for (var boundary = to; boundary < from; boundary++)
            {
                drops[boundary] += states[from] * time.Laws.Constant(law.Inputs[i]).Value;
            }
        }

        if (law.Kind != LawKind.Failure || !data.Depends(law, ExpressionUses.Time))
        {
            return 0;
        }

        var isRepaired = regime != Regime.WithoutRepair && data.HasRepair(variable);
        if (time.Forms[variable] is { } form)
        {
            drops[0] = isRepaired ? FrequencyWithRepair(form, regime, states) : form.Density(t);
            return 0;
        }

        if (isRepaired)
        {
            throw new InvalidOperationException(
                $"{time.NameOf(variable)} has no failure frequency: "
                    + "its tests take time or cause failures, or its expression mixes failure with repair."
            );
        }

        var (slope, error) = Slope(variable, t);
        drops[0] = slope;
        return error;
    }

    /// <summary>
    /// What rounding can add to the error of the integral of a system's reliability up to a time. A survival probability
    /// that is found as 1 - q ends early, and the tail that it hides is lost.
    /// </summary>
    public double RoundingOfMean(int variable, double end, double integral)
    {
        var law = data.Laws[variable];
        if (law.IsMultiStateLifetime)
        {
            return RoundingOfLevels(variable, end, integral);
        }

        var isLifetime = law.Kind == LawKind.Failure && data.Depends(law, ExpressionUses.Time);
        return isLifetime ? RoundingOfLife(t => At(variable, t), law.Inputs[0], end, integral) : 0;
    }

    private double RoundingOfLife(Func<double, ComplementPair> life, int? source, double end, double integral)
    {
        var resolution = ResolutionOf(source, ofFailure: false);
        if (resolution == 0)
        {
            return 0;
        }

        // If the variable still survives at the end, the relative error of its survival is at most resolution / survival.
        var survival = life(end).Complement;
        if (survival > 0)
        {
            return resolution * Math.Min(end, integral / survival);
        }

        // Otherwise the rounding counts only until its survival became 0, which is found within a factor of two.
        while (end > EarliestEnd && life(end / 2).Complement == 0)
        {
            end /= 2;
        }

        return resolution * end;
    }

    private static double FrequencyWithRepair(ClosedForm form, Regime regime, ReadOnlySpan<double> states)
    {
        // In the long run failures are as frequent as repairs, whatever the lifetime.
        return regime == Regime.LongRun ? form.RepairRate * states[0] : form.FrequencyWithRepair(states);
    }

    /// <summary>The absolute rounding error of a side of a two-state law that is found as one minus the other; otherwise 0.</summary>
    /// <param name="source">The expression of the probability of failure; null if that is a sum of the user's numbers.</param>
    /// <param name="ofFailure">The side.</param>
    private double ResolutionOf(int? source, bool ofFailure)
    {
        if (source is not { } expression)
        {
            return Differentiation.Rounding;
        }

        var isSubtracted = data.Expressions[expression].Kind switch
        {
            // The method gives the probability of failure.
            ExpressionKind.Method => !ofFailure,

            // A built-in law gives both sides.
            >= ExpressionKind.Exponential => false,

            // The input is the probability of survival.
            ExpressionKind.Complement => ofFailure,

            // Other arithmetic may hide a subtraction on either side.
            _ => true,
        };
        return isSubtracted ? Differentiation.Rounding : 0;
    }

    private (double Slope, double Error) Slope(int variable, double t) =>
        Slope(variable, later => At(variable, later), t, data.Laws[variable].Inputs[0]);

    private (double Slope, double Error) Slope(int variable, Func<double, ComplementPair> life, double t, int? source)
    {
        // The smaller of the two probabilities has the digits.
        var start = life(t);
        var ofFailure = start.Value < 0.5;
        var (slope, error) = Differentiation.FromTheRight(
            later => ofFailure ? life(later).Value : -life(later).Complement,
            t,
            start.Complement,
            ResolutionOf(source, ofFailure)
        );
        if (slope >= -error)
        {
            return (Math.Max(0, slope), error);
        }

        throw new InvalidOperationException(
            FormattableString.Invariant($"{time.NameOf(variable)} has no failure density at t = {t}: ")
                + "its probability of failure falls there, though nothing is repaired."
        );
    }

    /// <summary>The probabilities of failing and of lasting in a further time, for a variable that works at its age.</summary>
    private ComplementPair Ahead(int variable, double age, double t) =>
        time.Forms[variable] switch
        {
            { Kind: ExpressionKind.Exponential, Share: 1 } form => FailureLaws.Exponential(form.A, t),
            { Kind: ExpressionKind.Weibull, Share: 1 } form => WeibullAhead(form, age, t),
            _ => AheadByDifference(variable, age, t),
        };

    private static ComplementPair WeibullAhead(ClosedForm form, double age, double t)
    {
        var scale = form.A;
        var shape = form.B;
        var worn = Nearly.Difference(age, form.Location);
        var wornLater = worn < 0 ? Nearly.Difference(age + t, form.Location) : worn + t;

        // The hazard to come is H(a + t) - H(a) = H(a + t) (1 - (1 + t / a)^-shape), which does not cancel.
        var part = worn <= 0 ? 1 : FailureLaws.OfHazard(shape * SpecialFunctions.Log1P(t / worn)).Value;
        var hazard = part > 0 ? part * FailureLaws.WeibullHazard(scale, shape, wornLater) : 0;
        return FailureLaws.OfHazard(hazard);
    }

    private ComplementPair AheadByDifference(int variable, double age, double t)
    {
        var now = At(variable, age);
        var later = At(variable, age + t);

        // The law says that it cannot have lasted so long, so it fails at once.
        if (now.Complement == 0)
        {
            return ComplementPair.Of(t > 0 ? 1 : 0);
        }

        // The smaller of the two probabilities has the digits.
        var lost = now.Value < 0.5 ? later.Value - now.Value : now.Complement - later.Complement;

        // Over a short stretch the difference would cancel, and Simpson's rule on the density is exact to rounding.
        if (
            time.Forms[variable] is { } smooth
            && lost < ShortStretch * Math.Min(now.Value, now.Complement)
            && t < ShortStretch * (age - smooth.Location)
        )
        {
            lost = t * (smooth.Density(age) + (4 * smooth.Density(age + (t / 2))) + smooth.Density(age + t)) / 6;
        }

        return new(Math.Clamp(lost / now.Complement, 0, 1), Math.Min(1, later.Complement / now.Complement));
    }

    private ComplementPair At(int variable, double t)
    {
        using var work = Scratch.Rent(time.Laws.WorkLength);
        var root = data.Laws[variable].Inputs[0];
        var needed = _needed[variable] ??= data.Needed([variable], ExpressionUses.Time);
        time.Laws.Run(needed, t, Regime.WithoutRepair, work.Span);
        var value = time.Laws.ValueOf(root, work.Span);
        if (value is not { Value: >= 0, Complement: >= 0 })
        {
            throw time.Invalid(variable, t);
        }

        return value;
    }
}
