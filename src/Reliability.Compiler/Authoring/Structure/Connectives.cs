using Reliability.Compiler.Definitions;

namespace Reliability.Compiler.Authoring;

/// <summary>The Boolean connectives that are made of those in <see cref="GateBuilder"/>.</summary>
internal static class Connectives
{
    public static int Nand(this GateBuilder gates, int[] inputs) => gates.Not(gates.And(inputs));

    public static int Nor(this GateBuilder gates, int[] inputs) => gates.Not(gates.Or(inputs));

    public static int Imply(this GateBuilder gates, int premise, int conclusion) =>
        gates.Or(gates.Not(premise), conclusion);

    /// <summary>True when an odd number of the inputs are.</summary>
    public static int Xor(this GateBuilder gates, int[] inputs) =>
        inputs.Length == 1 ? inputs[0] : gates.Add(GateKind.Parity, inputs);

    /// <summary>The chain a ⇔ b ⇔ c, which is associative. It does not mean that all are equal.</summary>
    public static int Iff(this GateBuilder gates, int[] inputs)
    {
        // a ⇔ b is not (a xor b), so each of the n - 1 links turns the parity over.
        var parity = gates.Xor(inputs);
        return inputs.Length % 2 == 0 ? gates.Not(parity) : parity;
    }
}
