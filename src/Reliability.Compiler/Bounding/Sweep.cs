using Reliability.Compiler.Networks;

namespace Reliability.Compiler.Bounding;

/// <summary>
/// A Boolean gate of many inputs that never falls as one rises. It is decided an input at a time, and remembers the inputs
/// so far as a tuple of integers that starts empty.
/// </summary>
/// <param name="inputs">In the order in which they are decided; at least one.</param>
internal abstract class Sweep(Ladder[] inputs)
{
    /// <summary>In place of a state that is given up.</summary>
    public const int Dropped = -1;

    public Ladder[] Inputs => inputs;

    /// <summary>Is told of each input in turn, from the first.</summary>
    public abstract void Begin(int step);

    /// <summary>The gate's value if this value of the current input settles it, as the last must; otherwise the next state.</summary>
    public abstract bool? Next(ReadOnlySpan<int> state, long value, out ReadOnlySpan<int> next);

    /// <summary>
    /// For each state: itself if it is kept, a kept one that leads to the wanted result only where it does too, or
    /// <see cref="Dropped"/>.
    /// </summary>
    /// <param name="states">Those after one input.</param>
    /// <param name="reach">How much each matters.</param>
    /// <param name="tolerance">What matters less than this may be lost.</param>
    /// <param name="wanted">The result that must never be given wrongly.</param>
    public virtual int[] Thin(StateTable states, List<double> reach, double tolerance, bool wanted) =>
        [.. reach.Select((own, state) => own < tolerance ? Dropped : state)];
}
