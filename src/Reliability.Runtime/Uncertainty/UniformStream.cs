using System.Numerics;
using System.Runtime.CompilerServices;

namespace Reliability.Uncertainty;

/// <summary>
/// One deviate's uniform number in each trial, strictly between 0 and 1. It is a hash of the seed, the deviate and the
/// trial, so trials can be run in any order and need no table.
/// </summary>
internal readonly struct UniformStream(long seed, int deviate, int trials, Sampling sampling)
{
    /// <summary>2^64 over the golden ratio: the increment of SplitMix64, which spreads consecutive counters.</summary>
    private const ulong Golden = 0x9E3779B97F4A7C15;

    /// <summary>The greatest double below 1.</summary>
    private const double BelowOne = 1 - (1.0 / (1L << 53));

    /// <summary>The bits of a hash that make a uniform number. One more holds the half that keeps it off 0 and 1.</summary>
    private const int UniformBits = 52;

    /// <summary>Of the Feistel network. More rounds mix better and cost a hash each.</summary>
    private const int Rounds = 6;

    private readonly ulong _key = Mix(Mix((ulong)seed + Golden) + ((ulong)deviate * Golden));

    // Narrower halves than 3 bits would leave too few permutations to choose from.
    private readonly int _halfBits = Math.Max(3, (BitOperations.Log2((uint)trials - 1) / 2) + 1);

    public double this[int trial]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var hash = Mix(_key + ((ulong)trial * Golden));
            var cell = (long)(hash >> (64 - UniformBits));
            var uniform = (cell + 0.5) * (1.0 / (1L << UniformBits));

            // In a Latin hypercube the number is a place within the trial's stratum. In the last, it can round up to 1.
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

    /// <summary>
    /// A random permutation of the trials: a Feistel network over a power of four, applied again until it lands in range.
    /// </summary>
    private int Stratum(int trial)
    {
        var value = (ulong)trial;
        do
        {
            var left = value >> _halfBits;
            var right = value & ((1UL << _halfBits) - 1);
            for (var round = 0UL; round < Rounds; round++)
            {
                // The inverted key keeps these hashes apart from those of the uniform numbers.
                var counter = (round << 32) | right;
                var hash = Mix(~_key + (counter * Golden));
                left ^= hash >> (64 - _halfBits);
                (left, right) = (right, left);
            }

            value = (left << _halfBits) | right;
        } while (value >= (ulong)trials);
        return (int)value;
    }
}
