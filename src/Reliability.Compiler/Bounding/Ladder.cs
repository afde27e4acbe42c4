using Reliability.Compiler.Logic;

namespace Reliability.Compiler.Bounding;

/// <summary>An integer in an <see cref="AndGraph"/>.</summary>
/// <param name="Values">Those that it may take, ascending.</param>
/// <param name="Steps">For each value, the literal that says that it is at least that. The first is true.</param>
internal sealed record Ladder(long[] Values, int[] Steps)
{
    public int Count => Values.Length;

    public long Least => Values[0];

    public long Most => Values[Count - 1];

    public static Ladder Constant(long value) => new([value], [Literal.True]);

    public static Ladder Boolean(int literal) => Of([0, 1], _ => literal);

    /// <summary>Asks for the step of each value but the first, and leaves out the values that plainly cannot occur.</summary>
    public static Ladder Of(IReadOnlyList<long> values, Func<long, int> atLeast)
    {
        var steps = new int[values.Count + 1];
        steps[0] = Literal.True;
        for (var index = 1; index < values.Count; index++)
        {
            steps[index] = atLeast(values[index]);
        }

        // The step beyond the last is false. A value occurs only if its step differs from the next.
        var first = Array.LastIndexOf(steps, Literal.True);
        int[] kept =
        [
            .. Enumerable.Range(first, values.Count - first).Where(index => steps[index] != steps[index + 1]),
        ];
        return new(Array.ConvertAll(kept, index => values[index]), Array.ConvertAll(kept, index => steps[index]));
    }

    public int AtLeast(long value)
    {
        // For a number that is no value, the search gives the complement of the index of the next value above it.
        var found = Array.BinarySearch(Values, value);
        var index = found < 0 ? ~found : found;
        return index < Count ? Steps[index] : Literal.False;
    }

    public Ladder Times(long factor)
    {
        if (factor == 0)
        {
            return Constant(0);
        }

        var products = Array.ConvertAll(Values, value => value * factor);
        if (factor > 0)
        {
            return new(products, Steps);
        }

        // -x is at least -v unless x reaches the value after v.
        Array.Reverse(products);
        return new(products, [Literal.True, .. Steps.Skip(1).Reverse().Select(Literal.Not)]);
    }
}

/// <summary>Two integers between which a term's value lies in every state. They are one unless something was rounded.</summary>
internal readonly record struct Enclosure(Ladder Lower, Ladder Upper)
{
    public bool IsExact =>
        Lower.Values.AsSpan().SequenceEqual(Upper.Values) && Lower.Steps.AsSpan().SequenceEqual(Upper.Steps);

    /// <summary>For a Boolean, a literal that is true only if it is.</summary>
    public int Surely => Lower.AtLeast(1);

    /// <summary>For a Boolean, a literal that is true whenever it is.</summary>
    public int Possibly => Upper.AtLeast(1);

    public static Enclosure Exactly(Ladder ladder) => new(ladder, ladder);

    public static Enclosure Boolean(int surely, int possibly) => new(Ladder.Boolean(surely), Ladder.Boolean(possibly));

    public Enclosure Not() => Boolean(Literal.Not(Possibly), Literal.Not(Surely));

    public Enclosure Times(long factor) =>
        factor < 0 ? new(Upper.Times(factor), Lower.Times(factor)) : new(Lower.Times(factor), Upper.Times(factor));
}
