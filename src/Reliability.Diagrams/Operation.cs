namespace Reliability.Diagrams;

/// <summary>A built-in operation on two diagrams. Logic needs operands of 0 and 1; comparisons give 0 and 1.</summary>
public enum Operation
{
    /// <summary>Both are true.</summary>
    And,

    /// <summary>At least one is true.</summary>
    Or,

    /// <summary>Exactly one is true.</summary>
    Xor,

    /// <summary>At least one is false.</summary>
    Nand,

    /// <summary>Both are false.</summary>
    Nor,

    /// <summary>The first is false or the second is true.</summary>
    Implies,

    /// <summary>The values are equal.</summary>
    Equal,

    /// <summary>The values differ.</summary>
    NotEqual,

    /// <summary>The first is less than the second.</summary>
    Less,

    /// <summary>The first is at most the second.</summary>
    LessOrEqual,

    /// <summary>The first is greater than the second.</summary>
    Greater,

    /// <summary>The first is at least the second.</summary>
    GreaterOrEqual,

    /// <summary>The lesser value.</summary>
    Min,

    /// <summary>The greater value.</summary>
    Max,

    /// <summary>The sum. Overflow throws.</summary>
    Add,

    /// <summary>The first minus the second. Overflow throws.</summary>
    Subtract,

    /// <summary>The product. Overflow throws.</summary>
    Multiply,
}
