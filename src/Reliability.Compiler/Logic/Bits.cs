namespace Reliability.Compiler.Logic;

internal static class Bits
{
    /// <summary>The population count, which .NET Standard lacks.</summary>
    public static int Count(ulong word)
    {
        word -= (word >> 1) & 0x5555555555555555UL;
        word = (word & 0x3333333333333333UL) + ((word >> 2) & 0x3333333333333333UL);
        return (int)(unchecked(((word + (word >> 4)) & 0x0F0F0F0F0F0F0F0FUL) * 0x0101010101010101UL) >> 56);
    }
}
