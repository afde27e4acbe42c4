using Reliability.Core.Primitives;

namespace Reliability.Formulas;

/// <summary>Writes the operations that have an edge, so that they follow the rule of <see cref="Nearly"/> as the evaluators do.</summary>
internal sealed class EdgeFormulas(FormulaNodes nodes)
{
    public int Less(int a, int b) => nodes.Of(Notation.Less, HasZero(a, b) ? a : nodes.Sum(a, MarginOf(a)), b);

    public int Equal(int a, int b) =>
        HasZero(a, b) ? nodes.Of(Notation.Equal, a, b) : nodes.Minus(FormulaNodes.One, Differ(a, b));

    public int Difference(int a, int b) =>
        HasZero(a, b) ? nodes.Minus(a, b) : nodes.Product(Differ(a, b), nodes.Minus(a, b));

    public int Floor(int x) => nodes.Of(Notation.Floor, nodes.Sum(x, MarginOfWhole(x)));

    public int Ceiling(int x) => nodes.Of(Notation.Ceiling, nodes.Minus(x, MarginOfWhole(x)));

    /// <summary>The time since a start, and 0 until then. Neither is negative.</summary>
    public int Since(int start, int t)
    {
        var hasBegun = nodes.Of(Notation.Less, start, JustBefore(t));
        return nodes.Product(hasBegun, nodes.Of(Notation.Max, nodes.Minus(t, start), FormulaNodes.Zero));
    }

    /// <summary>The time since the latest test. At a test it is the whole interval, as the value there is that just before.</summary>
    public int SinceTest(int interval, int first, int t)
    {
        var early = JustBefore(t);
        var periodsBegun = nodes.Of(Notation.Ceiling, nodes.Of(Notation.Quotient, nodes.Minus(early, first), interval));
        var periodsEnded = nodes.Minus(periodsBegun, FormulaNodes.One);
        var sinceLast = nodes.Minus(nodes.Minus(t, first), nodes.Product(interval, periodsEnded));
        return nodes.Of(Notation.If, nodes.Of(Notation.Less, first, early), sinceLast, t);
    }

    /// <summary>Only 0 equals 0, so a comparison with it needs no margin.</summary>
    private static bool HasZero(int a, int b) => a == FormulaNodes.Zero || b == FormulaNodes.Zero;

    private int JustBefore(int t) => nodes.Product(nodes.Number(1 - Nearly.Margin), t);

    private int MarginOf(int x) => nodes.Product(nodes.Number(Nearly.Margin), nodes.Of(Notation.Abs, x));

    /// <summary>However large a number is, it equals no whole number but the nearest.</summary>
    private int MarginOfWhole(int x) => nodes.Of(Notation.Min, MarginOf(x), nodes.Number(0.5));

    private int Differ(int a, int b) => nodes.Of(Notation.Less, MarginOf(a), nodes.Of(Notation.Abs, nodes.Minus(a, b)));
}
