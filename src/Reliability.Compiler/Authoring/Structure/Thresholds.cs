using System.Numerics;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Authoring;

/// <summary>A block that is true when a weighted sum is within its bounds. Without weights, each member counts once.</summary>
internal sealed record ThresholdDeclaration(
    string Name,
    Place Place,
    StatedList<double> Weights,
    Stated<double?> Min,
    Stated<double?> Max
)
{
    public double Lower => Min.Value ?? double.NegativeInfinity;

    public double Upper => Max.Value ?? double.PositiveInfinity;
}

/// <summary>
/// Turns a threshold's weights and bounds into integers, taking each as the decimal that was written. So 0.1 + 0.2 is
/// at most 0.3, which in doubles it is not.
/// </summary>
internal static class Thresholds
{
    /// <summary>Keeps the bounds and every partial sum within the ±2^61 that a threshold gate promises.</summary>
    private static readonly BigInteger LargestReach = BigInteger.One << 60;

    /// <summary>Null after an error.</summary>
    public static BlockGate? Build(
        ThresholdDeclaration threshold,
        EquatableArray<int> inputs,
        GateBuilder gates,
        ProblemList problems
    )
    {
        var weights = threshold.Weights.Values ?? [.. inputs.Select(_ => 1.0)];
        if (!CheckWeights(threshold, weights, inputs.Count, problems) || !CheckBounds(threshold, problems))
        {
            return null;
        }

        // In units of the smallest power of ten that occurs, every weight and bound is an integer.
        var decimals = Array.ConvertAll(weights, ExactDecimal.Of);
        double[] bounds = [threshold.Lower, threshold.Upper];
        var finiteBounds = bounds.Where(bound => !double.IsInfinity(bound)).Select(ExactDecimal.Of);
        var exponent = decimals.Concat(finiteBounds).Min(number => number.Exponent);
        var scaled = Array.ConvertAll(decimals, number => number.ScaledTo(exponent));

        // Every sum is a multiple of the weights' common divisor, so it can be divided out if the bounds round inwards.
        var divisor = BigInteger.Max(1, scaled.Aggregate(BigInteger.Zero, BigInteger.GreatestCommonDivisor));
        var integers = Array.ConvertAll(scaled, weight => weight / divisor);
        var reach = Reach(integers, inputs, gates);
        if (reach > LargestReach)
        {
            problems.Add(
                ProblemKind.PastLimit,
                threshold.Weights.Place,
                $"The weights of '{threshold.Name}' span more than 18 digits, too many to add exactly. Round them."
            );
            return null;
        }

        long RoundDown(double bound)
        {
            if (double.IsInfinity(bound))
            {
                return (long)reach;
            }

            // No sum gets as far as the reach, so a bound beyond it means the same as the reach itself.
            var rounded = FloorDivide(ExactDecimal.Of(bound).ScaledTo(exponent), divisor);
            return (long)BigInteger.Max(-reach, BigInteger.Min(reach, rounded));
        }

        // The lower bound rounds up: ceiling(x) = -floor(-x).
        var least = -RoundDown(-threshold.Lower);
        var most = RoundDown(threshold.Upper);
        var gate = new Gate(GateKind.Threshold, inputs, [least, most, .. integers.Select(weight => (long)weight)]);
        return new(gate, Words(threshold.Lower, threshold.Upper));
    }

    private static bool CheckWeights(
        ThresholdDeclaration threshold,
        double[] weights,
        int members,
        ProblemList problems
    )
    {
        if (weights.Length != members)
        {
            problems.Add(
                ProblemKind.InvalidDeclaration,
                threshold.Weights.Place,
                $"'{threshold.Name}' has {members} members, counting the elements of arrays, but {weights.Length} weights."
            );
            return false;
        }

        for (var index = 0; index < weights.Length; index++)
        {
            if (double.IsNaN(weights[index]) || double.IsInfinity(weights[index]))
            {
                problems.Add(
                    ProblemKind.InvalidData,
                    threshold.Weights.PlaceOf(index),
                    $"A weight must be a finite number."
                );
                return false;
            }
        }

        return true;
    }

    private static bool CheckBounds(ThresholdDeclaration threshold, ProblemList problems)
    {
        var min = threshold.Lower;
        var max = threshold.Upper;
        if (double.IsInfinity(min) && double.IsInfinity(max))
        {
            problems.Add(
                ProblemKind.InvalidDeclaration,
                threshold.Place,
                $"[Threshold] needs a finite Min, Max or both."
            );
            return false;
        }

        // Negated, so that NaN is refused too.
        if (!(min <= max))
        {
            var blamed = threshold.Min.Value is null ? threshold.Max : threshold.Min;
            problems.Add(
                ProblemKind.InvalidData,
                blamed.Place,
                $"No sum is at least Min, {min}, and at most Max, {max}."
            );
            return false;
        }

        return true;
    }

    /// <summary>More than the magnitude of any weight, and of any sum of weighted inputs.</summary>
    private static BigInteger Reach(BigInteger[] weights, EquatableArray<int> inputs, GateBuilder gates)
    {
        var reach = BigInteger.One;
        for (var index = 0; index < weights.Length; index++)
        {
            var bounds = gates.BoundsOf(inputs[index]);
            var magnitude = Math.Max(-bounds.Min, bounds.Max);
            reach += BigInteger.Abs(weights[index]) * Math.Max(1, magnitude);
        }

        return reach;
    }

    private static BigInteger FloorDivide(BigInteger number, BigInteger positiveDivisor)
    {
        var towardsZero = BigInteger.DivRem(number, positiveDivisor, out var remainder);
        return remainder < 0 ? towardsZero - 1 : towardsZero;
    }

    private static string Words(double min, double max)
    {
        if (double.IsInfinity(max))
        {
            return FormattableString.Invariant($"weighted sum ≥ {min}");
        }

        if (double.IsInfinity(min))
        {
            return FormattableString.Invariant($"weighted sum ≤ {max}");
        }

        return FormattableString.Invariant($"weighted sum {min} to {max}");
    }
}
