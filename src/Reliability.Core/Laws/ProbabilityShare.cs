using Reliability.Core.Primitives;

namespace Reliability.Core.Laws;

/// <summary>One cause's constant part of a member's probability of failure, which changes in time.</summary>
/// <param name="Fraction">The part.</param>
/// <param name="Total">The expression of the member's probability of failure from any cause.</param>
internal readonly record struct ProbabilityShare(double Fraction, int Total)
{
    /// <summary>Null for any other law.</summary>
    public static ProbabilityShare? Of(LawSet data, Law law)
    {
        if (!law.IsShare || data.Expressions[law.Inputs[0]] is not { Kind: ExpressionKind.Multiply } product)
        {
            return null;
        }

        // A factor that changes in time has no constant value.
        var fraction = data.Evaluator.Constant(product.Inputs[0]).Value;
        return double.IsNaN(fraction) ? null : new(fraction, product.Inputs[1]);
    }

    /// <summary>The same laws with the member's total in the place of each share.</summary>
    public static LawSet Unshared(LawSet data)
    {
        Law Whole(Law law) => Of(data, law) is { } share ? law with { Inputs = [share.Total], IsShare = false } : law;
        return new(data.Laws.Select(Whole).ToEquatable(), data.Expressions, data.MissionTime);
    }
}
