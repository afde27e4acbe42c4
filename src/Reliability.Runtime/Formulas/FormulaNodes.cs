namespace Reliability.Formulas;

/// <summary>A symbol: a letter, with a subscript made of ASCII letters, digits and underscores.</summary>
internal readonly record struct Symbol(char Letter, string Subscript = "")
{
    public override string ToString() => Subscript.Length == 0 ? Letter.ToString() : $"{Letter}_{Subscript}";
}

/// <summary>An operation on earlier nodes, or without a notation either a free symbol or a number.</summary>
/// <param name="Notation">The operation.</param>
/// <param name="Operands">Their indexes.</param>
/// <param name="Name">The symbol that is free, or that this node must be defined as.</param>
/// <param name="Number">The value of a node with neither notation nor name.</param>
internal readonly record struct FormulaNode(Notation? Notation, int[] Operands, Symbol? Name = null, double Number = 0);

/// <summary>The nodes of a formula, each after its operands.</summary>
internal sealed class FormulaNodes
{
    public const int Zero = 0;
    public const int One = 1;

    private readonly List<FormulaNode> _nodes = [new(null, [], Number: 0), new(null, [], Number: 1)];

    public int Count => _nodes.Count;

    public FormulaNode this[int index] => _nodes[index];

    public int Number(double value) =>
        value switch
        {
            0 => Zero,
            1 => One,
            _ => Add(new(null, [], Number: value)),
        };

    public int Free(Symbol symbol) => Add(new(null, [], symbol));

    /// <summary>Names a node, as a sum of that one operand.</summary>
    public int Define(Symbol symbol, int node) => Add(new(Notation.Sum, [node], symbol));

    public int Of(Notation notation, params int[] operands) => Add(new(notation, operands));

    public int Sum(params int[] addends) => Chain(Notation.Sum, Zero, addends);

    public int Product(params int[] factors) => factors.Contains(Zero) ? Zero : Chain(Notation.Product, One, factors);

    public int Minus(int left, int right) => right == Zero ? left : Of(Notation.Difference, left, right);

    /// <summary>SymPy takes an exact power as a root of an integer, which for an exponent of many digits fills the memory.</summary>
    public int Power(int radix, int exponent)
    {
        var number = _nodes[exponent].Number;
        var isShort = Math.Round(number, 2) == number;
        return Of(Notation.Power, radix, isShort ? exponent : Of(Notation.Inexact, exponent));
    }

    /// <summary>The number that a node is, also as an inexact one; null if it is anything else.</summary>
    public double? NumberAt(int index) =>
        _nodes[index] switch
        {
            { Notation: null, Name: null } number => number.Number,
            { Notation.Operation: FormulaOperation.Inexact } inexact => NumberAt(inexact.Operands[0]),
            _ => null,
        };

    /// <summary>The same nodes under the same indexes, to which more can be added.</summary>
    public FormulaNodes Copy()
    {
        var copy = new FormulaNodes();
        copy._nodes.AddRange(_nodes.Skip(copy.Count));
        return copy;
    }

    /// <summary>How often each node is an operand of one that the last needs. The last counts as used once.</summary>
    public int[] CountUses()
    {
        // Operands come first, so going backwards finishes each count before it is read.
        var uses = new int[Count];
        uses[^1] = 1;
        for (var index = Count - 1; index >= 0; index--)
        {
            if (uses[index] == 0)
            {
                continue;
            }

            foreach (var operand in _nodes[index].Operands)
            {
                uses[operand]++;
            }
        }

        return uses;
    }

    /// <summary>A sum or product without its neutral operands.</summary>
    private int Chain(Notation notation, int neutral, int[] operands) =>
        Array.FindAll(operands, operand => operand != neutral) switch
        {
            [] => neutral,
            [var only] => only,
            var several => Of(notation, several),
        };

    private int Add(FormulaNode node)
    {
        _nodes.Add(node);
        return _nodes.Count - 1;
    }
}
