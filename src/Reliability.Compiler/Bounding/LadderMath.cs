using Reliability.Compiler.Logic;

namespace Reliability.Compiler.Bounding;

/// <summary>Arithmetic on enclosures, as gates of an <see cref="AndGraph"/>. Whatever it rounds, it rounds outwards.</summary>
internal sealed class LadderMath(AndGraph graph)
{
    /// <summary>A sum or product with more values is rounded, since each of its steps reads every step of an operand.</summary>
    private const int MostValues = 64;

    /// <summary>A count that would take more gates than this is swept.</summary>
    private const long MostCountingGates = 1_024;

    /// <summary>A sum of more inputs than this is swept.</summary>
    private const int MostInputsAdded = 6;

    /// <summary>The most values of a sum that is swept. Only those that something reads cost any work.</summary>
    private const int MostSweptValues = 1_024;

    /// <summary>The sweeps for all its values may list so many inputs together.</summary>
    private const int MostSweptInputs = 1_000_000;

    /// <summary>Applies a function that never falls as an input rises. It is told whether to round upwards.</summary>
    public static Enclosure Rising(Enclosure[] inputs, Func<Ladder[], bool, Ladder> function) =>
        new(
            function(Array.ConvertAll(inputs, input => input.Lower), false),
            function(Array.ConvertAll(inputs, input => input.Upper), true)
        );

    /// <summary>The same for a function that rounds nothing, so that exact inputs need it only once.</summary>
    public static Enclosure Rising(Enclosure[] inputs, Func<Ladder[], Ladder> function) =>
        Array.TrueForAll(inputs, input => input.IsExact)
            ? Enclosure.Exactly(function(Array.ConvertAll(inputs, input => input.Lower)))
            : Rising(inputs, (ladders, _) => function(ladders));

    public Enclosure And(params Enclosure[] inputs) =>
        Enclosure.Boolean(
            graph.And(inputs.Select(input => input.Surely)),
            graph.And(inputs.Select(input => input.Possibly))
        );

    public Enclosure Xor(Enclosure a, Enclosure b) => And(And(a, b).Not(), And(a.Not(), b.Not()).Not());

    public Enclosure KthLargest(Enclosure[] inputs, int k) =>
        Rising(inputs, ladders =>
            Ladder.Of(ValuesOf(ladders), value =>
                AtLeast(Array.ConvertAll(ladders, ladder => ladder.AtLeast(value)), k)
            )
        );

    public Enclosure If(Enclosure condition, Enclosure then, Enclosure otherwise)
    {
        return new(
            Choose(condition.Surely, then.Lower, Literal.Not(condition.Possibly), otherwise.Lower),
            Choose(condition.Possibly, then.Upper, Literal.Not(condition.Surely), otherwise.Upper)
        );

        Ladder Choose(int takesFirst, Ladder first, int takesSecond, Ladder second) =>
            Ladder.Of(ValuesOf([first, second]), value =>
                graph.Or(graph.And(takesFirst, first.AtLeast(value)), graph.And(takesSecond, second.AtLeast(value)))
            );
    }

    /// <summary>The sum, which does not wrap.</summary>
    public Enclosure Sum(Enclosure[] inputs)
    {
        if (inputs.Count(input => input.Upper.Most > input.Lower.Least) > MostInputsAdded)
        {
            return Rising(inputs, SweptSum);
        }

        return Rising(inputs, (ladders, roundsUp) =>
            ladders.Aggregate((a, b) => Combine(a, b, (x, y) => x + y, roundsUp))
        );
    }

    /// <summary>The product of two factors that are never negative.</summary>
    public Enclosure Product(Enclosure[] factors) =>
        Rising(factors, (ladders, roundsUp) => Combine(ladders[0], ladders[1], (x, y) => x * y, roundsUp));

    /// <summary>Whether the number of true inputs lies within the bounds, inclusive.</summary>
    public Enclosure CountWithin(Enclosure[] inputs, long least, long most)
    {
        return And(Reaches(least), Reaches(most + 1).Not());

        Enclosure Reaches(long count) =>
            Rising(inputs, ladders =>
                Ladder.Boolean(AtLeast(Array.ConvertAll(ladders, ladder => ladder.AtLeast(1)), count))
            );
    }

    /// <summary>Whether the sum lies within the bounds, inclusive.</summary>
    public Enclosure SumWithin(Enclosure[] inputs, long least, long most)
    {
        return And(Reaches(least), Reaches(most + 1).Not());

        Enclosure Reaches(long demand)
        {
            if (inputs.Length > MostInputsAdded)
            {
                return Rising(inputs, ladders => Ladder.Boolean(SweepSum(ladders, demand)));
            }

            var sum = Sum(inputs);
            return Enclosure.Boolean(sum.Lower.AtLeast(demand), sum.Upper.AtLeast(demand));
        }
    }

    /// <summary>Any function of exact inputs, from its value for each combination of theirs.</summary>
    public Ladder Tabulate(Ladder[] inputs, Func<long[], long> function)
    {
        List<(long[] Values, int Holds)> cases = [([], Literal.True)];
        foreach (var input in inputs)
        {
            cases = [.. cases.SelectMany(known => input.Values.Select(value => Extended(known, input, value)))];
        }

        var results = cases.ConvertAll(known => (Value: function(known.Values), known.Holds));
        long[] values = [.. results.Select(result => result.Value).Distinct().OrderBy(value => value)];
        var byValue = results.ToLookup(result => result.Value, result => result.Holds);

        // From the top down, each step takes in the one above it.
        var steps = new Dictionary<long, int>();
        var above = Literal.False;
        for (var index = values.Length - 1; index > 0; index--)
        {
            above = graph.Or(above, graph.Or(byValue[values[index]]));
            steps[values[index]] = above;
        }

        return Ladder.Of(values, value => steps[value]);

        (long[], int) Extended((long[] Values, int Holds) known, Ladder input, long value)
        {
            var isValue = graph.And(input.AtLeast(value), Literal.Not(input.AtLeast(value + 1)));
            return ([.. known.Values, value], graph.And(known.Holds, isValue));
        }
    }

    private static long[] ValuesOf(Ladder[] ladders) =>
        [.. ladders.SelectMany(ladder => ladder.Values).Distinct().OrderBy(value => value)];

    /// <summary>Whether at least so many of the literals are true.</summary>
    private int AtLeast(int[] inputs, long count)
    {
        if (count <= 0 || count > inputs.Length)
        {
            return count <= 0 ? Literal.True : Literal.False;
        }

        if (count == 1 || count == inputs.Length)
        {
            return count == 1 ? graph.Or(inputs) : graph.And(inputs);
        }

        if (count * (inputs.Length - count + 1) > MostCountingGates)
        {
            return SweepSum(Array.ConvertAll(inputs, Ladder.Boolean), count);
        }

        // row[c] says that at least c of the inputs so far are true. Lower counts can no longer reach the one wanted.
        var row = new int[count + 1];
        row[0] = Literal.True;
        for (var index = 0; index < inputs.Length; index++)
        {
            var lowest = Math.Max(1, count - (inputs.Length - 1 - index));
            for (var c = Math.Min(count, index + 1); c >= lowest; c--)
            {
                row[c] = graph.Or(row[c], graph.And(inputs[index], row[c - 1]));
            }
        }

        return row[count];
    }

    private int SweepSum(Ladder[] inputs, long demand)
    {
        if (inputs.Sum(input => input.Least) >= demand)
        {
            return Literal.True;
        }

        return inputs.Sum(input => input.Most) < demand ? Literal.False : graph.Add(new SumSweep(inputs, demand));
    }

    /// <summary>A sum with a sweep for each of evenly spaced values. It is rounded once, however many inputs it has.</summary>
    private Ladder SweptSum(Ladder[] inputs, bool roundsUp)
    {
        // Every sum is the least plus a multiple of the unit.
        var least = inputs.Sum(input => input.Least);
        var rises = inputs.SelectMany(input => input.Values.Select(value => value - input.Least));
        var unit = Math.Max(1, rises.Aggregate(0L, GreatestCommonDivisor));
        var units = (inputs.Sum(input => input.Most) - least) / unit;
        var mostValues = Math.Max(MostValues, Math.Min(MostSweptValues, MostSweptInputs / inputs.Length));
        var stride = (units / mostValues) + 1;

        var entries = new Dictionary<long, long>();
        for (var first = 0L; first <= units; first += stride)
        {
            var standsFor = roundsUp ? Math.Min(units, first + stride - 1) : first;
            entries.Add(least + (standsFor * unit), least + (first * unit));
        }

        return Ladder.Of([.. entries.Keys.OrderBy(value => value)], value => SweepSum(inputs, entries[value]));
    }

    private static long GreatestCommonDivisor(long a, long b) => b == 0 ? a : GreatestCommonDivisor(b, a % b);

    /// <summary>Cuts ascending values into few runs. A run is entered at its first value, and stands for its first or its last.</summary>
    private static Ladder Rounded(long[] all, bool roundsUp, Func<long, int> atLeast)
    {
        var runs = Math.Min(MostValues, all.Length);
        var entries = new Dictionary<long, long>();
        var values = new long[runs];
        for (var run = 0; run < runs; run++)
        {
            var first = all[(long)run * all.Length / runs];
            var last = all[((run + 1L) * all.Length / runs) - 1];
            values[run] = roundsUp ? last : first;
            entries[values[run]] = first;
        }

        return Ladder.Of(values, value => atLeast(entries[value]));
    }

    /// <summary>Applies a function that never falls as an operand rises.</summary>
    private Ladder Combine(Ladder first, Ladder second, Func<long, long, long> function, bool roundsUp)
    {
        var a = Rounded(first.Values, roundsUp, first.AtLeast);
        var b = Rounded(second.Values, roundsUp, second.AtLeast);
        var results = a.Values.SelectMany(x => b.Values.Select(y => function(x, y)));
        return Rounded([.. results.Distinct().OrderBy(value => value)], roundsUp, Reaches);

        int Reaches(long result)
        {
            // As the first operand rises, the second needs less and less.
            var ways = new List<int>();
            var needed = b.Count;
            for (var index = 0; index < a.Count; index++)
            {
                var before = needed;
                while (needed > 0 && function(a.Values[index], b.Values[needed - 1]) >= result)
                {
                    needed--;
                }

                if (needed < before)
                {
                    ways.Add(graph.And(a.Steps[index], b.Steps[needed]));
                }
            }

            return graph.Or(ways);
        }
    }
}
