using Reliability.Core.Primitives;

namespace Reliability.Core.Structure;

/// <summary>Numbers distinct integer tuples from 0 in the order that they arrive.</summary>
internal sealed class TupleTable
{
    /// <summary>Bounds the memory of long tuples: a full table may hold this many numbers for each.</summary>
    private const int MostMeanLength = 8;

    /// <summary>A bucket holds a tuple's number plus one, so that a new array is all empty.</summary>
    private const int EmptyBucket = 0;

    /// <summary>2^64 over the golden ratio. Multiplying by it spreads small numbers over the high bits.</summary>
    private const ulong HashMultiplier = 0x9E3779B97F4A7C15UL;

    // The tuples lie end to end: tuple i runs from _starts[i] up to _starts[i + 1].
    private int[] _items = new int[16];
    private int[] _starts = new int[8];
    private int[] _buckets = new int[16];

    public int Count { get; private set; }

    public ReadOnlySpan<int> this[int index] => _items.AsSpan(_starts[index], _starts[index + 1] - _starts[index]);

    /// <exception cref="InvalidOperationException">The table has outgrown <see cref="Limits.DerivedNodes"/>.</exception>
    public int Add(ReadOnlySpan<int> tuple)
    {
        var bucket = Find(tuple);
        if (_buckets[bucket] != EmptyBucket)
        {
            return _buckets[bucket] - 1;
        }

        var end = _starts[Count] + tuple.Length;
        if (Count >= Limits.DerivedNodes || end > MostMeanLength * Limits.DerivedNodes)
        {
            throw SpentBudget.Exception(
                FormattableString.Invariant(
                    $"This analysis needs a diagram of more than {Limits.DerivedNodes:N0} nodes. "
                ) + "Analyse a part of the model, or use fewer states."
            );
        }

        if (end > _items.Length)
        {
            Array.Resize(ref _items, 2 * end);
        }

        if (Count + 2 > _starts.Length)
        {
            Array.Resize(ref _starts, 2 * _starts.Length);
        }

        tuple.CopyTo(_items.AsSpan(_starts[Count]));
        Count++;
        _starts[Count] = end;
        _buckets[bucket] = Count;

        // Linear probing stays short while at most half of the buckets are taken.
        if (2 * Count > _buckets.Length)
        {
            DoubleBuckets();
        }

        return Count - 1;
    }

    private void DoubleBuckets()
    {
        _buckets = new int[2 * _buckets.Length];
        for (var index = 0; index < Count; index++)
        {
            _buckets[Find(this[index])] = index + 1;
        }
    }

    /// <summary>The bucket that holds the tuple, or the empty one where it belongs.</summary>
    private int Find(ReadOnlySpan<int> tuple)
    {
        var hash = 0UL;
        foreach (var item in tuple)
        {
            hash = unchecked(((hash >> 29) ^ hash ^ (uint)item) + 1) * HashMultiplier;
        }

        var mask = _buckets.Length - 1;
        var bucket = (int)(hash >> 33) & mask;
        while (_buckets[bucket] != EmptyBucket && !this[_buckets[bucket] - 1].SequenceEqual(tuple))
        {
            bucket = (bucket + 1) & mask;
        }

        return bucket;
    }
}
