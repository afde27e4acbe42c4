using Reliability.Compiler.Logic;

namespace Reliability.Compiler.Bounding;

/// <summary>The levels whose bits, by being set, may raise a literal's exact function, and those that may lower it.</summary>
internal readonly record struct Trends(ulong[] Raising, ulong[] Lowering)
{
    public static Trends None(int levels) => new(new ulong[Bits.WordsFor(levels)], new ulong[Bits.WordsFor(levels)]);

    public Trends Not() => new(Lowering, Raising);

    /// <summary>The value of a level's bit at which the function is never higher than at the other; null if none is known.</summary>
    public bool? WeakValue(int level)
    {
        if (!Bits.Contains(Lowering, level))
        {
            return false;
        }

        return Bits.Contains(Raising, level) ? null : true;
    }

    public void Include(Trends other)
    {
        Bits.UnionWith(Raising, other.Raising);
        Bits.UnionWith(Lowering, other.Lowering);
    }
}
