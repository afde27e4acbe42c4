namespace Reliability.Compiler.Logic;

/// <summary>Sets of small numbers, a bit for each.</summary>
internal static class Bits
{
    /// <summary>The population count, which .NET Standard lacks.</summary>
    public static int Count(ulong word)
    {
        // Sums of 2, 4 and 8 bits, side by side. The product then gathers the eight bytes in the top one.
        word -= (word >> 1) & 0x5555555555555555UL;
        word = (word & 0x3333333333333333UL) + ((word >> 2) & 0x3333333333333333UL);
        word = (word + (word >> 4)) & 0x0F0F0F0F0F0F0F0FUL;
        return (int)(unchecked(word * 0x0101010101010101UL) >> 56);
    }

    // A shift of 64 bits takes its count modulo 64, which is the member's place within its word.
    public static bool Contains(ulong[] set, int member) => (set[member >> 6] & (1UL << member)) != 0;

    public static void Add(ulong[] set, int member) => set[member >> 6] |= 1UL << member;

    /// <summary>A length that is enough for a set of the numbers below <paramref name="count"/>.</summary>
    public static int WordsFor(int count) => (count >> 6) + 1;

    public static void UnionWith(ulong[] set, ulong[] other)
    {
        for (var word = 0; word < set.Length; word++)
        {
            set[word] |= other[word];
        }
    }

    public static void IntersectWith(ulong[] set, ulong[] other)
    {
        for (var word = 0; word < set.Length; word++)
        {
            set[word] &= other[word];
        }
    }
}
