using Reliability.Analysis;
using Reliability.Core.Analysis;
using Reliability.Core.Laws;
using Reliability.Evaluation;

namespace Reliability.Live;

/// <summary>The state probabilities of an observed system after a further time without repair. Nothing here allocates.</summary>
/// <param name="model">The model.</param>
/// <param name="prior">By slot, the probabilities that hold where nothing is observed; NaN where there are none.</param>
/// <param name="states">Each variable's state now, or <see cref="StateRange.Unknown"/>.</param>
/// <param name="ages">Each variable's age, or NaN.</param>
internal readonly ref struct Outlook(
    CompiledModel model,
    double[] prior,
    ReadOnlySpan<int> states,
    ReadOnlySpan<double> ages
)
{
    /// <summary>A repair must change the risk by more than its rounding to count as a help.</summary>
    private const double LeastHelp = 1e-12;

    private readonly ReadOnlySpan<int> _states = states;
    private readonly ReadOnlySpan<double> _ages = ages;

    public double Probability(double t, int level, bool failure)
    {
        using var slots = Scratch.Rent(prior.Length);
        Fill(t, slots.Span);
        return model.Evaluator.Evaluate(slots.Span, level, failure);
    }

    public RepairAdvice? BestRepair(double t, int level)
    {
        var view = model.Evaluator.CompactView(level);
        using var scratch = Scratch.Rent(3 * prior.Length);
        var slots = scratch.Span[..prior.Length];
        var downGiven = scratch.Span.Slice(prior.Length, prior.Length);
        var upGiven = scratch.Span[(2 * prior.Length)..];
        Fill(t, slots);

        // The risk is linear in each component's probabilities, so these two passes price every repair.
        var down = ConditionalPass<Likelihood>.Run(view, slots, 0, downGiven);
        var up = ConditionalPass<Likelihood>.Run(view, slots, 1, upGiven);
        ComponentInfo? best = null;
        var bestDown = down;
        var bestUp = up;
        for (var variable = 0; variable < view.VariableCount; variable++)
        {
            var first = view.Offsets[variable];
            var top = view.VariableStates[variable] - 1;
            var isSeenDegraded = _states[variable] != StateRange.Unknown && _states[variable] != top;
            if (!isSeenDegraded || !view.IsRelevant(variable) || model.IsCondition(variable))
            {
                continue;
            }

            // The passes are done with the slots, so they can be overwritten.
            var renewed = slots.Slice(first, top + 1);
            FillObserved(variable, top, age: 0, t, renewed);
            var newDown = Dot(renewed, downGiven[first..]);
            var newUp = Dot(renewed, upGiven[first..]);
            if (HelpsMore(newDown, newUp, bestDown, bestUp))
            {
                best = model.ComponentOf(variable);
                bestDown = newDown;
                bestUp = newUp;
            }
        }

        // When it takes several repairs, none helps alone.
        if (best is null && up == 0)
        {
            best = model.Margins.FirstOfFewestRepairs(_states, level);
        }

        return best is null ? null : new(best, Math.Min(1, bestDown));
    }

    /// <summary>Compares the smaller of the two probabilities, which has the digits.</summary>
    public static bool HelpsMore(double newDown, double newUp, double bestDown, double bestUp) =>
        newDown < newUp ? newDown < bestDown * (1 - LeastHelp) : newUp > bestUp * (1 + LeastHelp);

    private static double Dot(ReadOnlySpan<double> weights, ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        for (var state = 0; state < weights.Length; state++)
        {
            sum += weights[state] * values[state];
        }

        return sum;
    }

    /// <summary>The state probabilities after a further time of every relevant variable outside the common-cause groups.</summary>
    public void Fill(double t, Span<double> slots)
    {
        var causes = model.CommonCauses.Map;
        var laws = model.TimeEvaluator.Laws;
        using var work = Scratch.Rent(laws.WorkLength);

        // The age for which the work area holds the laws' values. Components of one age share them.
        var workedAge = double.NaN;
        slots.Clear();
        foreach (var variable in model.TimeEvaluator.Relevant)
        {
            if (causes.Groups.Length > 0 && causes.IsGrouped(variable))
            {
                continue;
            }

            var own = slots.Slice(model.Structure.Offsets[variable], model.Structure.VariableStates[variable]);
            var age = _ages[variable];
            if (_states[variable] != StateRange.Unknown)
            {
                FillObserved(variable, _states[variable], double.IsNaN(age) ? 0 : age, t, own);
                continue;
            }

            // A lifetime of several states cannot be moved on from a state, but needs only be read at a later age.
            var isReadLater = !double.IsNaN(age) && model.Data.Laws[variable].IsMultiStateLifetime;
            age += isReadLater ? t : 0;

            // An unobserved variable is as its law has it at its age, with the repairs so far, or else as the prior.
            if (!double.IsNaN(age) && DependsOnTime(variable) && model.Data.HasValueInTime(variable, withRepair: true))
            {
                laws.Run(age == workedAge ? [] : laws.Varying, age, Regime.WithRepair, work.Span);
                workedAge = age;
                laws.Fill(model.Data.Laws[variable], age, Regime.WithRepair, work.Span, own);
                if (!(own[0] >= 0 && own[^1] >= 0))
                {
                    throw model.TimeEvaluator.Invalid(variable, age);
                }
            }
            else
            {
                PriorOf(variable, RemedyIfUnobserved(variable, t)).CopyTo(own);
            }

            if (t > 0 && !isReadLater && DependsOnTime(variable) && !model.IsCondition(variable))
            {
                // Without an age of its own it is as old as the declared data say.
                Advance(variable, double.IsNaN(age) ? model.MissionTime ?? 0 : age, t, own);
            }
        }
    }

    /// <summary>The state probabilities, after a further time, of a variable that is in a known state now.</summary>
    private void FillObserved(int variable, int state, double age, double t, Span<double> own)
    {
        own.Clear();
        own[state] = 1;

        // Without repair a component stays in its worst state, and a condition stays as it was seen.
        if (t == 0 || state == 0 || model.IsCondition(variable))
        {
            return;
        }

        var followsLifetime = model.TryFillAhead(variable, state, age, t, own);
        if (followsLifetime)
        {
            return;
        }

        // A fixed probability holds for each demand, whatever was seen before it. Nothing rises without repair.
        var demand = PriorOf(variable, GiveRates(variable));
        demand[..state].CopyTo(own);
        own[state] = 0;
        foreach (var probability in demand[state..])
        {
            own[state] += probability;
        }
    }

    /// <summary>Moves a distribution on by the law of total probability.</summary>
    private void Advance(int variable, double age, double t, Span<double> own)
    {
        using var scratch = Scratch.Rent(2 * own.Length);
        var now = scratch.Span[..own.Length];
        var ahead = scratch.Span[own.Length..];
        own.CopyTo(now);
        own.Clear();
        for (var from = 0; from < own.Length; from++)
        {
            FillObserved(variable, from, age, t, ahead);
            for (var to = 0; to < own.Length; to++)
            {
                own[to] += now[from] * ahead[to];
            }
        }
    }

    private bool DependsOnTime(int variable) => model.Data.Depends(model.Data.Laws[variable], ExpressionUses.Time);

    private string RemedyIfUnobserved(int variable, double t)
    {
        if (DependsOnTime(variable))
        {
            // An age does not tell the state of a component that wears and is repaired.
            return model.Data.HasValueInTime(variable, withRepair: true) ? "set its state or its age" : "set its state";
        }

        // A component's state alone says nothing of what it does in the time to come.
        return t > 0 && !model.IsCondition(variable) ? GiveRates(variable) : "set its state";
    }

    private string GiveRates(int variable) =>
        model.Structure.VariableStates[variable] == 2 ? "give it a failure rate" : "give it [Transition] attributes";

    private ReadOnlySpan<double> PriorOf(int variable, string remedy)
    {
        var first = model.Structure.Offsets[variable];
        if (double.IsNaN(prior[first]))
        {
            throw new InvalidOperationException(
                $"The live risk of {model.Name} needs a probability for '{model.ComponentOf(variable).Name}'. "
                    + $"Declare one, pass one to CreateLiveState, or {remedy}."
            );
        }

        return prior.AsSpan(first, model.Structure.VariableStates[variable]);
    }
}
