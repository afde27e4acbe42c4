using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Structure;

namespace Reliability.Compiler.Review;

/// <summary>REL023, a common-cause group that makes the system better, and REL026, one that will in time.</summary>
internal static class CommonCauseCheck
{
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
        var shares = new CauseShares(map, model.Body.Data, model.Structure.Offsets);
        foreach (var batch in CauseShares.Batches(groups, model.Structure.NodeCount + slots.Length))
        {
            cancellation.ThrowIfCancellationRequested();
            var independent = FiguresOf(shares.WithIndependentMembers(batch, slots));
            if (IsBetter(declared, independent))
            {
                // The gain comes either from the structure, or from shares that fail a member less often than it declares.
                var fair = FiguresOf(shares.WithSharesOfHazard(batch, slots));
                ReportBetter(model, batch, (declared, independent), IsBetter(fair, independent), findings);
            }
        }
    }

    private static bool IsBetter(DeclaredFigures grouped, DeclaredFigures independent) =>
        CauseShares.IsBetter(
            new(grouped.Unavailability, grouped.Availability),
            new(independent.Unavailability, independent.Availability)
        );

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
