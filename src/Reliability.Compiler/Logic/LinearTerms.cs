using System.Numerics;
using Reliability.Compiler.Definitions;
using Reliability.Core.Structure;

namespace Reliability.Compiler.Logic;

/// <summary>A constant plus a weighted sum of literals.</summary>
internal sealed class WeightedSum
{
    public WeightedSum(ReadOnlySpan<int> inputs, ReadOnlySpan<long> weights, long constant = 0)
    {
        Constant = constant;
        for (var i = 0; i < inputs.Length; i++)
        {
            Parts.Add((inputs[i], weights[i]));
        }
    }

    public List<(int Input, long Weight)> Parts { get; } = [];

    public long Constant { get; set; }
}

/// <summary>Makes sums, and comparisons of sums, in normal form.</summary>
internal static class LinearTerms
{
    /// <summary>A bound that no weighted sum reaches.</summary>
    public const long Unbounded = 1L << 62;

    /// <summary>Arithmetic that wraps is arithmetic modulo 2^32, so weights may wrap too.</summary>
    public static int Linear(this LogicGraph circuit, WeightedSum sum)
    {
        var (inputs, weights, constant) = Collect(circuit, sum, number => unchecked((int)number));
        if (inputs.Length == 1 && constant == 0 && weights[0] == 1)
        {
            return inputs[0];
        }

        return inputs.Length == 1 && constant == 1 && weights[0] == -1 && circuit.IsBoolean(inputs[0])
            ? Literal.Not(inputs[0])
            : circuit.Add(
                TermKind.Linear,
                inputs,
                [constant, .. weights],
                circuit.ExactBounds(inputs, weights, constant).Wrapped()
            );
    }

    public static int Threshold(this LogicGraph circuit, WeightedSum sum, long least, long most)
    {
        var (inputs, weights, constant) = Collect(circuit, sum, number => number);
        var range = circuit.ExactBounds(inputs, weights, constant);
        if (least > most || least > range.Max || most < range.Min || (least <= range.Min && most >= range.Max))
        {
            return least <= range.Min && most >= range.Max ? Literal.True : Literal.False;
        }

        var divisor = (long)
            weights.Aggregate(BigInteger.Zero, (common, weight) => BigInteger.GreatestCommonDivisor(common, weight));
        weights = Array.ConvertAll(weights, weight => weight / divisor);
        least = least <= range.Min ? -Unbounded : -FloorDivide(constant - least, divisor);
        most = most >= range.Max ? Unbounded : FloorDivide(most - constant, divisor);
        if (!Array.TrueForAll(inputs, circuit.IsBoolean) || !Array.TrueForAll(weights, weight => Math.Abs(weight) == 1))
        {
            return circuit.Add(TermKind.Threshold, inputs, [least, most, .. weights], LogicTerms.Boolean);
        }

        // -x = (not x) - 1
        var negatives = weights.Count(weight => weight < 0);
        return circuit.CountWithin(
            [.. inputs.Select((input, i) => weights[i] < 0 ? Literal.Not(input) : input)],
            least + negatives,
            most + negatives
        );
    }

    /// <summary>Bounds on a sum that does not wrap; ±<see cref="Unbounded"/> if it may pass 2^61 by much.</summary>
    public static Interval ExactBounds(
        this LogicGraph circuit,
        ReadOnlySpan<int> inputs,
        ReadOnlySpan<long> weights,
        long constant
    )
    {
        var (min, max) = ((decimal)constant, (decimal)constant);
        for (var i = 0; i < inputs.Length; i++)
        {
            var bounds = circuit.BoundsOf(inputs[i]);
            var (low, high) = ((decimal)weights[i] * bounds.Min, (decimal)weights[i] * bounds.Max);
            (min, max) = (min + Math.Min(low, high), max + Math.Max(low, high));
        }

        return min <= -Unbounded || max >= Unbounded ? new(-Unbounded, Unbounded) : new((long)min, (long)max);
    }

    private static long FloorDivide(long value, long divisor) => (value / divisor) - (value % divisor < 0 ? 1 : 0);

    /// <summary>Leaves one part for each term that is not constant, none of them negated or weightless.</summary>
    private static (int[] Inputs, long[] Weights, long Constant) Collect(
        LogicGraph circuit,
        WeightedSum sum,
        Func<long, long> wrap
    )
    {
        var (positions, inputs, weights, constant) = (
            new Dictionary<int, int>(),
            new List<int>(),
            new List<long>(),
            sum.Constant
        );
        foreach (var (literal, signed) in sum.Parts)
        {
            var (input, weight) = Literal.IsNegated(literal) ? (Literal.Not(literal), -signed) : (literal, signed);
            constant += Literal.IsNegated(literal) ? signed : 0;
            if (circuit.BoundsOf(input) is { IsPoint: true } point)
            {
                constant += weight * point.Min;
            }
            else if (positions.TryGetValue(input, out var position))
            {
                weights[position] += weight;
            }
            else
            {
                positions.Add(input, inputs.Count);
                inputs.Add(input);
                weights.Add(weight);
            }
        }

        return (
            [.. inputs.Where((_, i) => wrap(weights[i]) != 0)],
            [.. weights.Select(wrap).Where(weight => weight != 0)],
            wrap(constant)
        );
    }
}
