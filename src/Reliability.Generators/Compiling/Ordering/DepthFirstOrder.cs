using Reliability.Generators.Compiling.Building;
using Reliability.Generators.Compiling.Circuits;

namespace Reliability.Generators.Compiling.Ordering;

internal static class DepthFirstOrder
{
    /// <summary>The leaves as a walk meets them when it takes a term's own leaves first.</summary>
    public static int[] Of(ModuleCircuit circuit)
    {
        var (order, seen, pending) = (new List<int>(), new bool[circuit.Terms.Length], new Stack<int>([Literal.TermOf(circuit.Root)]));
        while (pending.Count > 0)
        {
            var index = pending.Pop();
            if (seen[index])
            {
                continue;
            }

            seen[index] = true;
            if (index < circuit.Leaves.Length)
            {
                order.Add(index);
            }

            foreach (var input in circuit.Terms[index].Inputs.Select(Literal.TermOf).OrderBy(input => input >= circuit.Leaves.Length).Reverse())
            {
                pending.Push(input);
            }
        }

        return [.. order.OrderBy(leaf => circuit.Leaves[leaf].Rank)];
    }
}
