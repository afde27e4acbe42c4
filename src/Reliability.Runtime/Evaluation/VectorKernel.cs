using System.Runtime.CompilerServices;

namespace Reliability.Evaluation;

/// <summary>Runs the code of a <see cref="VectorSchedule"/> for two sets of lanes, side by side. It checks nothing.</summary>
internal readonly unsafe struct VectorKernel<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    private readonly byte* _registers;

    // For each set of lanes, what WeightAddress needs to find its slots.
    private readonly nint _toLower;
    private readonly nint _toUpper;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private VectorKernel(byte* registers, double* lower, double* upper)
    {
        _registers = registers;
        _toLower = WeightAddress.ToBlock(lower, registers);
        _toUpper = WeightAddress.ToBlock(upper, registers + sizeof(TLanes));
    }

    /// <param name="code">The code.</param>
    /// <param name="registers">Where each <see cref="LanePair{TLanes}"/> is.</param>
    /// <param name="lower">The first set's lanes of slot 0.</param>
    /// <param name="upper">The second set's.</param>
    /// <param name="ahead">The blocks of the next call. The processor cannot foresee the order in which their slots are read.</param>
    /// <param name="pace">How many bytes of them to ask for at each segment.</param>
    // One method holds the loops that are often short, so that those cost no call.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Run(int* code, byte* registers, double* lower, double* upper, byte* ahead, nint pace)
    {
        var kernel = new VectorKernel<TLanes>(registers, lower, upper);
        while (true)
        {
            for (var end = ahead + pace; ahead < end; ahead += Prefetch.Line)
            {
                Prefetch.LineAt(ahead);
            }

            var segment = (Segment)code[0];
            var count = code[1];
            code += 2;
            switch (segment)
            {
                case Segment.RunOfOne:
                    code = kernel.RunOf(1, code, count);
                    break;
                case Segment.RunOfTwo:
                    code = kernel.RunOf(2, code, count);
                    break;
                case Segment.RunOfThree:
                case Segment.RunOfFour:
                    code = LongRun(segment, code, count, registers, lower, upper);
                    break;
                case Segment.OneProduct:
                    code = kernel.SumsOf(1, code, count);
                    break;
                case Segment.TwoProducts:
                    code = kernel.SumsOf(2, code, count);
                    break;
                case Segment.LongSums:
                    code = LongSums(code, count, registers, lower, upper);
                    break;
                case Segment.SlotRanges:
                    code = SlotRanges(code, count, registers, lower, upper);
                    break;
                default:
                    return;
            }
        }
    }

    // The JIT stops inlining in a method with too many locals, so this and the next two stand apart.
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static int* LongRun(Segment segment, int* code, int count, byte* registers, double* lower, double* upper)
    {
        var kernel = new VectorKernel<TLanes>(registers, lower, upper);
        return segment == Segment.RunOfThree ? kernel.RunOf(3, code, count) : kernel.RunOf(4, code, count);
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static int* LongSums(int* code, int count, byte* registers, double* lower, double* upper)
    {
        var kernel = new VectorKernel<TLanes>(registers, lower, upper);
        do
        {
            var target = code + 1 + (2 * (nint)code[0]);
            var sum = default(LanePair<TLanes>);
            for (code++; code < target; code += 2)
            {
                sum.AddProduct(kernel.Weight(code[0]), kernel.Register(code[1]));
            }

            *kernel.Register(*code++) = sum;
        } while (--count != 0);
        return code;
    }

    /// <summary>
    /// Each range has the byte offsets of its first slot and of the one after its last, the distance to a range that is still to
    /// come, and its target.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static int* SlotRanges(int* code, int count, byte* registers, double* lower, double* upper)
    {
        do
        {
            var sum = default(LanePair<TLanes>);
            for (nint offset = code[0]; offset < code[1]; offset += VectorProgram.Width * sizeof(double))
            {
                sum.Lower += Read((byte*)lower + offset, code[2]);
                sum.Upper += Read((byte*)upper + offset, code[2]);
            }

            *(LanePair<TLanes>*)(registers + code[3]) = sum;
            code += 4;
        } while (--count != 0);
        return code;
    }

    /// <summary>A model of many states has few products to a slot, and waits for memory unless it asks for its next slots early.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Read(byte* slot, nint ahead)
    {
        Prefetch.LineAt(slot + ahead);
        if (sizeof(TLanes) > Prefetch.Line)
        {
            Prefetch.LineAt(slot + ahead + Prefetch.Line);
        }

        return *(TLanes*)slot;
    }

    /// <summary>The number of weights is a constant at each call, so the JIT drops the tests and keeps them in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int* RunOf(int weights, int* code, int count)
    {
        var first = Weight(code[0]);
        var second = weights > 1 ? Weight(code[1]) : default;
        var third = weights > 2 ? Weight(code[2]) : default;
        var fourth = weights > 3 ? Weight(code[3]) : default;
        code += weights;
        do
        {
            var sum = default(LanePair<TLanes>);
            sum.SetProduct(first, Register(code[0]));
            if (weights > 1)
            {
                sum.AddProduct(second, Register(code[1]));
            }

            if (weights > 2)
            {
                sum.AddProduct(third, Register(code[2]));
            }

            if (weights > 3)
            {
                sum.AddProduct(fourth, Register(code[3]));
            }

            *Register(code[weights]) = sum;
            code += weights + 1;
        } while (--count != 0);
        return code;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int* SumsOf(int products, int* code, int count)
    {
        do
        {
            var sum = default(LanePair<TLanes>);
            sum.SetProduct(Weight(code[0]), Register(code[1]));
            if (products > 1)
            {
                sum.AddProduct(Weight(code[2]), Register(code[3]));
            }

            *Register(code[2 * products]) = sum;
            code += (2 * products) + 1;
        } while (--count != 0);
        return code;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private LanePair<TLanes> Weight(int address)
    {
        LanePair<TLanes> weight;
        weight.Lower = *(TLanes*)WeightAddress.Resolve(address, _registers, _toLower);
        weight.Upper = *(TLanes*)WeightAddress.Resolve(address, _registers + sizeof(TLanes), _toUpper);
        return weight;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private LanePair<TLanes>* Register(int offset) => (LanePair<TLanes>*)(_registers + (uint)offset);
}
