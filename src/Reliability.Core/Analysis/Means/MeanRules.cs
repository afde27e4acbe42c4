using Reliability.Core.Description;
using Reliability.Core.Laws;

namespace Reliability.Core.Analysis;

/// <summary>
/// When a mean over time is refused, at build time and at run time alike. A reason about a variable follows its name.
/// </summary>
internal static class MeanRules
{
    public const string Unfollowed =
        "has an expression that jumps at times which cannot be told from it. "
        + "Compare or round only multiples of the time, and keep the times of tests constant";

    /// <summary>Whether a mean holds the error that is promised. Its parts each hold it, and their sum is rounded.</summary>
    public static bool IsAccurate(Estimate mean) => mean.Error <= 2 * CurveMean.Tolerance * mean.Value;

    public static string WhyInaccurate(Estimate mean) =>
        double.IsInfinity(mean.Error)
            ? "there are too many tests in that time. Take a shorter time, or intervals that are multiples of one another"
            : "a law is not smooth enough there, or has too few digits. If a lifetime method is near 1, use OfFailure";

    /// <summary>Why it is not known how often a variable fails at each time; null if it is.</summary>
    public static string? WhyNoFrequency(LawSet data, int variable, VariableDescription description)
    {
        var law = data.Laws[variable];
        if (!data.Depends(law, ExpressionUses.Time))
        {
            // An event or a condition with a fixed probability is a failure on demand.
            return description.Role == VariableRole.Component && !law.Probabilities.Contains(1)
                ? "has a fixed probability, which does not say how often it fails. Give it a failure rate, or make it a [Condition]"
                : null;
        }

        if (law.IsMultiStateLifetime && data.NeedsMethod(variable))
        {
            return "has a lifetime method. Give each of its levels a built-in law";
        }

        // Such a law can jump, and failures that come all at one instant have no frequency.
        return law.Kind == LawKind.Failure && ClosedForm.Of(data, law) is null
            ? "has a lifetime method, an expression, or tests that take time or cause failures. Give it a built-in law"
            : null;
    }
}
