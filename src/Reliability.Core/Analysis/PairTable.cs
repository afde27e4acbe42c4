namespace Reliability.Core.Analysis;

/// <summary>Maps pairs of non-negative numbers to a number.</summary>
internal sealed class PairTable
{
    private Entry[] _entries = new Entry[16];

    public int Count { get; private set; }

    public static int Hash(int first, int second) =>
        (int)(unchecked((((ulong)first * 0x9E3779B97F4A7C15UL) ^ (ulong)second) * 0xD6E8FEB86659FD93UL) >> 33);

    public bool TryGet(int first, int second, out int value)
    {
        ref var entry = ref Find(first + 1, second);
        value = entry.Value;
        return entry.FirstPlusOne != 0;
    }

    /// <summary>Adds a pair that is not yet there.</summary>
    public void Add(int first, int second, int value)
    {
        Find(first + 1, second) = new(first + 1, second, value);
        if (++Count > _entries.Length / 8 * 5)
        {
            var old = _entries;
            _entries = new Entry[2 * old.Length];
            foreach (var entry in old)
            {
                if (entry.FirstPlusOne != 0)
                {
                    Find(entry.FirstPlusOne, entry.Second) = entry;
                }
            }
        }
    }

    private ref Entry Find(int firstPlusOne, int second)
    {
        var entries = _entries;
        var mask = entries.Length - 1;
        var index = Hash(firstPlusOne, second) & mask;
        while (
            entries[index].FirstPlusOne != 0
            && (entries[index].FirstPlusOne != firstPlusOne || entries[index].Second != second)
        )
        {
            index = (index + 1) & mask;
        }

        return ref entries[index];
    }

    private readonly record struct Entry(int FirstPlusOne, int Second, int Value);
}
