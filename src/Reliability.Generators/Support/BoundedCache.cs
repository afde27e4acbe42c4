namespace Reliability.Generators.Support;

/// <summary>A thread-safe cache that drops what was used longest ago. The newest entry stays whatever it weighs.</summary>
internal sealed class BoundedCache<TKey, TValue>(int mostEntries, long mostWeight, Func<TKey, TValue, long> weigh)
    where TKey : notnull
{
    private readonly Dictionary<HashedKey, LinkedListNode<Entry>> _entries = [];

    /// <summary>The entry that was used last comes first.</summary>
    private readonly LinkedList<Entry> _byUse = [];
    private long _weight;

    /// <summary>Creates the value outside the lock, so one slow model holds up no other and can be cancelled.</summary>
    public TValue GetOrAdd(TKey key, Func<TValue> create)
    {
        var hashed = new HashedKey(key.GetHashCode(), key);
        lock (_entries)
        {
            if (_entries.TryGetValue(hashed, out var known))
            {
                _byUse.Remove(known);
                _byUse.AddFirst(known);
                return known.Value.Value;
            }
        }

        var value = create();
        lock (_entries)
        {
            // If another thread was faster, its value wins, so that all callers share one instance.
            if (_entries.TryGetValue(hashed, out var raced))
            {
                return raced.Value.Value;
            }

            var entry = new Entry(hashed, value, weigh(key, value));
            _entries.Add(hashed, _byUse.AddFirst(entry));
            _weight += entry.Weight;
            Evict();
            return value;
        }
    }

    private void Evict()
    {
        while (_byUse.Count > 1 && (_byUse.Count > mostEntries || _weight > mostWeight))
        {
            var oldest = _byUse.Last.Value;
            _entries.Remove(oldest.Key);
            _weight -= oldest.Weight;
            _byUse.RemoveLast();
        }
    }

    /// <summary>A key can be a whole structure, so it is hashed once, outside the lock.</summary>
    private readonly record struct HashedKey(int Hash, TKey Key)
    {
        public override int GetHashCode() => Hash;
    }

    private readonly record struct Entry(HashedKey Key, TValue Value, long Weight);
}
