using Reliability.Compiler.Definitions;

namespace Reliability.Compiler.Logic;

/// <summary>The few kinds that all gates come down to. Those not described here mean what they do in <see cref="GateKind"/>.</summary>
internal enum TermKind
{
    Constant,
    Variable,

    /// <summary>Every Boolean input is true. "Or" is the negation of this over negated inputs.</summary>
    And,
    Parity,
    Count,
    Threshold,
    Min,
    Max,
    KthLargest,

    /// <summary>Numbers: a constant, then a weight for each input. The weighted sum, wrapped to 32 bits.</summary>
    Linear,
    Multiply,
    BitAnd,
    BitOr,
    BitXor,
    If,
    Table,

    /// <summary>Numbers, here and for the next kind: which of the network's inputs each of the term's is.</summary>
    Connected,
    MaxFlow,
}

/// <summary>A gate in normal form. Its inputs are literals: twice the index of an earlier term, plus one to negate a Boolean.</summary>
/// <param name="Kind">What it computes.</param>
/// <param name="Inputs">In the order declared, which is often a good order of variables.</param>
/// <param name="Numbers">As its kind describes.</param>
/// <param name="Bounds">They hold for every state vector, but need not be reached.</param>
/// <param name="Origin">The gate of the definition to blame if this cannot be built.</param>
/// <param name="Network">The graph, for the network kinds.</param>
internal sealed record Term(
    TermKind Kind,
    int[] Inputs,
    long[] Numbers,
    Interval Bounds,
    int Origin,
    Network? Network = null
)
{
    public bool IsBoolean => Bounds.Min >= 0 && Bounds.Max <= 1;

    /// <summary>Any group of the inputs can be replaced by one term of the same kind.</summary>
    public bool IsAssociative => Kind is TermKind.And or TermKind.Parity or TermKind.Min or TermKind.Max;

    public bool IsSymmetric => IsAssociative || Kind is TermKind.Count or TermKind.KthLargest;
}

internal static class Literal
{
    public const int False = 0;

    public const int True = 1;

    public static int Of(int term) => term << 1;

    public static int TermOf(int literal) => literal >> 1;

    public static bool IsNegated(int literal) => (literal & 1) != 0;

    public static int Not(int literal) => literal ^ 1;

    /// <summary>The literal once each term has been replaced by another literal.</summary>
    public static int Through(int[] replacements, int literal) => replacements[literal >> 1] ^ (literal & 1);
}
