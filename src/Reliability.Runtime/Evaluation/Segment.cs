using Reliability.Core.Arithmetic;

namespace Reliability.Evaluation;

/// <summary>How a stretch of a program computes its values. Vector programs use only some kinds.</summary>
/// <remarks>In the code, a segment starts with its kind and the number of values that it writes.</remarks>
internal enum Segment
{
    End,

    /// <summary>This and the next three: a <see cref="NodeRun"/> with that many weights. They come first, then the operands.</summary>
    RunOfOne,
    RunOfTwo,
    RunOfThree,
    RunOfFour,

    /// <summary>This and the next two: sums of that many products each.</summary>
    OneProduct,
    TwoProducts,
    ThreeProducts,

    /// <summary>For each value, its length and then its products.</summary>
    LongSums,

    /// <summary>Two operands for each value, to be added.</summary>
    Additions,

    /// <summary>For each value, two factors and what to add to their product.</summary>
    MultiplyAdds,

    /// <summary>Sums of neighbouring slots, which are read from the caller's memory.</summary>
    SlotRanges,

    /// <summary>A <see cref="CountingForm"/>: the number of inputs, k, whether it has derivatives, and its operands.</summary>
    Counting,

    /// <summary>A <see cref="WideForm"/>, as <see cref="WideKernel"/> lays it out.</summary>
    Wide,
}
