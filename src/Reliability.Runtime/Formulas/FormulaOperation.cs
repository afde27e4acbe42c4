namespace Reliability.Formulas;

/// <summary>What a node of a formula computes. Each but the first is described at the <see cref="Notation"/> of its name.</summary>
internal enum FormulaOperation
{
    /// <summary>A number or a free symbol.</summary>
    None,
    Sum,
    Difference,
    Negation,
    Product,
    Quotient,
    Power,
    Decay,
    Decayed,
    Abs,
    Sqrt,
    Ceiling,
    Floor,
    Log,
    Log10,
    Min,
    Max,
    Less,
    Equal,
    If,
    Inexact,
    LowerGamma,
    UpperGamma,
    Row,
    Rows,
    MatrixExponential,
    Entry,
    Named,
}
