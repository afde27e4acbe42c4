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

        var same = x.Root == y.Root && x.Leaves.Length == y.Leaves.Length && x.Terms.Length == y.Terms.Length;
        for (var index = 0; same && index < x.Terms.Length; index++)
        {
            same =
                index < x.Leaves.Length ? Same(x.Leaves[index], y.Leaves[index]) : Same(x.Terms[index], y.Terms[index]);
        }

        return same;
    }

    public int GetHashCode(ModuleLogic module)
    {
        var hash = module.Root;
        for (var index = 0; index < module.Terms.Length; index++)
        {
            var (term, isLeaf) = (module.Terms[index], index < module.Leaves.Length);
            var own = isLeaf
                ? module.Leaves[index].Rank
                : term.Numbers.Aggregate((int)term.Kind, (sum, number) => unchecked((31 * sum) + number.GetHashCode()));
            hash = unchecked(
                (int)(Hashing.Of(hash, own, Hashing.Digest(isLeaf ? module.Leaves[index].Values : term.Inputs)) >> 32)
            );
        }

        return hash;
    }

    private static bool Same(Leaf x, Leaf y) => x.Rank == y.Rank && x.Values.AsSpan().SequenceEqual(y.Values);

    private static bool Same(Term x, Term y) =>
        x.Kind == y.Kind
        && x.Inputs.AsSpan().SequenceEqual(y.Inputs)
        && x.Numbers.AsSpan().SequenceEqual(y.Numbers)
        && x.Network == y.Network;
}
