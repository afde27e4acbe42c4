namespace Reliability.Compiler.Bounding;

/// <summary>The probabilities of false and of true. Neither is taken as one minus the other, so a rare one keeps its digits.</summary>
internal readonly record struct Chances(double False, double True)
{
    /// <summary>How much likelier the second is to be true than the first, from whichever side has the digits.</summary>
    public static double Gain(Chances from, Chances to) =>
        from.True < from.False ? to.True - from.True : from.False - to.False;

    public double Of(bool value) => value ? True : False;

    public Chances Not() => new(True, False);
}
