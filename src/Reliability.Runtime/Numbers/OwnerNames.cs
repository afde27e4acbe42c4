using System.Text;

namespace Reliability.Numbers;

/// <summary>Finds owners of numbers by name. A name that leaves out an index, as in <c>Trains.Pump</c>, stands for every element.</summary>
internal sealed class OwnerNames
{
    private readonly StringComparison _comparison;
    private readonly Dictionary<string, List<Entry>> _exact;

    // The names that have indexes, by what is left without them.
    private readonly Dictionary<string, List<Entry>> _byStem;

    public OwnerNames(IEnumerable<(string Name, int Owner)> entries, StringComparison comparison)
    {
        _comparison = comparison;
        _exact = new(StringComparer.FromComparison(comparison));
        _byStem = new(_exact.Comparer);
        foreach (var (name, owner) in entries)
        {
            Add(_exact, name, new(name, owner));
            var stem = Stem(name);
            if (stem.Length < name.Length)
            {
                Add(_byStem, stem, new(name, owner));
            }
        }
    }

    /// <summary>The full names, and those of the arrays.</summary>
    public IEnumerable<string> All => _exact.Keys.Concat(_byStem.Keys);

    /// <summary>None if the name is unknown, or if it fits several that differ only in their letters' case.</summary>
    public int[] Find(string name)
    {
        if (_exact.TryGetValue(name, out var entries))
        {
            return entries is [var only] ? [only.Owner] : Owners(entries);
        }

        return _byStem.Count > 0 && _byStem.TryGetValue(Stem(name), out entries)
            ? Owners(entries.FindAll(entry => Covers(name, entry.Name)))
            : [];
    }

    private static int[] Owners(List<Entry> entries)
    {
        var isAmbiguous = entries.Select(entry => Stem(entry.Name)).Distinct().Count() > 1;
        return isAmbiguous ? [] : [.. entries.Select(entry => entry.Owner).Distinct()];
    }

    private static void Add(Dictionary<string, List<Entry>> table, string key, Entry entry)
    {
        if (!table.TryGetValue(key, out var entries))
        {
            entries = [];
            table.Add(key, entries);
        }

        entries.Add(entry);
    }

    /// <summary>The length of the index, such as <c>[12]</c>, that the text starts with; 0 if there is none.</summary>
    private static int IndexLength(ReadOnlySpan<char> text)
    {
        var digits = text is ['[', .. var rest] ? rest.IndexOfAnyExceptInRange('0', '9') : 0;
        return digits > 0 && text[digits + 1] == ']' ? digits + 2 : 0;
    }

    private static string Stem(string name)
    {
        if (!name.Contains('['))
        {
            return name;
        }

        var stem = new StringBuilder();
        var rest = name.AsSpan();
        while (!rest.IsEmpty)
        {
            var index = IndexLength(rest);
            if (index == 0)
            {
                stem.Append(rest[0]);
            }

            rest = rest[Math.Max(1, index)..];
        }

        return stem.ToString();
    }

    /// <summary>Whether every index that the name gives is that of the full name. The two have one stem.</summary>
    private bool Covers(ReadOnlySpan<char> name, ReadOnlySpan<char> full)
    {
        while (!full.IsEmpty)
        {
            var index = IndexLength(full);
            var step = Math.Max(1, index);
            var isLeftOut = index > 0 && IndexLength(name) == 0;
            if (!isLeftOut && !name.StartsWith(full[..step], _comparison))
            {
                return false;
            }

            name = isLeftOut ? name : name[step..];
            full = full[step..];
        }

        return name.IsEmpty;
    }

    private readonly record struct Entry(string Name, int Owner);
}
