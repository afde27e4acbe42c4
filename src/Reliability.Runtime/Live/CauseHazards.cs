using Reliability.Core.Laws;

namespace Reliability.Live;

/// <summary>
/// The cumulative hazard, -ln P(has not occurred), of one cause in a group: a member's own failure, or a common event.
/// Hazards of independent causes add, which is how a group moves parts of a member's law between them.
/// </summary>
/// <param name="model">The model.</param>
/// <param name="prior">By slot, the probabilities that hold where nothing is observed; NaN where there are none.</param>
internal readonly struct CauseHazards(CompiledModel model, double[] prior)
{
    public bool DependsOnTime(int variable) => model.Data.Depends(model.Data.Laws[variable], ExpressionUses.Time);

    /// <summary>Up to now: as the law has it at an age, with the repairs so far, or as the prior if the age is NaN.</summary>
    public double SoFar(int variable, double age)
    {
        if (double.IsNaN(age) || !DependsOnTime(variable) || !model.Data.HasValueInTime(variable, withRepair: true))
        {
            return OfPrior(variable);
        }

        var states = model.CommonCauses.At(variable, age);
        if (states is not { Value: >= 0, Complement: >= 0 })
        {
            throw model.TimeEvaluator.Invalid(variable, age);
        }

        return HazardOf(states);
    }

    /// <summary>Over a further time above 0, without repair, if the cause has not occurred at the age.</summary>
    /// <param name="variable">The cause.</param>
    /// <param name="age">The age.</param>
    /// <param name="t">The further time.</param>
    /// <param name="isRuledOut">It is known not to have occurred. Only then is a fixed probability drawn anew.</param>
    public double Ahead(int variable, double age, double t, bool isRuledOut)
    {
        if (!DependsOnTime(variable))
        {
            return isRuledOut ? OfPrior(variable) : 0;
        }

        // A share of a probability is no lifetime: it would stop failing with age. It takes its part of the hazard instead.
        var fraction = model.CommonCauses.ShareOf(variable)?.Fraction ?? 1;
        return fraction == 0 ? 0 : fraction * HazardOf(model.CommonCauses.WholeAhead(variable, age, t));
    }

    /// <summary>In proportion to the cause's probability just after its members were new.</summary>
    public double EarlyWeight(int variable) =>
        model.CommonCauses.ShareOf(variable)?.Fraction ?? model.ClosedFormOf(variable)?.A ?? 0;

    /// <summary>The smaller of the two probabilities has the digits.</summary>
    private static double HazardOf(ComplementPair failure) =>
        0 - (failure.Value < 0.5 ? SpecialFunctions.Log1P(-failure.Value) : Math.Log(failure.Complement));

    private double OfPrior(int variable)
    {
        var first = model.Structure.Offsets[variable];
        if (double.IsNaN(prior[first]))
        {
            throw new InvalidOperationException(
                $"The live risk of {model.Name} needs a probability for '{model.ComponentOf(variable).Name}'. "
                    + "Declare one, pass one to CreateLiveState, or set the state or the age of each member of its common-cause group."
            );
        }

        return HazardOf(new(prior[first], prior[first + 1]));
    }
}
