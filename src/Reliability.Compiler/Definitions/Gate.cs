using Reliability.Core.Primitives;

namespace Reliability.Compiler.Definitions;

/// <summary>What a gate computes. Every value is a 32-bit integer; a Boolean is 0 or 1; arithmetic wraps as in C#.</summary>
/// <remarks>Exported models store these numbers, so a new kind goes at the end.</remarks>
internal enum GateKind
{
    /// <summary>Numbers: the value.</summary>
    Constant,

    /// <summary>Numbers: the variable's index. The value is its state, 0 being the worst.</summary>
    Variable,

    /// <summary>One Boolean input.</summary>
    Not,

    /// <summary>The least of one or more inputs; "and" for Booleans.</summary>
    Min,

    /// <summary>The greatest of one or more inputs; "or" for Booleans.</summary>
    Max,

    /// <summary>An odd number of the Boolean inputs are true.</summary>
    Parity,

    /// <summary>Numbers: least, most. The count of true Boolean inputs lies within these, inclusive.</summary>
    Count,

    /// <summary>Numbers: k, from 1 to the number of inputs. The k-th largest input.</summary>
    KthLargest,

    /// <summary>
    /// Numbers: least, most, then a weight for each input. The weighted sum lies within the bounds, inclusive. The
    /// bounds and every partial sum are within ±2^61.
    /// </summary>
    Threshold,

    /// <summary>The sum of one or more inputs.</summary>
    Sum,

    /// <summary>This and the kinds down to <see cref="Less"/> have two inputs.</summary>
    Subtract,
    Multiply,
    BitAnd,
    BitOr,
    BitXor,
    Equal,
    Less,

    /// <summary>Inputs: a Boolean, the value when it is true, the value when it is false.</summary>
    If,

    /// <summary>
    /// Numbers: a size for each input, then the table with the last input fastest. An input's value is its index; a
    /// value outside 0 to size - 1 cannot occur.
    /// </summary>
    Table,

    /// <summary>The network's terminals are joined.</summary>
    Connected,

    /// <summary>The greatest flow from the network's first terminal to its second.</summary>
    MaxFlow,

    /// <summary>
    /// Numbers: the index of a <see cref="DynamicGate"/>. It and its inputs are true when failed. No structure that is
    /// compiled has one, nor does the stored section of gates.
    /// </summary>
    Dynamic,
}

/// <summary>One step of a structure function. Its inputs are the indexes of earlier gates, and may repeat.</summary>
internal readonly record struct Gate(
    GateKind Kind,
    EquatableArray<int> Inputs,
    EquatableArray<long> Numbers = default,
    Network? Network = null
);
