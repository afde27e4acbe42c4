namespace Reliability.Core.Analysis;

/// <summary>Maps pairs of non-negative numbers to a number.</summary>
internal sealed class PairTable
{
    private Entry[] _entries = new Entry[16];

    public int Count { get; private set; }

    /// <summary>31 bits from the top of a product, where two large odd multipliers have mixed both numbers best.</summary>
    public static int Hash(int first, int second) =>
        (int)(unchecked((((ulong)first * 0x9E3779B97F4A7C15UL) ^ (ulong)second) * 0xD6E8FEB86659FD93UL) >> 33);

    public bool TryGet(int first, int second, out int value)
    {
        ref var entry = ref Find(first + 1, second);
        value = entry.Value;
        return !entry.IsEmpty;
    }

    /// <summary>Adds a pair that is not yet there.</summary>
    public void Add(int first, int second, int value)
    {
        Find(first + 1, second) = new(first + 1, second, value);
        Count++;

        // Past five eighths full, the runs that linear probing has to search grow quickly.
        if (Count > _entries.Length / 8 * 5)
        {
            var old = _entries;
            _entries = new Entry[2 * old.Length];
            foreach (var entry in old)
            {
                if (!entry.IsEmpty)
                {
                    Find(entry.FirstPlusOne, entry.Second) = entry;
                }
            }
        }
    }

    /// <summary>The pair's entry, or the empty one where it belongs.</summary>
    private ref Entry Find(int firstPlusOne, int second)
    {
        var entries = _entries;
        var mask = entries.Length - 1;
        var index = Hash(firstPlusOne, second) & mask;
        while (
            !entries[index].IsEmpty && (entries[index].FirstPlusOne != firstPlusOne || entries[index].Second != second)
        )
        {
            index = (index + 1) & mask;
        }

        return ref entries[index];
    }

    /// <summary>The first number is stored plus one, so that a new array is all empty entries.</summary>
    private readonly record struct Entry(int FirstPlusOne, int Second, int Value)
    {
        public bool IsEmpty => FirstPlusOne == 0;
    }
}
