using Reliability.Core.Structure;

namespace Reliability.Core.Arithmetic;

/// <summary>
/// A whole Boolean module that a kernel of its own evaluates faster than its sums would be. The first two results are
/// the module's probabilities of false and of true.
/// </summary>
/// <param name="Operands">For each input, the values that hold its probability of false and of true.</param>
/// <param name="WithDerivatives">The results go on with the derivatives of the probability of true.</param>
internal abstract record SpecialForm(int[] Operands, bool WithDerivatives)
{
    public int Inputs => Operands.Length / 2;

    public abstract int Results { get; }
}

/// <summary>
/// The gradient of a wide module of two-state inputs, two numbers to an instruction. Its derivatives come from subtraction:
/// for each input there is the derivative, then the sum that was subtracted from.
/// </summary>
internal sealed record WideForm(Module Module, int[] Operands) : SpecialForm(Operands, WithDerivatives: true)
{
    /// <summary>The kernel has a fixed cost for each input and pads its nodes to an even number, which only width repays.</summary>
    private const int LeastMeanWidth = 3;

    /// <summary>The kernel also sets up its terminals on every call, which a small module does not repay.</summary>
    private const int LeastNodes = 48;

    public override int Results => 2 + (2 * Inputs);

    public static bool Suits(Module module) =>
        module.NodeCount >= Math.Max(LeastNodes, LeastMeanWidth * module.Inputs.Length)
        && module.InputStates.All(states => states == 2);
}
