using Reliability.Core.Arithmetic;

namespace Reliability.Evaluation;

/// <summary>How a stretch of a scalar program computes its values, which it writes one after another.</summary>
/// <remarks>In the code, a segment starts with its kind and the number of values that it writes.</remarks>
internal enum Segment
{
    End,

    /// <summary>Nodes on one variable. Two weights, then two operands for each value.</summary>
    Run,

    /// <summary>Two operands for each value, to be added.</summary>
    Additions,

    /// <summary>This and the next two: sums of that many products each.</summary>
    OneProduct,
    TwoProducts,
    ThreeProducts,

    /// <summary>For each value, a number of pairs of products and then those.</summary>
    LongSums,

    /// <summary>A <see cref="CountingForm"/>: the number of inputs, k, whether it has derivatives, and its operands.</summary>
    Counting,

    /// <summary>A <see cref="WideForm"/>, as <see cref="WideKernel"/> lays it out.</summary>
    Wide,
}
