using System.ComponentModel;

namespace Reliability.CompilerServices;

/// <summary>The bodies of the blocks that attributes declare. A Boolean member is 0 or 1.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Blocks
{
    /// <summary>The least member.</summary>
    public static int Min(ReadOnlySpan<int> members)
    {
        var least = int.MaxValue;
        foreach (var member in members)
        {
            least = Math.Min(least, member);
        }

        return least;
    }

    /// <summary>The greatest member.</summary>
    public static int Max(ReadOnlySpan<int> members)
    {
        var greatest = int.MinValue;
        foreach (var member in members)
        {
            greatest = Math.Max(greatest, member);
        }

        return greatest;
    }

    /// <summary>The total.</summary>
    public static int Sum(ReadOnlySpan<int> members)
    {
        var sum = 0;
        foreach (var member in members)
        {
            sum += member;
        }

        return sum;
    }

    /// <summary>The weighted total.</summary>
    public static long Sum(ReadOnlySpan<long> weights, ReadOnlySpan<int> members)
    {
        var sum = 0L;
        for (var i = 0; i < members.Length; i++)
        {
            sum += weights[i] * members[i];
        }

        return sum;
    }

    /// <summary>Whether a sum lies within inclusive bounds.</summary>
    public static bool Within(long sum, long least, long most) => least <= sum && sum <= most;

    /// <summary>The k-th largest member. The members are reordered.</summary>
    public static int KthLargest(int k, Span<int> members)
    {
        members.Sort();
        return members[^k];
    }

    /// <summary>The entry of a truth vector, whose last member changes fastest.</summary>
    public static int Lookup(ReadOnlySpan<int> sizes, ReadOnlySpan<int> values, ReadOnlySpan<int> members)
    {
        var index = 0;
        for (var i = 0; i < members.Length; i++)
        {
            if ((uint)members[i] >= (uint)sizes[i])
            {
                throw new InvalidOperationException(
                    $"Member {i} of the truth vector is in none of its {sizes[i]} states."
                );
            }

            index = (index * sizes[i]) + members[i];
        }

        return values[index];
    }
}
