using System.Numerics;
using System.Runtime.CompilerServices;

namespace Reliability.Uncertainty;

/// <summary>
/// One deviate's uniform number in each trial, strictly between 0 and 1. It is a hash of the seed, the deviate and the
/// trial, so trials can be run in any order and need no table.
/// </summary>
internal readonly struct UniformStream(long seed, int deviate, int trials, Sampling sampling)
{
    private const ulong Golden = 0x9E3779B97F4A7C15;
    private const double BelowOne = 1 - (1.0 / (1L << 53));
    private const int Rounds = 6;

    private readonly ulong _key = Mix(Mix((ulong)seed + Golden) + ((ulong)deviate * Golden));

    // Narrower halves than 3 bits would leave too few permutations to choose from.
    private readonly int _halfBits = Math.Max(3, (BitOperations.Log2((uint)trials - 1) / 2) + 1);

    public double this[int trial]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var uniform = ((long)(Mix(_key + ((ulong)trial * Golden)) >> 12) + 0.5) * (1.0 / (1L << 52));
            return sampling == Sampling.MonteCarlo ? uniform : Math.Min(BelowOne, (Stratum(trial) + uniform) / trials);
        }
    }

    /// <summary>The finaliser of SplitMix64.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong x)
    {
        x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
        x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
        return x ^ (x >> 31);
    }

    /// <summary>A random permutation of the trials: a Feistel network over a power of four, applied again until it lands in range.</summary>
    private int Stratum(int trial)
    {
        var value = (ulong)trial;
        do
        {
            var (left, right) = (value >> _halfBits, value & ((1UL << _halfBits) - 1));
            for (var round = 0UL; round < Rounds; round++)
            {
                (left, right) = (right, left ^ (Mix(~_key + (((round << 32) | right) * Golden)) >> (64 - _halfBits)));
            }

            value = (left << _halfBits) | right;
        } while (value >= (ulong)trials);
        return (int)value;
    }
}
