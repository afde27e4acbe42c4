using Reliability.Core.Primitives;

namespace Reliability.Core.Laws;

/// <summary>The arithmetic whose result can land on an edge, where the rule of <see cref="Nearly"/> decides.</summary>
internal static class ExpressionEdges
{
    /// <summary>
    /// Whether the expression takes one time from another, as in t - 0.3 or t - 0.1 floor(t / 0.1). That is 0 where they
    /// are equal. Other differences, such as 1 - exp(-x), have small values that mean something, and keep them.
    /// </summary>
    public static bool SubtractsTimes(LawSet data, int expression)
    {
        bool IsCount(int input) => data.Expressions[input].Kind is ExpressionKind.Floor or ExpressionKind.Ceiling;
        bool IsTime(int input) =>
            data.Expressions[input] switch
            {
                { Kind: ExpressionKind.Time } => true,
                { Kind: ExpressionKind.Multiply } product => product.Inputs.Any(IsCount),
                _ => IsCount(input),
            };

        var (kind, inputs, _) = data.Expressions[expression];
        return kind == ExpressionKind.Subtract && inputs.Any(IsTime);
    }

    /// <summary>A probability and its complement, moved back if rounding has carried them just past 0 and 1.</summary>
    public static ComplementPair WithinRange(ComplementPair pair) =>
        new(Nearly.Probability(pair.Value), Nearly.Probability(pair.Complement));
}
