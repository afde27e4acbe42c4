using Reliability.Core.Laws;

namespace Reliability.Dependence;

/// <summary>The probabilities of the labels of all a model's groups at one time, repair included.</summary>
internal sealed class GroupsAtTime(JointModel joint)
{
    /// <summary>Infinite for the long run.</summary>
    public double Time { get; private set; }

    /// <summary>Group after group; NaN for one that has no long run.</summary>
    public double[] Labels { get; } = new double[joint.Structure.SlotCount - joint.FirstGroupSlot];

    /// <summary>Returns itself.</summary>
    public GroupsAtTime Set(double t, Regime regime)
    {
        joint.Chains.Fill(t, regime, Labels);
        Time = t;
        return this;
    }
}
