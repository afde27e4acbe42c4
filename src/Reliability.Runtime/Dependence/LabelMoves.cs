using Reliability.Analysis;
using Reliability.Core.Laws;

namespace Reliability.Dependence;

/// <summary>What the moves of groups between their labels do to the system, at one level and set of joint slots.</summary>
/// <remarks>Labels have no order, so each direction is found by itself. Nothing is subtracted.</remarks>
/// <param name="joint">The model.</param>
/// <param name="slots">The joint slots.</param>
/// <param name="level">The level.</param>
/// <param name="steps">From <see cref="NoncoherentBirnbaum"/>. It serves neighbouring labels, which is all that most groups have.</param>
internal readonly ref struct LabelMoves(
    JointModel joint,
    ReadOnlySpan<double> slots,
    int level,
    ReadOnlySpan<RiseAndFall> steps
)
{
    private readonly ReadOnlySpan<double> _slots = slots;
    private readonly ReadOnlySpan<RiseAndFall> _steps = steps;

    public LabelMoves(JointModel joint, ReadOnlySpan<double> slots, int level)
        : this(joint, slots, level, NoncoherentBirnbaum.Of(joint.Evaluator.View(level), slots)) { }

    /// <summary>The probability that the rest of the system is such that this move takes it below the level.</summary>
    public double Falls(int group, int from, int to)
    {
        var first = joint.Structure.Offsets[joint.VariableOf(group)];
        if (to == from + 1)
        {
            return _steps[first + to].Fall;
        }

        if (to == from - 1)
        {
            return _steps[first + from].Rise;
        }

        Span<double> sides = stackalloc double[2];
        joint.FallsBelow(group, from, to, level).Distribution(_slots, sides);
        return sides[1];
    }

    /// <summary>How often, in a unit of time, a move of any group takes the system below the level.</summary>
    public double Frequency(double t, Regime regime)
    {
        var rate = 0.0;
        for (var group = 0; group < joint.GroupCount; group++)
        {
            var solver = joint.SolverOf(group, regime);
            var labels = solver.Chain.LabelCount;
            var flows = new double[labels * labels];
            solver.FlowsAt(t, flows);
            for (var move = 0; move < flows.Length; move++)
            {
                if (flows[move] > 0)
                {
                    rate += flows[move] * Falls(group, move / labels, move % labels);
                }
            }
        }

        return rate;
    }
}
