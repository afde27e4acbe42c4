using Reliability.Analysis;

namespace Reliability.Dependence;

/// <summary>What importance is made of, for a model with dependent groups. All is by joint slot.</summary>
/// <remarks>
/// A member cannot be set to a state while the others stay as they are. So its figures compare the histories in which
/// it is failed with those in which it works. They are NaN if one of the two cannot happen, and for a common cause.
/// </remarks>
internal sealed class MemberImportance
{
    private readonly JointModel _joint;

    public MemberImportance(JointModel joint, ProbabilitySet p, int level)
    {
        _joint = joint;
        var view = joint.Evaluator.View(level);
        var slots = new double[view.SlotCount];
        joint.Fill(p, slots);

        DownGiven = new double[slots.Length];
        Down = ConditionalPass<Likelihood>.Run(view, slots, 0, DownGiven);
        Up = joint.Evaluator.Evaluate(slots, level, failure: false);
        Birnbaum = NoncoherentBirnbaum.Of(view, slots);
        Slots = [.. slots];

        var moves = new LabelMoves(joint, slots, level);
        for (var group = 0; group < joint.GroupCount; group++)
        {
            var extraRisk = ExtraRisk(group, moves);
            foreach (var member in joint.Chains.Groups[group].Variables)
            {
                // The set may have other numbers than the model that is asked, and then it has other chains.
                AddMember(member, p.Model.Joint!.LabelsByStateOf(member, p.Groups), extraRisk);
            }
        }
    }

    /// <summary>The state probabilities, with each member's own in its chain.</summary>
    public double[] Slots { get; }

    /// <summary>The unavailability given each state.</summary>
    public double[] DownGiven { get; }

    /// <summary>For each state but the worst, what the step up to it does.</summary>
    public RiseAndFall[] Birnbaum { get; }

    public double Down { get; }

    public double Up { get; }

    /// <summary>
    /// The unavailability given each label, less that given the likeliest. What the rest of the system adds to both is
    /// never summed, so it cannot swamp a small difference.
    /// </summary>
    private double[] ExtraRisk(int group, LabelMoves moves)
    {
        var variable = _joint.VariableOf(group);
        var labels = Slots[_joint.Structure.Offsets[variable].._joint.Structure.Offsets[variable + 1]];
        var likeliest = Array.IndexOf(labels, labels.Max());
        var extra = new double[labels.Length];
        for (var label = 0; label < labels.Length; label++)
        {
            if (label != likeliest && labels[label] > 0)
            {
                extra[label] = moves.Falls(group, likeliest, label) - moves.Falls(group, label, likeliest);
            }
        }

        return extra;
    }

    private void AddMember(int member, double[]? labelsByState, double[] extraRisk)
    {
        var slot = _joint.Structure.Offsets[member];
        var change = double.NaN;
        DownGiven.AsSpan(slot, 2).Fill(double.NaN);
        if (labelsByState is not null)
        {
            var working = labelsByState[..extraRisk.Length];
            var failed = labelsByState[extraRisk.Length..];
            var downGivenLabel = DownGiven.AsSpan(_joint.Structure.Offsets[_joint.VariableOf(_joint.GroupOf(member))]);
            Slots[slot] = failed.Sum();
            Slots[slot + 1] = working.Sum();
            DownGiven[slot] = Mean(failed, downGivenLabel);
            DownGiven[slot + 1] = Mean(working, downGivenLabel);
            change = Mean(failed, extraRisk) - Mean(working, extraRisk);
        }

        // A failure can be good news, as when it shows that an order was missed.
        Birnbaum[slot + 1] = change < 0 ? new(0, -change) : new(change, 0);
    }

    private static double Mean(double[] weights, ReadOnlySpan<double> values)
    {
        var total = weights.Sum();
        var mean = 0.0;
        for (var label = 0; label < weights.Length; label++)
        {
            mean += weights[label] / total * values[label];
        }

        return mean;
    }
}
