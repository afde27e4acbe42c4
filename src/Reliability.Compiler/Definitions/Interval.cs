namespace Reliability.Compiler.Definitions;

/// <summary>Inclusive bounds on a gate's value.</summary>
internal readonly record struct Interval(long Min, long Max)
{
    private static readonly Interval Boolean = new(0, 1);
    private static readonly Interval Any = new(int.MinValue, int.MaxValue);

    public bool IsPoint => Min == Max;

    public bool FitsInt32 => Min >= int.MinValue && Max <= int.MaxValue;

    /// <summary>The bounds once arithmetic has wrapped to 32 bits.</summary>
    public Interval Wrapped() => FitsInt32 ? this : Any;

    /// <summary>Bounds on the gate's value before it wraps, from the bounds of earlier gates.</summary>
    public static Interval Of(Gate gate, IReadOnlyList<Interval> earlier, IReadOnlyList<int> variableStates)
    {
        var inputs = gate.Inputs.Select(input => earlier[input]);

        // The operands of the kinds that take two.
        var a = gate.Inputs.Count == 2 ? earlier[gate.Inputs[0]] : Any;
        var b = gate.Inputs.Count == 2 ? earlier[gate.Inputs[1]] : Any;
        return gate.Kind switch
        {
            GateKind.Constant => new(gate.Numbers[0], gate.Numbers[0]),
            GateKind.Variable => new(0, variableStates[(int)gate.Numbers[0]] - 1),
            GateKind.Min => new(inputs.Min(i => i.Min), inputs.Min(i => i.Max)),
            GateKind.Max => new(inputs.Max(i => i.Min), inputs.Max(i => i.Max)),
            GateKind.KthLargest => Hull(inputs),
            GateKind.If => Hull(inputs.Skip(1)),
            GateKind.Sum => new(inputs.Sum(i => i.Min), inputs.Sum(i => i.Max)),
            GateKind.Subtract => new(a.Min - b.Max, a.Max - b.Min),
            GateKind.Multiply => Spanning([a.Min * b.Min, a.Min * b.Max, a.Max * b.Min, a.Max * b.Max]),
            GateKind.BitAnd or GateKind.BitOr or GateKind.BitXor => a.Min < 0 || b.Min < 0
                ? Any
                : new(0, AllOnes(a.Max | b.Max)),
            GateKind.Table => Spanning([.. gate.Numbers.Skip(gate.Inputs.Count)]),
            GateKind.MaxFlow => new(0, inputs.Sum(i => Math.Max(0, i.Max))),
            GateKind.Less when a.Max < b.Min => new(1, 1),
            GateKind.Less when a.Min >= b.Max => new(0, 0),
            _ => Boolean,
        };
    }

    private static Interval Hull(IEnumerable<Interval> parts) => new(parts.Min(i => i.Min), parts.Max(i => i.Max));

    private static Interval Spanning(long[] values) => new(values.Min(), values.Max());

    /// <summary>The least number of the form 2^n - 1 that is not below the value. No bitwise result can pass it.</summary>
    private static long AllOnes(long value)
    {
        var ones = 0L;
        while (ones < value)
        {
            ones = (ones << 1) | 1;
        }

        return ones;
    }
}
