namespace Reliability.Compiler.Networks;

/// <summary>
/// Where an edge of a sweep leads: to a state of the next step, or to the term's value. There may be millions, so it is
/// packed into one integer. Neither is ever negative, and a value is stored as its complement.
/// </summary>
internal readonly record struct Target(int Packed)
{
    public bool IsState => Packed >= 0;

    public int State => Packed;

    public int Value => ~Packed;

    public static Target OfState(int state) => new(state);

    public static Target OfValue(int value) => new(~value);
}
