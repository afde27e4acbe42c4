using Reliability.Compiler.Logic;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Construction;

/// <summary>Compares modules apart from which variables they read, so that copies of a subsystem are built once.</summary>
internal sealed class SameModule : IEqualityComparer<ModuleLogic>
{
    public bool Equals(ModuleLogic? x, ModuleLogic? y)
    {
        if (x is null || y is null)
        {
            return x == y;
        }

        if (x.Root != y.Root || x.Leaves.Length != y.Leaves.Length || x.Terms.Length != y.Terms.Length)
        {
            return false;
        }

        for (var index = 0; index < x.Terms.Length; index++)
        {
            var isLeaf = index < x.Leaves.Length;
            var isSame = isLeaf ? Same(x.Leaves[index], y.Leaves[index]) : Same(x.Terms[index], y.Terms[index]);
            if (!isSame)
            {
                return false;
            }
        }

        return true;
    }

    public int GetHashCode(ModuleLogic module)
    {
        var hash = module.Root;
        foreach (var leaf in module.Leaves)
        {
            hash = Mix(hash, leaf.Rank, leaf.Values);
        }

        for (var index = module.Leaves.Length; index < module.Terms.Length; index++)
        {
            var term = module.Terms[index];
            var own = term.Numbers.Aggregate((int)term.Kind, (sum, number) =>
                unchecked((31 * sum) + number.GetHashCode())
            );
            hash = Mix(hash, own, term.Inputs);
        }

        return hash;
    }

    private static int Mix(int hash, int own, int[] items) =>
        unchecked((int)(Hashing.Of(hash, own, Hashing.Digest(items)) >> 32));

    /// <summary>The rank counts, because a copy whose leaves are pinned otherwise needs another order.</summary>
    private static bool Same(Leaf x, Leaf y) => x.Rank == y.Rank && x.Values.AsSpan().SequenceEqual(y.Values);

    private static bool Same(Term x, Term y) =>
        x.Kind == y.Kind
        && x.Inputs.AsSpan().SequenceEqual(y.Inputs)
        && x.Numbers.AsSpan().SequenceEqual(y.Numbers)
        && x.Network == y.Network;
}
