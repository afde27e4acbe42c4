using Reliability.Core.Analysis;
using Reliability.Core.Chains;
using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Dependence;

namespace Reliability.Live;

/// <summary>The live risk of a model with dependent groups. Each group's chain starts from its members' observed states.</summary>
/// <remarks>That is right only where those states tell all about the group, so anything else is refused.</remarks>
/// <param name="model">The model.</param>
/// <param name="prior">As for <see cref="Outlook"/>, and so are the states and ages.</param>
/// <param name="states">Each variable's state now.</param>
/// <param name="ages">Each variable's age.</param>
internal sealed class DependentRisk(CompiledModel model, double[] prior, int[] states, double[] ages)
{
    private const int Failed = 0;

    private readonly JointModel _joint = model.Joint!;

    public double Probability(double t, int level, bool failure) => _joint.Evaluator.Evaluate(Slots(t), level, failure);

    public RepairAdvice? BestRepair(double t, int level)
    {
        var slots = Slots(t);
        var up = _joint.Evaluator.Evaluate(slots, level, failure: false);
        var bestDown = _joint.Evaluator.Evaluate(slots, level, failure: true);
        var bestUp = up;
        ComponentInfo? best = null;
        foreach (var component in model.Components.Where(component => component.IsRelevant))
        {
            var state = states[component.Variable];
            if (state == StateRange.Unknown || state == component.States - 1)
            {
                continue;
            }

            var renewed = Renewed(component).Slots(t);
            var newDown = _joint.Evaluator.Evaluate(renewed, level, failure: true);
            var newUp = _joint.Evaluator.Evaluate(renewed, level, failure: false);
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
            Margins.Fewest(model, states, level, value: 1, new(ref best!));
        }

        return best is null ? null : new(best, bestDown);
    }

    /// <summary>What else there is to know about a group in which so many members are failed; null if there is nothing.</summary>
    private static string? HiddenIn(DependentGroup group, int failures)
    {
        if (group.Events.Any(member => member.Phases > 1 || member.Susceptibility < 1))
        {
            return "how far a member has aged";
        }

        var spares = group.Gates.Where(gate => gate.Kind == GroupGateKind.Spare).ToList();
        if (failures > 0 && spares.Exists(gate => gate.Switch < 1 || gate.SwitchElement is not null))
        {
            return "whether a switch-over has missed";
        }

        var listed = spares.SelectMany(gate => gate.Inputs).ToList();
        if (failures > 1 && listed.Distinct().Count() < listed.Count)
        {
            return "which block holds a shared spare";
        }

        var hasOrder = group.Gates.Any(gate => gate.Kind == GroupGateKind.PriorityAnd);
        var hasHistory =
            group.Gates.Any(gate => gate.Kind == GroupGateKind.PriorityOr)
            || group.Dependencies.Count + group.Restrictions.Count > 0;
        return (failures > 1 && hasOrder) || (failures > 0 && hasHistory) ? "in which order things have failed" : null;
    }

    private DependentRisk Renewed(ComponentInfo component)
    {
        int[] newStates = [.. states];
        double[] newAges = [.. ages];
        newStates[component.Variable] = component.States - 1;
        newAges[component.Variable] = 0;
        return new(model, prior, newStates, newAges);
    }

    private double[] Slots(double t)
    {
        if (model.Description.Variables.Any(variable => variable.Role == VariableRole.CommonCause))
        {
            model.RequireIndependent(
                "With common causes, the live risk",
                "Works and FewestFailures need no probability."
            );
        }

        foreach (var group in _joint.Chains.Groups)
        {
            RequireKnown(group);
        }

        var slots = new double[_joint.Structure.SlotCount];
        new Outlook(model, prior, states, ages).Fill(t, slots.AsSpan(0, _joint.FirstGroupSlot));
        for (var group = 0; group < _joint.GroupCount; group++)
        {
            var solver = _joint.Chains.StartingFrom(group, member => states[member] == Failed ? 1 : 0);
            solver.LabelsAt(
                t,
                slots.AsSpan(_joint.Structure.Offsets[_joint.VariableOf(group)], solver.Chain.LabelCount)
            );
        }

        return slots;
    }

    private void RequireKnown(NamedGroup named)
    {
        var start = $"The live risk of {model.Name} needs the state of {named.Name}";
        foreach (var member in named.Variables)
        {
            var name = model.Description.Variables[member].Name;
            if (states[member] == StateRange.Unknown)
            {
                throw new InvalidOperationException($"{start}, and '{name}' is not observed. Set its state.");
            }

            if (states[member] != Failed && !model.Data.Depends(model.Data.Laws[member], ExpressionUses.Time))
            {
                throw new InvalidOperationException(
                    $"{start}, and '{name}' has a fixed probability. Give it a failure rate."
                );
            }
        }

        if (HiddenIn(named.Group, named.Variables.Count(member => states[member] == Failed)) is { } hidden)
        {
            throw new InvalidOperationException($"{start}, and its members' states do not tell {hidden}.");
        }
    }
}
