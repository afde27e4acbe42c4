using Reliability.Core.Numbers;

namespace Reliability.Numbers;

/// <summary>A mistake in data from outside the program, and where in them it is.</summary>
internal sealed record BindingFault(string Where, string Message);

/// <summary>Sets many parameters from a source whose order means nothing, such as a configuration or a table.</summary>
/// <remarks>
/// An array is set before its elements, and a number before its distribution. A number that is given twice, in any
/// spelling, is a mistake. The case of a name's letters is forgiven where that leaves no doubt.
/// </remarks>
/// <param name="parameters">What is set.</param>
/// <param name="sourceOf">What a report calls the source of the number at a place.</param>
internal sealed class ParameterBinder(ParameterSet parameters, Func<string, string>? sourceOf = null)
{
    /// <summary>A message lists up to this many faults.</summary>
    private const int MostListed = 20;

    private readonly List<Entry> _entries = [];
    private readonly List<(int Position, BindingFault Fault)> _faults = [];
    private int _count;

    /// <summary>One text for all the faults.</summary>
    public static string Describe(IReadOnlyList<BindingFault> faults)
    {
        var lines = faults.Take(MostListed).Select(fault => $"{fault.Where}: {fault.Message}");
        return string.Join(
            Environment.NewLine,
            faults.Count > MostListed ? lines.Append($"There are {faults.Count - MostListed} more.") : lines
        );
    }

    /// <param name="where">What a message calls the place, such as "row 7".</param>
    /// <param name="name">The parameter.</param>
    /// <param name="value">Null is allowed only for the mission time.</param>
    public void Add(string where, string name, double? value)
    {
        if (Find(where, name, isUncertainty: false) is not { } address)
        {
            return;
        }

        if (value is null && !address.IsMissionTime)
        {
            Fail(where, $"'{name}' has no value. Give a number, or leave it out.");
            return;
        }

        _entries.Add(new(_count++, where, name, address, value, Distribution: null));
    }

    public void AddTruth(string where, string name, bool value)
    {
        if (Find(where, name, isUncertainty: false) is not { } address)
        {
            return;
        }

        if (NumberTraits.TakesTruth(address))
        {
            Add(where, name, value ? 1 : 0);
        }
        else
        {
            Fail(where, $"'{name}' takes a number, not true or false.");
        }
    }

    /// <summary>As <see cref="ParameterSet.SetUncertainty"/>.</summary>
    public void AddUncertainty(string where, string name, Distribution distribution, double spread)
    {
        if (Find(where, name, isUncertainty: true) is { } address)
        {
            _entries.Add(new(_count++, where, name, address, spread, (DistributionKind)distribution));
        }
    }

    /// <summary>Notes a mistake that the caller has found, so that nothing is set.</summary>
    public void Fail(string where, string message) => _faults.Add((_count++, new(where, message)));

    /// <summary>Sets all the numbers or, if there is any fault, none. The faults are in the order of the source.</summary>
    public IReadOnlyList<BindingFault> Apply()
    {
        var values = parameters.Values.Copy();
        var repeated = FindRepeated();
        var ordered = _entries
            .Except(repeated)
            .OrderBy(entry => entry.IsOfDistribution)
            .ThenByDescending(entry => entry.Address.Owners.Length);
        var sources = values.Sources?.ToDictionary() ?? [];
        foreach (var entry in ordered)
        {
            try
            {
                Set(values, entry);
                NoteSource(values, entry, sources);
            }
            catch (NumberException fault)
            {
                _faults.Add((entry.Position, new(entry.Where, fault.Message)));
            }
        }

        if (_faults.Count == 0)
        {
            values.Sources = sources;
            parameters.Values.CopyFrom(values);
        }

        return [.. _faults.OrderBy(fault => fault.Position).Select(fault => fault.Fault).Distinct()];
    }

    private static void Set(NumberValues values, Entry entry)
    {
        // A wider name may have given the owner another law since this name was looked up.
        var address = entry.Address;
        foreach (var owner in address.Owners)
        {
            if (!RecipeEdits.KeysOf(values.Recipes[owner], values.Index.VariableOf(owner)).Contains(address.Key))
            {
                throw new NumberException(values.Names.WhyUnknown(values.NameOf(owner, address.Key)));
            }
        }

        if (entry.Value is not { } value)
        {
            values.MissionTime = null;
        }
        else if (entry.Distribution is { } distribution)
        {
            values.SetUncertainty(address, distribution, value);
        }
        else
        {
            values.Set(address, value);
        }
    }

    private void NoteSource(NumberValues values, Entry entry, Dictionary<(int, string), NumberSource> sources)
    {
        if (sourceOf?.Invoke(entry.Where) is not { } place)
        {
            return;
        }

        foreach (var owner in entry.Address.Owners)
        {
            var recipe = values.Recipes[owner];
            if (RecipeEdits.Find(recipe, entry.Address.Key) is not { } number)
            {
                continue;
            }

            var key = (owner, RecipeEdits.MeaningOf(recipe, number.Key));
            if (!entry.IsOfDistribution)
            {
                sources[key] = new(number, place);
            }
            else if (sources.GetValueOrDefault(key) is { } ofValue && ofValue.Number.Value.Equals(number.Value))
            {
                // The value keeps the source that it has.
                var both = ofValue.Place.EndsWith(place, StringComparison.Ordinal)
                    ? ofValue.Place
                    : $"{ofValue.Place}; its distribution from {place}";
                sources[key] = new(number, both);
            }
        }
    }

    private NumberAddress? Find(string where, string name, bool isUncertainty)
    {
        var full = parameters.FullName(name);
        NumberAddress? Among(NumberNames names) => isUncertainty ? names.FindNumberOrList(full) : names.Find(full);

        var values = parameters.Values;
        var address = Among(values.Names) ?? Among(new(values.Index, values.Recipes, ignoreCase: true));
        if (address is null)
        {
            Fail(where, values.Names.WhyUnknown(full));
        }

        return address;
    }

    /// <summary>Reports and returns each entry that says again, or contradicts, what an earlier one of the same reach says.</summary>
    private List<Entry> FindRepeated()
    {
        var repeated = new List<Entry>();
        var earlier = new Dictionary<(int Owner, int Reach, bool IsOfDistribution), List<Entry>>();
        foreach (var entry in _entries)
        {
            Entry? rival = null;
            foreach (var owner in entry.Address.Owners.DefaultIfEmpty(-1))
            {
                var key = (owner, entry.Address.Owners.Length, entry.IsOfDistribution);
                earlier.TryAdd(key, []);
                rival ??= earlier[key]
                    .Find(other => owner < 0 || Clash(parameters.Values.Recipes[owner], entry, other));
                earlier[key].Add(entry);
            }

            if (rival is not null)
            {
                var fault =
                    rival.Name == entry.Name ? "is given twice, here and" : $"gives the same thing as '{rival.Name}'";
                _faults.Add((entry.Position, new(entry.Where, $"'{entry.Name}' {fault} at {rival.Where}. Keep one.")));
                repeated.Add(entry);
            }
        }

        return repeated;
    }

    /// <summary>A probability is a whole law, so no other number of the owner goes with it.</summary>
    private static bool Clash(Recipe recipe, Entry one, Entry other)
    {
        var first = RecipeEdits.MeaningOf(recipe, one.Address.Key);
        var second = RecipeEdits.MeaningOf(recipe, other.Address.Key);
        bool IsInList(string key) => key.StartsWith(NumberKeys.Probabilities, StringComparison.Ordinal);
        return first == second
            || first == NumberKeys.Probability
            || second == NumberKeys.Probability
            || IsInList(first) != IsInList(second);
    }

    private sealed record Entry(
        int Position,
        string Where,
        string Name,
        NumberAddress Address,
        double? Value,
        DistributionKind? Distribution
    )
    {
        public bool IsOfDistribution => Distribution is not null || Address.Spread is not null;
    }
}
