using Reliability.Core.Primitives;

namespace Reliability.Core.Structure;

/// <summary>Numbers distinct integer tuples from 0 in the order that they arrive.</summary>
internal sealed class TupleTable
{
    private int[] _items = new int[16];
    private int[] _starts = new int[8];
    private int[] _buckets = new int[16];

    public int Count { get; private set; }

    public ReadOnlySpan<int> this[int index] => _items.AsSpan(_starts[index], _starts[index + 1] - _starts[index]);

    /// <exception cref="InvalidOperationException">The table has outgrown <see cref="Limits.DerivedNodes"/>.</exception>
    public int Add(ReadOnlySpan<int> tuple)
    {
        var bucket = Find(tuple);
        if (_buckets[bucket] != 0)
        {
            return _buckets[bucket] - 1;
        }

        var end = _starts[Count] + tuple.Length;
        if (Count >= Limits.DerivedNodes || end > 8 * Limits.DerivedNodes)
        {
            throw new InvalidOperationException(
                FormattableString.Invariant(
                    $"This analysis needs a diagram of more than {Limits.DerivedNodes:N0} nodes. Analyse a part of the model, or use fewer states."
                )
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
        _starts[++Count] = end;
        _buckets[bucket] = Count;
        if (2 * Count > _buckets.Length)
        {
            _buckets = new int[2 * _buckets.Length];
            for (var index = 0; index < Count; index++)
            {
                _buckets[Find(this[index])] = index + 1;
            }
        }

        return Count - 1;
    }

    private int Find(ReadOnlySpan<int> tuple)
    {
        var hash = 0UL;
        foreach (var item in tuple)
        {
            hash = unchecked(((hash >> 29) ^ hash ^ (uint)item) + 1) * 0x9E3779B97F4A7C15UL;
        }

        var mask = _buckets.Length - 1;
        var bucket = (int)(hash >> 33) & mask;
        while (_buckets[bucket] != 0 && !this[_buckets[bucket] - 1].SequenceEqual(tuple))
        {
            bucket = (bucket + 1) & mask;
        }

        return bucket;
    }
}
