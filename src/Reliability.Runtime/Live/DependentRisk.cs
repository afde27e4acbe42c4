using Reliability.Core.Analysis;
using Reliability.Dependence;
using Reliability.Evaluation;

namespace Reliability.Live;

/// <summary>The live risk of a model with dependent groups, whose chains come from <see cref="GroupStarts"/>.</summary>
/// <param name="model">The model.</param>
/// <param name="prior">As for <see cref="Outlook"/>, and so are the states and ages.</param>
/// <param name="states">Each variable's state now. A private copy, in which repairs are tried.</param>
/// <param name="ages">Each variable's age, likewise.</param>
internal readonly ref struct DependentRisk(CompiledModel model, double[] prior, Span<int> states, Span<double> ages)
{
    private readonly JointModel _joint = model.Joint!;
    private readonly Span<int> _states = states;
    private readonly Span<double> _ages = ages;

    public double Probability(double t, int level, bool failure)
    {
        using var slots = Scratch.Rent(_joint.Structure.SlotCount);
        Fill(t, slots.Span);
        return _joint.Evaluator.Evaluate(slots.Span, level, failure);
    }

    public RepairAdvice? BestRepair(double t, int level)
    {
        using var scratch = Scratch.Rent(_joint.Structure.SlotCount);
        var slots = scratch.Span;
        Fill(t, slots);
        var up = _joint.Evaluator.Evaluate(slots, level, failure: false);
        var bestDown = _joint.Evaluator.Evaluate(slots, level, failure: true);
        var bestUp = up;
        ComponentInfo? best = null;
        for (var index = 0; index < model.Components.Count; index++)
        {
            var component = model.Components[index];
            var state = _states[component.Variable];
            if (!component.IsRelevant || state == StateRange.Unknown || state == component.States - 1)
            {
                continue;
            }

            FillRenewed(component, t, slots);
            var newDown = _joint.Evaluator.Evaluate(slots, level, failure: true);
            var newUp = _joint.Evaluator.Evaluate(slots, level, failure: false);
            if (Outlook.HelpsMore(newDown, newUp, bestDown, bestUp))
            {
                best = component;
                bestDown = newDown;
                bestUp = newUp;
            }
        }

        // When it takes several repairs, none helps alone.
        if (best is null && up == 0)
        {
            best = model.Margins.FirstOfFewestRepairs(_states, level);
        }

        return best is null ? null : new(best, bestDown);
    }

    private void FillRenewed(ComponentInfo component, double t, Span<double> slots)
    {
        var variable = component.Variable;
        var state = _states[variable];
        var age = _ages[variable];
        _states[variable] = component.States - 1;
        _ages[variable] = 0;
        Fill(t, slots);
        _states[variable] = state;
        _ages[variable] = age;
    }

    private void Fill(double t, Span<double> slots)
    {
        var starts = model.GroupStarts;
        starts.RequireKnown(_states);
        new Outlook(model, prior, _states, _ages).Fill(t, slots[.._joint.FirstGroupSlot]);
        slots[_joint.FirstGroupSlot..].Clear();
        for (var group = 0; group < _joint.GroupCount; group++)
        {
            starts.From(group, _states).LabelsAt(t, slots[_joint.Structure.Offsets[_joint.VariableOf(group)]..]);
        }
    }
}
