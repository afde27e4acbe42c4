using System.Numerics;
using Reliability.Compiler.Definitions;

namespace Reliability.Compiler.Logic;

/// <summary>Makes sums, and comparisons of sums, in normal form.</summary>
internal static class LinearTerms
{
    /// <summary>A bound that no weighted sum reaches.</summary>
    public const long Unbounded = 1L << 62;

    /// <summary>The sum, wrapped to 32 bits.</summary>
    public static int Linear(this LogicGraph graph, WeightedSum sum)
    {
        // Arithmetic that wraps is arithmetic modulo 2^32, so weights may wrap too.
        var (inputs, weights, constant) = Collect(graph, sum, wrap: number => unchecked((int)number));
        if (inputs is [var only])
        {
            if (constant == 0 && weights[0] == 1)
            {
                return only;
            }

            if (constant == 1 && weights[0] == -1 && graph.IsBoolean(only))
            {
                return Literal.Not(only);
            }
        }

        var bounds = graph.ExactBounds(inputs, weights, constant).Wrapped();
        return graph.Add(TermKind.Linear, inputs, [constant, .. weights], bounds);
    }

    /// <summary>Whether the sum, which does not wrap, lies within the bounds, inclusive.</summary>
    public static int Threshold(this LogicGraph graph, WeightedSum sum, long least, long most)
    {
        var (inputs, weights, constant) = Collect(graph, sum, wrap: number => number);
        var range = graph.ExactBounds(inputs, weights, constant);
        if (least <= range.Min && most >= range.Max)
        {
            return Literal.True;
        }

        if (least > most || least > range.Max || most < range.Min)
        {
            return Literal.False;
        }

        // The constant moves into the bounds, and the weights' common divisor is taken out, which rounds the bounds
        // inwards. A bound that the sum cannot pass is dropped. Comparisons that differ only so become one term.
        var divisor = GreatestCommonDivisor(weights);
        weights = Array.ConvertAll(weights, weight => weight / divisor);
        least = least <= range.Min ? -Unbounded : -FloorDivide(constant - least, divisor);
        most = most >= range.Max ? Unbounded : FloorDivide(most - constant, divisor);

        var isCount =
            Array.TrueForAll(inputs, graph.IsBoolean) && Array.TrueForAll(weights, weight => Math.Abs(weight) == 1);
        if (!isCount)
        {
            return graph.Add(TermKind.Threshold, inputs, [least, most, .. weights], LogicTerms.Boolean);
        }

        // -x = (not x) - 1
        var negatives = weights.Count(weight => weight < 0);
        int[] counted = [.. inputs.Select((input, i) => weights[i] < 0 ? Literal.Not(input) : input)];
        return graph.CountWithin(counted, least + negatives, most + negatives);
    }

    /// <summary>Bounds on a sum that does not wrap; ±<see cref="Unbounded"/> if it may pass 2^61 by much.</summary>
    public static Interval ExactBounds(
        this LogicGraph graph,
        ReadOnlySpan<int> inputs,
        ReadOnlySpan<long> weights,
        long constant
    )
    {
        // A decimal has 96 bits, enough for the product of a weight and a value.
        decimal min = constant;
        decimal max = constant;
        for (var i = 0; i < inputs.Length; i++)
        {
            var bounds = graph.BoundsOf(inputs[i]);
            var atMin = (decimal)weights[i] * bounds.Min;
            var atMax = (decimal)weights[i] * bounds.Max;
            min += Math.Min(atMin, atMax);
            max += Math.Max(atMin, atMax);
        }

        return min <= -Unbounded || max >= Unbounded ? new(-Unbounded, Unbounded) : new((long)min, (long)max);
    }

    private static long GreatestCommonDivisor(long[] numbers) =>
        (long)numbers.Aggregate(BigInteger.Zero, (common, number) => BigInteger.GreatestCommonDivisor(common, number));

    private static long FloorDivide(long value, long divisor) => (value / divisor) - (value % divisor < 0 ? 1 : 0);

    /// <summary>Leaves one part for each term that is not constant, none of them negated or weightless.</summary>
    private static (int[] Inputs, long[] Weights, long Constant) Collect(
        LogicGraph graph,
        WeightedSum sum,
        Func<long, long> wrap
    )
    {
        var positions = new Dictionary<int, int>();
        var inputs = new List<int>();
        var weights = new List<long>();
        var constant = sum.Constant;
        foreach (var part in sum.Parts)
        {
            var (input, weight) = part;
            if (Literal.IsNegated(input))
            {
                // w (not x) = w - w x
                constant += weight;
                input = Literal.Not(input);
                weight = -weight;
            }

            if (graph.BoundsOf(input) is { IsPoint: true } point)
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

        int[] keptInputs = [.. inputs.Where((_, i) => wrap(weights[i]) != 0)];
        long[] keptWeights = [.. weights.Select(wrap).Where(weight => weight != 0)];
        return (keptInputs, keptWeights, wrap(constant));
    }
}
