using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Reliability.Evaluation;

/// <summary>Two vectors of 512 bits, which are a whole row of a block where <see cref="IsBest"/> holds.</summary>
internal readonly struct WideLanes : ILanes<WideLanes>
{
    private readonly Vector512<double> _first;
    private readonly Vector512<double> _second;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private WideLanes(Vector512<double> first, Vector512<double> second)
    {
        _first = first;
        _second = second;
    }

    /// <summary>Unless it is told otherwise, .NET keeps <see cref="Vector{T}"/> at 256 bits on a processor that has 512.</summary>
    public static bool IsBest
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vector512.IsHardwareAccelerated && Vector<double>.Count == Vector256<double>.Count;
    }

    public static int Count => 2 * Vector512<double>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes operator +(WideLanes left, WideLanes right) =>
        new(left._first + right._first, left._second + right._second);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes operator -(WideLanes left, WideLanes right) =>
        new(left._first - right._first, left._second - right._second);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes operator *(WideLanes left, WideLanes right) =>
        new(left._first * right._first, left._second * right._second);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes Of(double value) => new(Vector512.Create(value), Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes Load(ref readonly double first) =>
        new(Vector512.LoadUnsafe(in first), Vector512.LoadUnsafe(in first, (nuint)Vector512<double>.Count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes MultiplyAdd(WideLanes left, WideLanes right, WideLanes addend) =>
        new(
            Vector512.MultiplyAddEstimate(left._first, right._first, addend._first),
            Vector512.MultiplyAddEstimate(left._second, right._second, addend._second)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes Min(WideLanes limit, WideLanes value) =>
        new(Vector512.MinNative(limit._first, value._first), Vector512.MinNative(limit._second, value._second));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsWithin(WideLanes value, WideLanes limit)
    {
        // Read as whole numbers, doubles from 0 up keep their order, and negative ones and NaN lie above them all.
        var largest = Vector512.Max(value._first.AsUInt64(), value._second.AsUInt64());
        return !Vector512.GreaterThanAny(largest, limit._first.AsUInt64());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(ref double first)
    {
        _first.StoreUnsafe(ref first);
        _second.StoreUnsafe(ref first, (nuint)Vector512<double>.Count);
    }
}
