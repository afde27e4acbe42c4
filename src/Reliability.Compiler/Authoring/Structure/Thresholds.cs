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
/// at most 0.3, which in doubles it is not. A number that no short decimal gives, such as 1.0 / 3, has been rounded, and
/// the bounds give way by <see cref="Nearly.Margin"/> of it.
/// </summary>
internal static class Thresholds
{
    /// <summary>Keeps the bounds and every partial sum within the ±2^61 that a threshold gate promises.</summary>
    private static readonly BigInteger LargestReach = BigInteger.One << 60;

    /// <summary>The last digits of a rounded number that may be dropped to fit, which is still far less than its margin.</summary>
    private const int SpareDigits = 2;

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

        // In units of the smallest power of ten that counts, every weight and bound is an integer.
        var decimals = Array.ConvertAll(weights, ExactDecimal.Of);
        double[] bounds = [threshold.Lower, threshold.Upper];
        var exponent = weights.Concat(bounds.Where(bound => !double.IsInfinity(bound))).Min(LastPlace);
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
            var slack = ExactDecimal.Of(Slack(bound, weights, inputs, gates)).ScaledTo(exponent);
            var rounded = FloorDivide(ExactDecimal.Of(bound).ScaledTo(exponent) + slack, divisor);
            return (long)BigInteger.Max(-reach, BigInteger.Min(reach, rounded));
        }

        // The lower bound rounds up: ceiling(x) = -floor(-x).
        var least = -RoundDown(-threshold.Lower);
        var most = RoundDown(threshold.Upper);
        var gate = new Gate(GateKind.Threshold, inputs, [least, most, .. integers.Select(weight => (long)weight)]);
        return new(gate, Words(threshold.Lower, threshold.Upper));
    }

    /// <summary>The power of ten of the last digit that counts.</summary>
    private static int LastPlace(double number)
    {
        const int DigitsOfDouble = 17;
        var (digits, exponent) = ExactDecimal.Of(number);
        if (!ExactDecimal.IsRounded(number))
        {
            return exponent;
        }

        var length = (int)BigInteger.Log10(BigInteger.Abs(digits)) + 1;
        return exponent + length - DigitsOfDouble + SpareDigits;
    }

    /// <summary>How far past a bound a sum still equals it: 0 if the bound and the weights are all written decimals.</summary>
    private static double Slack(double bound, double[] weights, EquatableArray<int> inputs, GateBuilder gates)
    {
        double MarginOf(double number) => ExactDecimal.IsRounded(number) ? Nearly.Margin * Math.Abs(number) : 0;
        var slack =
            MarginOf(bound)
            + weights.Select((weight, index) => MarginOf(weight) * Magnitude(inputs[index], gates)).Sum();

        // However large the rounded numbers are, the lightest member still makes a difference.
        var lightest = weights.Select(Math.Abs).Where(weight => weight > 0).DefaultIfEmpty().Min();
        return Math.Min(slack, lightest / 2);
    }

    private static long Magnitude(int input, GateBuilder gates)
    {
        var bounds = gates.BoundsOf(input);
        return Math.Max(1, Math.Max(-bounds.Min, bounds.Max));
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

        // Negated, so that NaN is refused too. Bounds that cross only by rounding give way until they meet.
        var areEqual = Nearly.Equal(min, max) && (ExactDecimal.IsRounded(min) || ExactDecimal.IsRounded(max));
        if (!(min <= max) && !areEqual)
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
            reach += BigInteger.Abs(weights[index]) * Magnitude(inputs[index], gates);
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
