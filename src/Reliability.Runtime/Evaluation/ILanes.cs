namespace Reliability.Evaluation;

/// <summary>One number for each of several scenarios, in two vectors.</summary>
/// <remarks>
/// Code that is generic in this is compiled once for each implementation, and <see cref="WideLanes.IsBest"/> chooses. Every
/// lane rounds alike, so a result does not depend on where its scenario falls.
/// </remarks>
internal interface ILanes<TSelf>
    where TSelf : unmanaged, ILanes<TSelf>
{
    /// <summary>The scenarios. It divides <see cref="Evaluator.BlockWidth"/>.</summary>
    static abstract int Count { get; }

    static abstract TSelf operator +(TSelf left, TSelf right);

    static abstract TSelf operator -(TSelf left, TSelf right);

    static abstract TSelf operator *(TSelf left, TSelf right);

    static abstract TSelf Of(double value);

    static abstract TSelf Load(ref readonly double first);

    static abstract TSelf MultiplyAdd(TSelf left, TSelf right, TSelf addend);

    /// <summary>The lesser in each lane.</summary>
    static abstract TSelf Min(TSelf limit, TSelf value);

    /// <summary>Whether every lane is from 0 to the limit. NaN is not, and -0 need not be.</summary>
    static abstract bool IsWithin(TSelf value, TSelf limit);

    void Store(ref double first);
}
