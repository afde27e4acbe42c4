using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Structure;

namespace Reliability.Compiler.Review;

/// <summary>REL023, a common-cause group that makes the system better, and REL026, one that will in time.</summary>
internal static class CommonCauseCheck
{
    /// <summary>A gain counts from this part of the smaller of the availability and the unavailability.</summary>
    private const double LeastGain = 0.01;

    /// <summary>The nodes and slots that may be visited to judge groups one by one. Past this they are judged together.</summary>
    private const long MostSteps = 20_000_000;

    public static void Run(ReviewedModel model, FindingList findings, CancellationToken cancellation)
    {
        var map = new CommonCauseMap(model.Body.Description);
        var groups = map.Groups.Where(group => group.Variables.Any(model.Structure.IsRelevant)).ToArray();
        if (groups.Length == 0)
        {
            return;
        }

        if (model.Body.Data.MissionTime is null)
        {
            ReportSharedLifetimes(model, groups, findings);
        }

        var slots = DeclaredFigures.Slots(model.Body, model.Structure);
        var view = DeclaredFigures.ForProbabilities(model.Body, model.Structure).Unspliced(model.DefaultLevel);
        DeclaredFigures FiguresOf(double[] some) => DeclaredFigures.For(view, some, model.Structure.VariableCount);
        var declared = FiguresOf(slots);
        var isAffordable = (long)groups.Length * (model.Structure.NodeCount + slots.Length) <= MostSteps;
        CauseGroup[][] batches = isAffordable ? Array.ConvertAll(groups, group => new[] { group }) : [groups];
        foreach (var batch in batches)
        {
            cancellation.ThrowIfCancellationRequested();
            var independent = FiguresOf(WithIndependentMembers(model, map, batch, slots));
            if (IsBetter(declared, independent))
            {
                // The gain comes either from the structure, or from shares that fail a member less often than it declares.
                var fair = FiguresOf(WithSharesOfHazard(model, map, batch, slots));
                ReportBetter(model, batch, (declared, independent), IsBetter(fair, independent), findings);
            }
        }
    }

    /// <summary>False if a figure is NaN, for want of data.</summary>
    private static bool IsBetter(DeclaredFigures grouped, DeclaredFigures independent) =>
        independent.Unavailability < 0.5
            ? grouped.Unavailability < independent.Unavailability * (1 - LeastGain)
            : grouped.Availability > independent.Availability * (1 + LeastGain);

    /// <summary>The slots with these groups' events taken out, and each member's total probability given back to it.</summary>
    private static double[] WithIndependentMembers(
        ReviewedModel model,
        CommonCauseMap map,
        CauseGroup[] groups,
        double[] slots
    )
    {
        double[] changed = [.. slots];
        foreach (var group in groups)
        {
            for (var position = 0; position < group.Variables.Length; position++)
            {
                var variable = group.Variables[position];
                var first = model.Structure.Offsets[variable];
                var isMember = position < group.MemberCount;
                (changed[first], changed[first + 1]) = isMember
                    ? TotalOf(model, map, variable, slots)
                    : ComplementPair.Of(0);
            }
        }

        return changed;
    }

    /// <summary>The probability of failure that a member declares, from its shares.</summary>
    private static ComplementPair TotalOf(ReviewedModel model, CommonCauseMap map, int member, double[] slots)
    {
        var failed = 0.0;
        var working = 1.0;
        var splitsRate = SplitsRate(model, member);
        foreach (var cause in map.EventsOf(member).Prepend(member))
        {
            // Shares of a probability add up to it. Shares of a rate are independent lifetimes.
            var first = model.Structure.Offsets[cause];
            failed += slots[first] * (splitsRate ? working : 1);
            working *= slots[first + 1];
        }

        return splitsRate ? new(failed, working) : ComplementPair.Of(Math.Min(1, failed));
    }

    private static bool SplitsRate(ReviewedModel model, int member)
    {
        var law = model.Body.Data.Laws[member];
        return !law.IsShare && model.Body.Data.Depends(law, ExpressionUses.Time);
    }

    private static void ReportBetter(
        ReviewedModel model,
        CauseGroup[] groups,
        (DeclaredFigures Grouped, DeclaredFigures Independent) figures,
        bool isFromStructure,
        FindingList findings
    )
    {
        var (grouped, independent) = figures;
        var subject = groups.Length == 1 ? $"The common-cause group of {Members(model, groups[0])}" : "Common cause";
        var isRare = independent.Unavailability < 0.5;
        var comparison = isRare
            ? FormattableString.Invariant(
                $"unavailability is {grouped.Unavailability:G3}, against {independent.Unavailability:G3}"
            )
            : FormattableString.Invariant(
                $"availability is {grouped.Availability:G3}, against {independent.Availability:G3}"
            );

        var reason = isFromStructure
            ? "The system needs several of its members at once, so their failing together counts as one failure. "
                + "Group only members that stand in for each other."
            : "It shares out a probability, which holds only while failure is unlikely. "
                + MendOfShares(model, groups[0]);
        findings.Add(
            ProblemKind.GroupHelps,
            model.Places.Variables[groups[0].Variables[^1]],
            $"{subject} makes '{model.Name}' better: its {comparison} with independent members. {reason}"
        );
    }

    /// <summary>The slots if each cause took its part of the member's cumulative hazard, which keeps the member's total exactly.</summary>
    private static double[] WithSharesOfHazard(
        ReviewedModel model,
        CommonCauseMap map,
        CauseGroup[] groups,
        double[] slots
    )
    {
        double[] changed = [.. slots];
        foreach (var group in groups.Where(group => !SplitsRate(model, group.Variables[0])))
        {
            var total = TotalOf(model, map, group.Variables[0], slots).Value;
            var hazard = 0 - SpecialFunctions.Log1P(-total);
            foreach (var first in group.Variables.Select(variable => model.Structure.Offsets[variable]))
            {
                var share = slots[first] == 0 ? 0 : slots[first] / total * hazard;
                (changed[first], changed[first + 1]) = FailureLaws.OfHazard(share);
            }
        }

        return changed;
    }

    /// <summary>With no mission time the build cannot tell how far the shares will be taken.</summary>
    private static void ReportSharedLifetimes(ReviewedModel model, CauseGroup[] groups, FindingList findings)
    {
        var data = model.Body.Data;
        foreach (var group in groups)
        {
            var member = group.Variables[0];
            if (data.Laws[member].IsShare && !data.HasRepair(member))
            {
                const string Effect = "As failure becomes likely, it makes them last longer than they would alone.";
                var subject = $"The common-cause group of {Members(model, group)}";
                findings.Add(
                    ProblemKind.SharedLifetime,
                    model.Places.Variables[group.Variables[^1]],
                    $"{subject} shares out a probability that grows in time. {Effect} {MendOfShares(model, group)}"
                );
            }
        }
    }

    private static string MendOfShares(ReviewedModel model, CauseGroup group)
    {
        var data = model.Body.Data;
        var law = data.Laws[group.Variables[0]];
        if (!law.IsShare)
        {
            return "Leave members that fail so often out of the group.";
        }

        var hasRate = ClosedForm.Of(data, law) is { Kind: ExpressionKind.Exponential };
        return hasRate && !model.Options.IsFromFiles
            ? "Set SplitRate = true."
            : "Declare a MissionTime at which the members have seldom failed.";
    }

    private static string Members(ReviewedModel model, CauseGroup group) =>
        ReviewedModel.List([
            .. group.Variables.Take(group.MemberCount).Select(member => $"'{model.Variables[member].Name}'"),
        ]);
}
