using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Primitives;

namespace Reliability.Core.Numbers;

/// <summary>Builds the laws that do not change in time. A key is Availability, Unavailability or Probability.</summary>
internal static class FixedLaws
{
    /// <summary>How far the probabilities of a variable's states may be from summing to 1.</summary>
    private const double SumTolerance = 1e-9;

    /// <summary>A sum this near 1, about two units in the last place, is off by rounding alone.</summary>
    private const double SumRounding = 5e-16;

    public static Law OfProbability(string key, double value, VariableDescription variable)
    {
        // Adding 0 turns a negative zero into 0.
        var given = value + 0;
        var isOfLowerState =
            key == NumberKeys.Unavailability || (variable.TrueIsFailed && key != NumberKeys.Availability);
        double[] probabilities = isOfLowerState ? [given, 1 - value] : [1 - value, given];
        return Law.Fixed(new(probabilities));
    }

    /// <summary>The mean of a probability's deviate. The distribution of an availability is that of the unavailability.</summary>
    public static double MeanOf(string key, double value) => key == NumberKeys.Availability ? 1 - value : value;

    /// <summary>A condition's number is the probability that it holds, which is its upper state.</summary>
    public static Law OfDeviate(int deviate, VariableDescription variable, ExpressionBuilder data) =>
        Law.Failure(variable.IsCondition ? data.Apply(ExpressionKind.Complement, deviate) : deviate);

    public static string? SumFault(string owner, double[] probabilities)
    {
        var sum = probabilities.Sum();
        return Nearly.SumsToOne(sum, SumTolerance)
            ? null
            : FormattableString.Invariant($"The probabilities of '{owner}' sum to {sum:G12}, but must sum to 1.");
    }

    public static Law OfDistribution(double[] probabilities)
    {
        var sum = probabilities.Sum();
        var keepsGivenDigits = Math.Abs(sum - 1) <= SumRounding;
        return Law.Fixed(probabilities.Select(value => keepsGivenDigits ? value : value / sum).ToEquatable());
    }
}
