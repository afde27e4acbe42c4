using Reliability.Analysis;
using Reliability.Core.Laws;
using Reliability.Dependence;
using Reliability.Evaluation;

namespace Reliability;

// Components that depend on each other. The model's own structure is over their states, and gives no probability.
public sealed partial class CompiledModel
{
    /// <summary>Null unless the model has dependent groups. Every probability of such a model comes from here.</summary>
    internal JointModel? Joint { get; }

    /// <summary>Of the structure whose variables are independent. Without dependent groups, that is the model's own.</summary>
    internal Evaluator JointEvaluator => Joint?.Evaluator ?? Evaluator;

    /// <summary>Writes the slots of <see cref="JointEvaluator"/> at a time.</summary>
    internal void FillJoint(double t, Regime regime, Span<double> slots)
    {
        if (Joint is { } joint)
        {
            joint.Fill(t, regime, slots);
        }
        else
        {
            TimeEvaluator.Fill(t, regime, slots);
        }
    }

    /// <param name="subject">What takes the components to be independent, as the subject of a sentence.</param>
    /// <param name="advice">What to use in its place.</param>
    internal void RequireIndependent(string subject, string advice)
    {
        if (Joint is { } joint)
        {
            throw new InvalidOperationException(
                $"{subject} needs independent components, and {Name} has {joint.Chains.Groups[0].Name}. {advice}"
            );
        }
    }

    /// <summary>Whether the variable can change the system's state, or the probability of one.</summary>
    internal bool Matters(int variable) =>
        Structure.IsRelevant(variable)
        || EventTrees?.Reads(variable) == true
        || (Joint is { } joint && (joint.IsMember(variable) || joint.Structure.IsRelevant(variable)));

    private void DependentGradient(JointModel joint, ProbabilitySet? p, int level, Span<double> results)
    {
        using var scratch = Scratch.Rent(ImportanceParts.Length(joint.Structure.SlotCount));
        var parts = new ImportanceParts(scratch.Span);
        new MemberImportance(joint, p ?? Declared, level, parts).Find();
        var row = 0;
        foreach (var component in RowComponents)
        {
            foreach (var step in parts.Birnbaum.Slice(component.FirstSlot + 1, component.States - 1))
            {
                results[row++] = step.Rise - step.Fall;
            }
        }
    }

    /// <summary>If one group is the whole system, its chain gives the mean time to failure without an integral.</summary>
    private double? MttfOfOneGroup(int level)
    {
        if (Joint is not { GroupCount: 1, Structure: var structure } joint)
        {
            return null;
        }

        var variable = joint.VariableOf(0);
        if (Enumerable.Range(0, variable).Any(structure.IsRelevant))
        {
            return null;
        }

        var states = new int[structure.InputCount];
        var isDown = new bool[structure.VariableStates[variable]];
        for (var label = 0; label < isDown.Length; label++)
        {
            states[variable] = label;
            isDown[label] = structure.StateAt(states) < level;
        }

        return joint.SolverOf(0, Regime.WithoutRepair).MeanTimeTo(isDown);
    }
}
