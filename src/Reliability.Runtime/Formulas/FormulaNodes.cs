namespace Reliability.Formulas;

/// <summary>A symbol: a letter, with a subscript made of ASCII letters, digits and underscores.</summary>
internal readonly record struct Symbol(char Letter, string Subscript = "")
{
    public override string ToString() => Subscript.Length == 0 ? Letter.ToString() : $"{Letter}_{Subscript}";
}

/// <summary>An operation on earlier terms, or without a notation either a free symbol or a number.</summary>
/// <param name="Notation">The operation.</param>
/// <param name="Operands">Their indexes.</param>
/// <param name="Name">The symbol that is free, or that this term must be defined as.</param>
/// <param name="Number">The value of a term with neither notation nor name.</param>
internal readonly record struct FormulaNode(Notation? Notation, int[] Operands, Symbol? Name = null, double Number = 0);

/// <summary>The terms of a formula, each after its operands.</summary>
internal sealed class FormulaNodes
{
    public const int Zero = 0;
    public const int One = 1;

    private readonly List<FormulaNode> _terms = [new(null, [], Number: 0), new(null, [], Number: 1)];

    public int Count => _terms.Count;

    public FormulaNode this[int index] => _terms[index];

    public int Number(double value) =>
        value == 0 ? Zero
        : value == 1 ? One
        : Add(new(null, [], Number: value));

    public int Free(Symbol symbol) => Add(new(null, [], symbol));

    public int Define(Symbol symbol, int term) => Add(new(Notation.Sum, [term], symbol));

    public int Of(Notation notation, params int[] operands) => Add(new(notation, operands));

    public int Sum(params int[] terms) => Chain(Notation.Sum, Zero, terms);

    public int Product(params int[] factors) => factors.Contains(Zero) ? Zero : Chain(Notation.Product, One, factors);

    public int Minus(int left, int right) => right == Zero ? left : Of(Notation.Difference, left, right);

    private int Chain(Notation notation, int neutral, int[] operands) =>
        Array.FindAll(operands, operand => operand != neutral) switch
        {
            [] => neutral,
            [var only] => only,
            var several => Of(notation, several),
        };

    private int Add(FormulaNode term)
    {
        _terms.Add(term);
        return _terms.Count - 1;
    }
}
