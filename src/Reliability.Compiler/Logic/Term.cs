using Reliability.Compiler.Definitions;

namespace Reliability.Compiler.Logic;

/// <summary>
/// The few kinds that all gates come down to. Those not described here mean what they do in <see cref="GateKind"/>.
/// </summary>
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

    /// <summary>A table for each input leads from state to state, and in the end to the value. It need not be monotone.</summary>
    Automaton,
}

/// <summary>A gate in normal form. Each input is a <see cref="Literal"/> of an earlier term.</summary>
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

    /// <summary>The order of the inputs makes no difference.</summary>
    public bool IsSymmetric => IsAssociative || Kind is TermKind.Count or TermKind.KthLargest;

    /// <summary>The least count or sum that makes a count or a threshold true.</summary>
    public long Least => Numbers[0];

    /// <summary>The greatest count or sum that makes a count or a threshold true.</summary>
    public long Most => Numbers[1];

    /// <summary>Which input a k-th largest picks, 1 being the largest.</summary>
    public int K => (int)Numbers[0];

    /// <summary>The constant in the sum of a linear term. A threshold has moved its own into its bounds.</summary>
    public long Offset => Kind == TermKind.Linear ? Numbers[0] : 0;

    /// <summary>The weight of each input of a linear term or a threshold.</summary>
    public ReadOnlySpan<long> Weights => Numbers.AsSpan(Kind == TermKind.Linear ? 1 : 2);
}
