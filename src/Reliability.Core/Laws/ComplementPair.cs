namespace Reliability.Core.Laws;

/// <summary>
/// A number and one minus it. For a lifetime law these are the failure and survival probabilities, each with all its
/// digits.
/// </summary>
internal readonly record struct ComplementPair(double Value, double Complement)
{
    public static ComplementPair Undefined => new(double.NaN, double.NaN);

    public ComplementPair Swapped => new(Complement, Value);

    public static ComplementPair Of(double value) => new(value, 1 - value);
}
