namespace Reliability.Data;

/// <summary>A number and one minus it. For a lifetime law these are the failure and survival probabilities, each with all its digits.</summary>
internal readonly record struct Chance(double Value, double Complement)
{
    public static Chance Undefined => new(double.NaN, double.NaN);

    public Chance Swapped => new(Complement, Value);

    public static Chance Of(double value) => new(value, 1 - value);
}

/// <summary>How time and repair enter a law.</summary>
internal enum Regime
{
    WithRepair,
    WithoutRepair,
    LongRun,
}
