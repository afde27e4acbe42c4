using Reliability.Core.Laws;

namespace Reliability.Core.Description;

/// <summary>Undoes what common-cause groups have shared out, to tell whether a group makes its system better.</summary>
/// <param name="map">The model's groups.</param>
/// <param name="data">Its laws.</param>
/// <param name="offsets">Where each variable's slots start.</param>
internal sealed class CauseShares(CommonCauseMap map, LawSet data, int[] offsets)
{
    /// <summary>A gain counts from this part of the smaller of the availability and the unavailability.</summary>
    private const double LeastGain = 0.01;

    /// <summary>The nodes and slots that may be visited to judge groups one by one.</summary>
    private const long MostSteps = 20_000_000;

    /// <summary>Each group by itself or, where a pass of so many steps for each is too much, all together.</summary>
    public static CauseGroup[][] Batches(CauseGroup[] groups, int stepsOfPass) =>
        (long)groups.Length * stepsOfPass <= MostSteps ? Array.ConvertAll(groups, group => new[] { group }) : [groups];

    /// <summary>Compares two unavailabilities, each with its complement. False if one is NaN, for want of data.</summary>
    public static bool IsBetter(ComplementPair grouped, ComplementPair independent) =>
        independent.Value < 0.5
            ? grouped.Value < independent.Value * (1 - LeastGain)
            : grouped.Complement > independent.Complement * (1 + LeastGain);

    /// <summary>The slots with these groups' events taken out, and each member's total probability given back to it.</summary>
    public double[] WithIndependentMembers(CauseGroup[] groups, double[] slots)
    {
        double[] changed = [.. slots];
        foreach (var group in groups)
        {
            for (var position = 0; position < group.Variables.Length; position++)
            {
                var variable = group.Variables[position];
                var first = offsets[variable];
                var isMember = position < group.MemberCount;
                (changed[first], changed[first + 1]) = isMember ? TotalOf(variable, slots) : ComplementPair.Of(0);
            }
        }

        return changed;
    }

    /// <summary>The slots if each cause took its part of the member's cumulative hazard, which keeps the member's total exactly.</summary>
    public double[] WithSharesOfHazard(CauseGroup[] groups, double[] slots)
    {
        double[] changed = [.. slots];
        foreach (var group in groups.Where(group => !SplitsRate(group.Variables[0])))
        {
            var total = TotalOf(group.Variables[0], slots).Value;
            var hazard = 0 - SpecialFunctions.Log1P(-total);
            foreach (var first in group.Variables.Select(variable => offsets[variable]))
            {
                var share = slots[first] == 0 ? 0 : slots[first] / total * hazard;
                (changed[first], changed[first + 1]) = FailureLaws.OfHazard(share);
            }
        }

        return changed;
    }

    /// <summary>The probability of failure that a member declares, from its shares.</summary>
    private ComplementPair TotalOf(int member, double[] slots)
    {
        var failed = 0.0;
        var working = 1.0;
        var splitsRate = SplitsRate(member);
        foreach (var cause in map.EventsOf(member).Prepend(member))
        {
            // Shares of a probability add up to it. Shares of a rate are independent lifetimes.
            var first = offsets[cause];
            failed += slots[first] * (splitsRate ? working : 1);
            working *= slots[first + 1];
        }

        return splitsRate ? new(failed, working) : ComplementPair.Of(Math.Min(1, failed));
    }

    private bool SplitsRate(int member)
    {
        var law = data.Laws[member];
        return !law.IsShare && data.Depends(law, ExpressionUses.Time);
    }
}
