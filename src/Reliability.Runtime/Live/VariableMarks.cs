using System.Numerics;
using System.Runtime.CompilerServices;

namespace Reliability.Live;

/// <summary>A set of variables as bits, which gives them back in declaration order without sorting.</summary>
internal readonly ref struct VariableMarks
{
    private const int WordBits = 32;

    private readonly Span<int> _words;

    /// <summary>An empty set, in exactly <see cref="Length"/> numbers.</summary>
    public VariableMarks(Span<int> memory)
    {
        _words = memory;
        memory.Clear();
    }

    public static int Length(int variables) => (variables + WordBits - 1) / WordBits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Mark(int variable) => _words[(int)((uint)variable / WordBits)] |= 1 << (variable & (WordBits - 1));

    /// <summary>Writes as many of their components as fit, and returns how many there are.</summary>
    public int List(ComponentInfo[] byVariable, Span<ComponentInfo> results)
    {
        var count = 0;
        for (var word = 0; word < _words.Length; word++)
        {
            var bits = (uint)_words[word];
            while (bits != 0 && count < results.Length)
            {
                results[count++] = byVariable[(word * WordBits) + BitOperations.TrailingZeroCount(bits)];
                bits &= bits - 1;
            }

            count += BitOperations.PopCount(bits);
        }

        return count;
    }
}
