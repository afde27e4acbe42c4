using System.Numerics;
using System.Runtime.CompilerServices;

namespace Reliability.Evaluation;

/// <summary>Two vectors of the width that .NET has chosen for the processor, which are half a row of a block.</summary>
internal readonly struct NaturalLanes : ILanes<NaturalLanes>
{
    private readonly Vector<double> _first;
    private readonly Vector<double> _second;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private NaturalLanes(Vector<double> first, Vector<double> second)
    {
        _first = first;
        _second = second;
    }

    public static int Count => 2 * Vector<double>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NaturalLanes operator +(NaturalLanes left, NaturalLanes right) =>
        new(left._first + right._first, left._second + right._second);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NaturalLanes operator -(NaturalLanes left, NaturalLanes right) =>
        new(left._first - right._first, left._second - right._second);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NaturalLanes operator *(NaturalLanes left, NaturalLanes right) =>
        new(left._first * right._first, left._second * right._second);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NaturalLanes Of(double value) => new(Vector.Create(value), Vector.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NaturalLanes Load(ref readonly double first) =>
        new(Vector.LoadUnsafe(in first), Vector.LoadUnsafe(in first, (nuint)Vector<double>.Count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NaturalLanes MultiplyAdd(NaturalLanes left, NaturalLanes right, NaturalLanes addend) =>
        new(
            Vector.MultiplyAddEstimate(left._first, right._first, addend._first),
            Vector.MultiplyAddEstimate(left._second, right._second, addend._second)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NaturalLanes Min(NaturalLanes limit, NaturalLanes value) =>
        new(Vector.MinNative(limit._first, value._first), Vector.MinNative(limit._second, value._second));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsWithin(NaturalLanes value, NaturalLanes limit)
    {
        var first =
            Vector.GreaterThanOrEqual(value._first, Vector<double>.Zero)
            & Vector.LessThanOrEqual(value._first, limit._first);
        var second =
            Vector.GreaterThanOrEqual(value._second, Vector<double>.Zero)
            & Vector.LessThanOrEqual(value._second, limit._second);
        return (first & second) == Vector<long>.AllBitsSet;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(ref double first)
    {
        _first.StoreUnsafe(ref first);
        _second.StoreUnsafe(ref first, (nuint)Vector<double>.Count);
    }
}
