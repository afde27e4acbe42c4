using Reliability.Core.Laws;

namespace Reliability.Formulas;

/// <summary>
/// Adds the derivative of a formula to its nodes. Each node gets its slope once, from those of its operands, so the
/// derivative is only a few times as long as the formula.
/// </summary>
/// <param name="nodes">The last is the result.</param>
/// <param name="by">The free symbol that varies.</param>
internal sealed class FormulaSlopes(FormulaNodes nodes, int by)
{
    private const int Zero = FormulaNodes.Zero;
    private const int One = FormulaNodes.One;

    /// <summary>Above this shape, a gamma density is written with logarithms, as its factors could overflow.</summary>
    private const double GreatestPlainShape = 20;

    // The node of each node's derivative. It starts as Zero.
    private readonly int[] _slopes = new int[nodes.Count];

    /// <summary>The node of the result's derivative.</summary>
    public int OfLast()
    {
        var uses = nodes.CountUses();
        _slopes[by] = One;
        for (var index = 0; index < _slopes.Length; index++)
        {
            if (uses[index] > 0 && nodes[index].Operands.Any(operand => _slopes[operand] != Zero))
            {
                _slopes[index] = SlopeOf(index);
            }
        }

        return _slopes[^1];
    }

    private int SlopeOf(int node)
    {
        var (notation, x, _, _) = nodes[node];
        var d = Array.ConvertAll(x, operand => _slopes[operand]);
        return notation!.Operation switch
        {
            FormulaOperation.Sum => nodes.Sum(d),
            FormulaOperation.Difference => Minus(d[0], d[1]),
            FormulaOperation.Negation => Negated(d[0]),
            FormulaOperation.Product => OfProduct(x, d),
            FormulaOperation.Quotient => Over(Minus(d[0], nodes.Product(node, d[1])), x[1]),
            FormulaOperation.Power => OfPower(node, x[0], x[1]),
            FormulaOperation.Decay => Negated(nodes.Product(d[0], node)),
            FormulaOperation.Decayed => nodes.Product(d[0], nodes.Of(Notation.Decay, x[0])),
            FormulaOperation.Sqrt => WhereMoving(x[0], Over(d[0], nodes.Product(nodes.Number(2), node))),
            FormulaOperation.Log => Over(d[0], x[0]),
            FormulaOperation.Log10 => Over(d[0], nodes.Product(x[0], nodes.Number(Math.Log(10)))),
            FormulaOperation.Named => nodes.Product(d[0], OfFunction(notation.Function!, node, x[0])),
            FormulaOperation.LowerGamma => nodes.Product(d[1], GammaDensity(x[0], x[1])),
            FormulaOperation.UpperGamma => Negated(nodes.Product(d[1], GammaDensity(x[0], x[1]))),
            FormulaOperation.If => If(x[0], d[1], d[2]),

            // Where two operands are equal, the one that wins from then on decides.
            FormulaOperation.Min => ByOrder(x[0], x[1], d[0], d[1], nodes.Of(Notation.Min, d)),
            FormulaOperation.Max => ByOrder(x[0], x[1], d[1], d[0], nodes.Of(Notation.Max, d)),
            FormulaOperation.Abs => ByOrder(x[0], Zero, Negated(d[0]), d[0], nodes.Of(Notation.Abs, d)),

            // A matrix passes the slope of its time on to its entries.
            FormulaOperation.Inexact or FormulaOperation.MatrixExponential => d[0],
            FormulaOperation.Entry => nodes.Product(d[0], OfEntry(x[0], notation.Cell.Row, notation.Cell.Column)),

            // Comparisons and whole parts are constant between their jumps.
            _ => Zero,
        };
    }

    private int OfProduct(int[] factors, int[] slopes)
    {
        int Term(int varied) =>
            nodes.Product([.. factors.Select((factor, index) => index == varied ? slopes[index] : factor)]);

        return nodes.Sum([.. Enumerable.Range(0, factors.Length).Select(Term)]);
    }

    private int OfPower(int power, int radix, int exponent)
    {
        var constant = nodes.NumberAt(exponent);
        var lowered = constant is { } number ? nodes.Number(number - 1) : nodes.Minus(exponent, One);
        var byRadix = nodes.Product(exponent, _slopes[radix], Power(radix, lowered));
        var byExponent = nodes.Product(_slopes[exponent], power, nodes.Of(Notation.Log, radix));
        return nodes.Sum(constant >= 1 ? byRadix : WhereMoving(radix, byRadix), byExponent);
    }

    /// <summary>
    /// A root is infinitely steep at 0. An argument that rests there, as the age of a life that has not begun does, must give
    /// 0 and not 0 times infinity.
    /// </summary>
    private int WhereMoving(int argument, int slope)
    {
        if (nodes.NumberAt(_slopes[argument]) is not null)
        {
            return slope;
        }

        var motion = nodes.Sum(nodes.Of(Notation.Abs, argument), nodes.Of(Notation.Abs, _slopes[argument]));
        return If(motion, slope, Zero);
    }

    /// <summary>The derivative of a named function by its argument x.</summary>
    private int OfFunction(string name, int value, int x)
    {
        int Call(string other) => nodes.Of(Notation.Named(other), x);
        int Square(int node) => nodes.Product(node, node);
        int OfArcSine() => Over(One, nodes.Of(Notation.Sqrt, nodes.Minus(One, Square(x))));

        return name switch
        {
            "acos" => Negated(OfArcSine()),
            "asin" => OfArcSine(),
            "atan" => Over(One, nodes.Sum(One, Square(x))),
            "cos" => Negated(Call("sin")),
            "cosh" => Call("sinh"),
            "erfc" => nodes.Product(nodes.Number(-2 / Math.Sqrt(Math.PI)), nodes.Of(Notation.Decay, Square(x))),
            "exp" => value,
            "sin" => Call("cos"),
            "sinh" => Call("cosh"),
            "tan" => nodes.Sum(One, Square(value)),
            "tanh" => Over(One, Square(Call("cosh"))),
            _ => throw new ArgumentOutOfRangeException(nameof(name), name, "There is no such function."),
        };
    }

    /// <summary>x^(a - 1) exp(-x) / Γ(a).</summary>
    private int GammaDensity(int shape, int x)
    {
        var a = nodes.NumberAt(shape)
            ?? throw new InvalidOperationException("A gamma lifetime whose shape varies has no derivative.");
        var logGamma = SpecialFunctions.LogGamma(a);
        if (a <= GreatestPlainShape)
        {
            return nodes.Product(
                nodes.Number(Math.Exp(-logGamma)),
                Power(x, nodes.Number(a - 1)),
                nodes.Of(Notation.Decay, x)
            );
        }

        var logPower = nodes.Product(nodes.Number(a - 1), nodes.Of(Notation.Log, x));
        var exponent = nodes.Minus(nodes.Sum(x, nodes.Number(logGamma)), logPower);
        return If(x, nodes.Of(Notation.Decay, exponent), Zero);
    }

    /// <summary>The derivative of exp(t Q) by t is exp(t Q) Q.</summary>
    private int OfEntry(int namedMatrix, int row, int column)
    {
        var exponential = nodes[nodes[namedMatrix].Operands[0]];
        var rates = nodes[exponential.Operands[1]].Operands.Select(from => nodes[from].Operands[column]).ToList();
        var flows = rates.Select((rate, from) => nodes.Product(rate, nodes.Of(Notation.Entry(row, from), namedMatrix)));
        return nodes.Sum([.. flows]);
    }

    private int ByOrder(int a, int b, int ifLess, int ifGreater, int ifEqual) =>
        If(nodes.Of(Notation.Less, a, b), ifLess, If(nodes.Of(Notation.Less, b, a), ifGreater, ifEqual));

    private int If(int condition, int then, int otherwise) =>
        then == otherwise ? then : nodes.Of(Notation.If, condition, then, otherwise);

    private int Power(int radix, int exponent) =>
        exponent switch
        {
            Zero => One,
            One => radix,
            _ => nodes.Power(radix, exponent),
        };

    private int Minus(int left, int right) => left == Zero ? Negated(right) : nodes.Minus(left, right);

    private int Negated(int node) =>
        nodes.NumberAt(node) is { } number ? nodes.Number(-number) : nodes.Of(Notation.Negation, node);

    private int Over(int dividend, int divisor) =>
        dividend == Zero ? Zero : nodes.Of(Notation.Quotient, dividend, divisor);
}
