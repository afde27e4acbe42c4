using System.Numerics;
using Reliability.Core.Analysis;
using Reliability.Core.Description;
using Reliability.Evaluation;

namespace Reliability.Live;

/// <summary>The risk of an observed system that has common-cause groups. Nothing here allocates.</summary>
/// <param name="model">The model.</param>
/// <param name="prior">By slot, the probabilities that hold where nothing is observed; NaN where there are none.</param>
/// <param name="states">A private copy of each variable's state now, or <see cref="StateRange.Unknown"/>.</param>
/// <param name="ages">A private copy of each variable's age, or NaN.</param>
internal readonly ref struct GroupedRisk(CompiledModel model, double[] prior, Span<int> states, Span<double> ages)
{
    private readonly Span<int> _states = states;
    private readonly Span<double> _ages = ages;

    public double Probability(double t, int level, bool failure)
    {
        using var slots = Scratch.Rent(prior.Length + 1);
        using var suspects = IntScratch.Rent(GroupEvidence.MostListed);
        new Outlook(model, prior, _states, _ages).Fill(t, slots.Span);

        // At first there are no suspects, and their one set, the empty one, is certain.
        var certain = slots.Span[^1..];
        certain[0] = 1;
        return WithGroupsFrom(0, new(t, level, failure), slots.Span[..^1], suspects.Span, certain);
    }

    /// <summary>A repair changes what is known of the member's whole group, so each is priced by a pass of its own.</summary>
    public RepairAdvice? BestRepair(double t, int level)
    {
        var view = model.Evaluator.View(level);
        var up = Probability(t, level, failure: false);
        ComponentInfo? best = null;
        var bestDown = Probability(t, level, failure: true);
        var bestUp = up;
        for (var variable = 0; variable < view.VariableCount; variable++)
        {
            var top = view.VariableStates[variable] - 1;
            var state = _states[variable];
            var age = _ages[variable];
            if (
                state == StateRange.Unknown
                || state == top
                || !view.IsRelevant(variable)
                || model.IsCondition(variable)
            )
            {
                continue;
            }

            _states[variable] = top;
            _ages[variable] = double.IsNaN(age) ? age : 0;
            var newDown = Probability(t, level, failure: true);
            var newUp = Probability(t, level, failure: false);
            _states[variable] = state;
            _ages[variable] = age;
            if (Outlook.HelpsMore(newDown, newUp, bestDown, bestUp))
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

        return best is null ? null : new(best, bestDown);
    }

    /// <summary>Fills the slots of the remaining groups, and evaluates the system.</summary>
    /// <param name="first">The first group that is not yet in the slots.</param>
    /// <param name="question">What is asked.</param>
    /// <param name="slots">The probabilities of all that is independent.</param>
    /// <param name="suspects">The variable of each bit of a set.</param>
    /// <param name="weights">The probability of each set of the suspects so far being those that a link has failed.</param>
    private double WithGroupsFrom(
        int first,
        Question question,
        Span<double> slots,
        Span<int> suspects,
        ReadOnlySpan<double> weights
    )
    {
        var groups = model.CommonCauses.Map.Groups;
        for (var index = first; index < groups.Length; index++)
        {
            var group = groups[index];
            if (!IsRelevant(group))
            {
                continue;
            }

            using var memory = Scratch.Rent(GroupOutlook.MemoryLength(group));
            var outlook = new GroupOutlook(model, group, prior, _states, _ages, memory.Span);
            outlook.FindHazards(question.Time);
            outlook.Fill(slots);
            if (group.EventCount == 1)
            {
                GroupEvidence.WeighOnlyEvent(outlook, slots);
                continue;
            }

            using var bits = IntScratch.Rent(group.MemberCount);
            var (count, listed) = GroupEvidence.AssignBits(model, outlook, bits.Span);
            if (count == 0)
            {
                continue;
            }

            var earlier = BitOperations.Log2((uint)weights.Length);
            if (earlier + count > GroupEvidence.MostListed)
            {
                throw GroupEvidence.TooMany(model, outlook);
            }

            using var joint = Scratch.Rent(weights.Length << count);
            GroupEvidence.Weigh(model, outlook, bits.Span, listed, joint.Span[..(1 << count)]);
            MultiplyOut(weights, joint.Span);
            ListSuspects(outlook, bits.Span, suspects[earlier..]);
            return WithGroupsFrom(index + 1, question, slots, suspects, joint.Span);
        }

        return SumOverSets(question, slots, suspects, weights);
    }

    /// <summary>The later group's weights stand at the start of <paramref name="joint"/>, and get the high bits.</summary>
    private static void MultiplyOut(ReadOnlySpan<double> earlier, Span<double> joint)
    {
        // Going down, each of the later weights is read before its place is written.
        for (var set = joint.Length - 1; set >= 0; set--)
        {
            joint[set] = joint[set / earlier.Length] * earlier[set % earlier.Length];
        }
    }

    private static void ListSuspects(in GroupOutlook outlook, ReadOnlySpan<int> bits, Span<int> suspects)
    {
        for (var member = 0; member < outlook.Group.MemberCount; member++)
        {
            if (bits[member] != 0 && outlook.Standings[member] == Standing.Open)
            {
                suspects[BitOperations.Log2((uint)bits[member])] = outlook.Group.Variables[member];
            }
        }
    }

    /// <summary>A suspect that a link has failed is, to the system, one that has failed on its own.</summary>
    private double SumOverSets(
        Question question,
        ReadOnlySpan<double> slots,
        ReadOnlySpan<int> suspects,
        ReadOnlySpan<double> weights
    )
    {
        using var given = Scratch.Rent(slots.Length);
        var sum = 0.0;
        for (var set = 0; set < weights.Length; set++)
        {
            if (weights[set] == 0)
            {
                continue;
            }

            slots.CopyTo(given.Span);
            for (var rest = set; rest != 0; rest &= rest - 1)
            {
                var failed = model.Structure.Offsets[suspects[BitOperations.TrailingZeroCount(rest)]];
                given.Span[failed] = 1;
                given.Span[failed + 1] = 0;
            }

            sum += weights[set] * model.Evaluator.Evaluate(given.Span, question.Level, question.IsFailure);
        }

        return Math.Min(1, sum);
    }

    private bool IsRelevant(CauseGroup group)
    {
        foreach (var variable in group.Variables)
        {
            if (model.Structure.IsRelevant(variable))
            {
                return true;
            }
        }

        return false;
    }

    private readonly record struct Question(double Time, int Level, bool IsFailure);
}
