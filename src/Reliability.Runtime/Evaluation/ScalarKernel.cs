using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static Reliability.Evaluation.CodeReader;

namespace Reliability.Evaluation;

/// <summary>Runs the code of a <see cref="ScalarSchedule"/>, and writes its values one after another. It checks nothing.</summary>
/// <remarks>
/// Short sums are taken two to a turn. The schedule pads them, so no remainder is left. A product and a sum take
/// fewer instructions than the JIT makes of a fused multiply-add of scalars, so none is used.
/// </remarks>
internal static unsafe class ScalarKernel
{
    // One method holds every segment's loop, so that a short segment costs no call.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Run<T>(T* code, double* slots, double* values, double* next, double* work)
        where T : unmanaged, IBinaryInteger<T>
    {
        while (true)
        {
            var segment = (Segment)WordAt(code, 0);
            var end = next + WordAt(code, 1);
            code += 2;
            switch (segment)
            {
                case Segment.RunOfOne:
                    code = RunOf(1, code, values, next, end);
                    break;
                case Segment.RunOfTwo:
                    code = RunOf(2, code, values, next, end);
                    break;
                case Segment.RunOfThree:
                    code = RunOf(3, code, values, next, end);
                    break;
                case Segment.RunOfFour:
                    code = RunOf(4, code, values, next, end);
                    break;
                case Segment.OneProduct:
                    code = SumsOf(1, code, values, next, end);
                    break;
                case Segment.TwoProducts:
                    code = SumsOf(2, code, values, next, end);
                    break;
                case Segment.ThreeProducts:
                    code = SumsOf(3, code, values, next, end);
                    break;
                case Segment.LongSums:
                    code = LongSums(code, values, next, end);
                    break;
                case Segment.Additions:
                    do
                    {
                        next[0] = values[WordAt(code, 0)] + values[WordAt(code, 1)];
                        next[1] = values[WordAt(code, 2)] + values[WordAt(code, 3)];
                        code += 4;
                        next += 2;
                    } while (next < end);
                    break;
                case Segment.MultiplyAdds:
                    do
                    {
                        next[0] = ProductAt(values, code, 0) + values[WordAt(code, 2)];
                        next[1] = ProductAt(values, code, 3) + values[WordAt(code, 5)];
                        code += 6;
                        next += 2;
                    } while (next < end);
                    break;
                case Segment.SlotRanges:
                    code = SlotRanges(code, slots, next, end);
                    break;
                case Segment.Counting:
                    code = CountingKernel.Run(code, values, next, work);
                    break;
                case Segment.Wide:
                    code = WideKernel.Run(code, values, next, work);
                    break;
                default:
                    return;
            }

            next = end;
        }
    }

    /// <summary>The number of weights is a constant at each call, so the JIT drops the tests and keeps them in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T* RunOf<T>(int weights, T* code, double* values, double* next, double* end)
        where T : unmanaged
    {
        var first = values[WordAt(code, 0)];
        var second = weights > 1 ? values[WordAt(code, 1)] : 0;
        var third = weights > 2 ? values[WordAt(code, 2)] : 0;
        var fourth = weights > 3 ? values[WordAt(code, 3)] : 0;
        code += weights;
        do
        {
            var even = first * values[WordAt(code, 0)];
            var odd = first * values[WordAt(code, 1)];
            if (weights > 1)
            {
                even += second * values[WordAt(code, 2)];
                odd += second * values[WordAt(code, 3)];
            }

            if (weights > 2)
            {
                even += third * values[WordAt(code, 4)];
                odd += third * values[WordAt(code, 5)];
            }

            if (weights > 3)
            {
                even += fourth * values[WordAt(code, 6)];
                odd += fourth * values[WordAt(code, 7)];
            }

            next[0] = even;
            next[1] = odd;
            code += 2 * weights;
            next += 2;
        } while (next < end);
        return code;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T* SumsOf<T>(int products, T* code, double* values, double* next, double* end)
        where T : unmanaged
    {
        do
        {
            var even = ProductAt(values, code, 0);
            var odd = ProductAt(values, code, 2 * products);
            if (products > 1)
            {
                even += ProductAt(values, code, 2);
                odd += ProductAt(values, code, (2 * products) + 2);
            }

            if (products > 2)
            {
                even += ProductAt(values, code, 4);
                odd += ProductAt(values, code, (2 * products) + 4);
            }

            next[0] = even;
            next[1] = odd;
            code += 4 * products;
            next += 2;
        } while (next < end);
        return code;
    }

    /// <summary>A sum's length is its number of pairs of products.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T* LongSums<T>(T* code, double* values, double* next, double* end)
        where T : unmanaged
    {
        do
        {
            // Two partial sums halve the chain of additions that wait for each other.
            var last = code + 1 + (4 * WordAt(code, 0));
            var even = ProductAt(values, code, 1);
            var odd = ProductAt(values, code, 3);
            code += 5;
            do
            {
                even += ProductAt(values, code, 0);
                odd += ProductAt(values, code, 2);
                code += 4;
            } while (code < last);
            *next = even + odd;
        } while (++next < end);
        return code;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T* SlotRanges<T>(T* code, double* slots, double* next, double* end)
        where T : unmanaged
    {
        var length = WordAt(code, 0);
        code++;
        if (length == 2 && Sse2.IsSupported)
        {
            // One load brings both slots of a range, which halves the loads of the commonest length.
            for (; next < end; next += 2, code += 2)
            {
                var even = Vector128.Load(slots + WordAt(code, 0));
                var odd = Vector128.Load(slots + WordAt(code, 1));
                (Sse2.UnpackLow(even, odd) + Sse2.UnpackHigh(even, odd)).Store(next);
            }

            return code;
        }

        for (; next < end; next += 2, code += 2)
        {
            var evenSlots = slots + WordAt(code, 0);
            var oddSlots = slots + WordAt(code, 1);
            var even = *evenSlots;
            var odd = *oddSlots;
            for (nuint slot = 1; slot < length; slot++)
            {
                even += evenSlots[slot];
                odd += oddSlots[slot];
            }

            next[0] = even;
            next[1] = odd;
        }

        return code;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ProductAt<T>(double* values, T* code, int index)
        where T : unmanaged => values[WordAt(code, index)] * values[WordAt(code, index + 1)];
}
