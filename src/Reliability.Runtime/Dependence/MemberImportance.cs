using Reliability.Analysis;
using Reliability.Evaluation;

namespace Reliability.Dependence;

/// <summary>Finds what importance is made of, for a model with dependent groups. All is by joint slot.</summary>
/// <remarks>
/// A member cannot be set to a state while the others stay as they are. So its figures compare the histories in which
/// it is failed with those in which it works. They are NaN if one of the two cannot happen, and for a common cause.
/// </remarks>
internal readonly ref struct MemberImportance(JointModel joint, ProbabilitySet p, int level, ImportanceParts parts)
{
    private readonly ImportanceParts _parts = parts;

    /// <summary>Fills the parts, with each member's own probabilities in its chain. Returns the unavailability.</summary>
    public double Find()
    {
        var view = joint.Evaluator.View(level);
        joint.Fill(p, _parts.Slots);
        var down = ConditionalPass<Likelihood>.Run(view, _parts.Slots, 0, _parts.DownGiven);
        NoncoherentBirnbaum.Fill(view, _parts.Slots, _parts.Birnbaum);
        for (var group = 0; group < joint.GroupCount; group++)
        {
            // The view reads no member, so what is written for one changes nothing that a later group needs.
            var labels = view.VariableStates[joint.VariableOf(group)];
            using var scratch = Scratch.Rent(3 * labels);
            var extraRisk = scratch.Span[..labels];
            FindExtraRisk(group, extraRisk);
            foreach (var member in joint.Members[group])
            {
                AddMember(member, extraRisk, scratch.Span[labels..]);
            }
        }

        return down;
    }

    private static double Sum(ReadOnlySpan<double> weights)
    {
        var sum = 0.0;
        foreach (var weight in weights)
        {
            sum += weight;
        }

        return sum;
    }

    private static double Mean(ReadOnlySpan<double> weights, ReadOnlySpan<double> values)
    {
        var total = Sum(weights);
        var mean = 0.0;
        for (var label = 0; label < weights.Length; label++)
        {
            mean += weights[label] / total * values[label];
        }

        return mean;
    }

    /// <summary>
    /// The unavailability given each label, less that given the likeliest. What the rest of the system adds to both is
    /// never summed, so it cannot swamp a small difference.
    /// </summary>
    private void FindExtraRisk(int group, Span<double> extra)
    {
        var labels = _parts.Slots.Slice(joint.Structure.Offsets[joint.VariableOf(group)], extra.Length);
        var likeliest = 0;
        for (var label = 1; label < labels.Length; label++)
        {
            if (labels[label] > labels[likeliest])
            {
                likeliest = label;
            }
        }

        var moves = new LabelMoves(joint, _parts.Slots, level, _parts.Birnbaum);
        extra.Clear();
        for (var label = 0; label < labels.Length; label++)
        {
            if (label != likeliest && labels[label] > 0)
            {
                extra[label] = moves.Falls(group, likeliest, label) - moves.Falls(group, label, likeliest);
            }
        }
    }

    private void AddMember(int member, ReadOnlySpan<double> extraRisk, Span<double> labelsByState)
    {
        var slot = joint.Structure.Offsets[member];
        var change = double.NaN;
        _parts.DownGiven.Slice(slot, 2).Fill(double.NaN);

        // The set may have other numbers than the model that is asked, and then it has other chains.
        if (p.Model.Joint!.TryLabelsByStateOf(member, p.Groups, labelsByState))
        {
            var working = labelsByState[..extraRisk.Length];
            var failed = labelsByState[extraRisk.Length..];
            var downGivenLabel = _parts.DownGiven[joint.Structure.Offsets[joint.VariableOf(joint.GroupOf(member))]..];
            _parts.Slots[slot] = Sum(failed);
            _parts.Slots[slot + 1] = Sum(working);
            _parts.DownGiven[slot] = Mean(failed, downGivenLabel);
            _parts.DownGiven[slot + 1] = Mean(working, downGivenLabel);
            change = Mean(failed, extraRisk) - Mean(working, extraRisk);
        }

        // A failure can be good news, as when it shows that an order was missed.
        _parts.Birnbaum[slot + 1] = change < 0 ? new(0, -change) : new(change, 0);
    }
}
