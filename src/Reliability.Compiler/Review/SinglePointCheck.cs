using Reliability.Compiler.Problems;
using Reliability.Core.Analysis;
using Reliability.Core.Description;
using Reliability.Core.Structure;

namespace Reliability.Compiler.Review;

/// <summary>REL003: a component whose failure alone takes a perfect system out of its working states.</summary>
internal static class SinglePointCheck
{
    public static void Run(ReviewedModel model, FindingList findings, CancellationToken cancellation)
    {
        // Only conditions need the view, which for a wide network is far larger than the structure.
        var hasConditions = model.Variables.Any(variable => variable.IsCondition);
        var view = hasConditions
            ? model.Structure.AtLevel(model.DefaultLevel)
            : model.Structure.Unspliced(model.DefaultLevel);
        var points = hasConditions
            ? FaultTolerance.SinglePoints(view, model.Review.IsCondition, cancellation)
            : LoneFailures.Of(view);
        var range = new Lazy<StateRange>(() => new(view, Coherence.NewBudget(cancellation)));
        var found = points
            .OrderBy(point => point.Variable)
            .Select(point => new Finding(point.Variable, () => Message(model, point, range)));
        findings.Add(ProblemKind.SinglePoint, "are single points of failure", [.. found]);
    }

    private static string Message(ReviewedModel model, Assignment point, Lazy<StateRange> range)
    {
        var variable = model.Variables[point.Variable];
        var cause =
            variable.Type.Kind == StateKind.Boolean ? "its failure" : $"its drop to {variable.StateName(point.State)}";
        var when = DependsOnConditions(model, point, range) ? ", under some values of the conditions" : "";
        return $"'{variable.Name}' is a single point of failure: {cause} alone {model.Loses(model.DefaultLevel)}{when}.";
    }

    /// <summary>Whether some values of the conditions let the system survive this failure.</summary>
    private static bool DependsOnConditions(ReviewedModel model, Assignment point, Lazy<StateRange> range)
    {
        if (!model.Variables.Any(variable => variable.IsCondition))
        {
            return false;
        }

        int[] states =
        [
            .. model.Variables.Select(variable => variable.IsCondition ? StateRange.Unknown : variable.States - 1),
        ];
        states[point.Variable] = point.State;
        return range.Value.Of(states, new int[range.Value.WorkLength]).Most > 0;
    }
}
