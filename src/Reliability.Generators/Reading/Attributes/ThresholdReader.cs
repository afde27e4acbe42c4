using System.Globalization;
using System.Numerics;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;

namespace Reliability.Generators.Reading;

/// <summary>Turns a threshold's weights and bounds into integers, taking each as the decimal that was written.</summary>
internal static class ThresholdReader
{
    private static readonly BigInteger Largest = BigInteger.One << 60;

    /// <summary>The numbers of the threshold gate, and the block in words; null after an error.</summary>
    public static (EquatableArray<long> Numbers, string Words)? Read(
        Member member,
        EquatableArray<int> inputs,
        ModelScope scope
    )
    {
        var (use, problems) = (member.Declaration!, scope.Problems);
        var weights = use.List<double>("Weights") ?? [.. inputs.Select(_ => 1.0)];
        var (min, max) = (use.Number("Min") ?? double.NegativeInfinity, use.Number("Max") ?? double.PositiveInfinity);
        if (weights.Length != inputs.Count)
        {
            member.Fail(
                problems,
                use.PlaceOf("Weights"),
                $"'{member.Name}' has {inputs.Count} members, counting the elements of arrays, but {weights.Length} weights."
            );
        }
        else if (
            Array.FindIndex(weights, weight => double.IsNaN(weight) || double.IsInfinity(weight)) is >= 0 and var wrong
        )
        {
            member.Fail(
                problems,
                use.PlaceOf("Weights", wrong),
                $"A weight must be a finite number.",
                ProblemKind.InvalidData
            );
        }
        else if (double.IsInfinity(min) && double.IsInfinity(max))
        {
            member.Fail(problems, use.Place, $"[Threshold] needs a finite Min, Max or both.");
        }
        else if (!(min <= max))
        {
            member.Fail(
                problems,
                use.PlaceOf(use.Has("Min") ? "Min" : "Max"),
                $"No sum is at least Min, {min}, and at most Max, {max}.",
                ProblemKind.InvalidData
            );
        }

        if (member.Failed)
        {
            return null;
        }

        var decimals = Array.ConvertAll(weights, Decimal);
        var exponent = decimals
            .Concat(new[] { min, max }.Where(bound => !double.IsInfinity(bound)).Select(Decimal))
            .Min(number => number.Exponent);
        BigInteger Scaled((BigInteger Digits, int Exponent) number) =>
            number.Digits * BigInteger.Pow(10, number.Exponent - exponent);
        var unit = BigInteger.Max(
            1,
            decimals.Select(Scaled).Aggregate(BigInteger.Zero, BigInteger.GreatestCommonDivisor)
        );
        var integers = Array.ConvertAll(decimals, number => Scaled(number) / unit);
        var reach = integers
            .Zip(inputs.Select(scope.Gates.BoundsOf), (weight, bounds) =>
                BigInteger.Abs(weight) * Math.Max(1, Math.Max(-bounds.Min, bounds.Max))
            )
            .Aggregate(BigInteger.One, BigInteger.Add);
        if (reach > Largest)
        {
            member.Fail(
                problems,
                use.PlaceOf("Weights"),
                $"The weights of '{member.Name}' span more than 18 digits, too many to add exactly. Round them.",
                ProblemKind.PastLimit
            );
            return null;
        }

        long Floor(double bound) =>
            (long)
                BigInteger.Max(
                    -reach,
                    BigInteger.Min(
                        reach,
                        double.IsInfinity(bound)
                            ? reach
                            : BigInteger.DivRem(Scaled(Decimal(bound)), unit, out var rest) - (rest < 0 ? 1 : 0)
                    )
                );
        FormattableString words =
            double.IsInfinity(max) ? (FormattableString)$"weighted sum ≥ {min}"
            : double.IsInfinity(min) ? (FormattableString)$"weighted sum ≤ {max}"
            : $"weighted sum {min} to {max}";
        return (
            [-Floor(-min), Floor(max), .. integers.Select(weight => (long)weight)],
            FormattableString.Invariant(words)
        );
    }

    /// <summary>The shortest decimal that reads back as this number, as digits × 10^exponent.</summary>
    private static (BigInteger Digits, int Exponent) Decimal(double number)
    {
        var culture = CultureInfo.InvariantCulture;
        var text = number.ToString("E14", culture);
        text =
            double.TryParse(text, NumberStyles.Float, culture, out var back) && back == number
                ? text
                : number.ToString("E15", culture);
        text =
            double.TryParse(text, NumberStyles.Float, culture, out back) && back == number
                ? text
                : number.ToString("E16", culture);
        var parts = text.Split('.', 'E');
        var fraction = parts[1].TrimEnd('0');
        return (BigInteger.Parse(parts[0] + fraction, culture), int.Parse(parts[2], culture) - fraction.Length);
    }
}
