using Reliability.Core.Description;
using Reliability.Core.Numbers;
using Reliability.Core.Primitives;

namespace Reliability.Numbers;

/// <summary>What a parameter's name stands for: one number of some owners, or the spread of that number's distribution.</summary>
/// <param name="Owners">None for the mission time.</param>
/// <param name="Key">The number.</param>
/// <param name="Spread">Null for the number itself.</param>
internal readonly record struct NumberAddress(int[] Owners, string Key, SpreadKind? Spread = null)
{
    public bool IsMissionTime => Owners.Length == 0;
}

/// <summary>Reads the names of parameters, given what the recipes are now.</summary>
internal readonly struct NumberNames(NumberIndex index, Recipe[] recipes, bool ignoreCase = false)
{
    public const string MissionTime = "MissionTime";

    /// <summary>A message lists up to this many keys.</summary>
    private const int MostListed = 12;

    private static readonly SpreadKind[] s_spreads = Enum.GetValues<SpreadKind>();

    private StringComparison Comparison => ignoreCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;

    /// <summary>Null if the name stands for nothing.</summary>
    public NumberAddress? Find(string name)
    {
        if (FindNumber(name) is { } number)
        {
            return number;
        }

        foreach (var spread in s_spreads)
        {
            var ending = $".{spread}";
            if (
                name.EndsWith(ending, Comparison)
                && FindNumberOrList(name[..^ending.Length]) is { IsMissionTime: false } uncertain
            )
            {
                return uncertain with { Spread = spread };
            }
        }

        return null;
    }

    /// <summary>A list of probabilities has one distribution, which stands with its first number.</summary>
    public NumberAddress? FindNumberOrList(string name) =>
        FindNumber(name)
        ?? (name.EndsWith(NumberKeys.Probabilities, Comparison) ? FindNumber(NumberKeys.Element(name, 0)) : null);

    /// <summary>Says why a name stands for nothing, and what may have been meant.</summary>
    public string WhyUnknown(string name)
    {
        var unknown = $"{index.Model.Name} has no parameter '{name}'.";
        if (Find(NumberKeys.Element(name, 0)) is not null)
        {
            return $"{unknown} That is a list: give all its numbers, or name one, as in '{NumberKeys.Element(name, 0)}'.";
        }

        if (OwnersOf(name) is [_, ..] whole)
        {
            return $"{unknown} {WhatOwnerHas(name, whole)}";
        }

        var dot = name.LastIndexOf('.');
        var owner = dot < 0 ? name : name[..dot];
        var key = name[owner.Length..];
        if (dot >= 0 && OwnersOf(owner) is [_, ..] owners)
        {
            // One letter tells some keys apart, so a key that is spelt right is not taken for a slip.
            var isKnown = key[1..] is NumberKeys.Mttf or NumberKeys.Mttr or NumberKeys.Scale or NumberKeys.Shape;
            return !isKnown && Spelling.Nearest(key[1..], KeysOf(owners)) is { } meant
                ? $"{unknown} Did you mean '{owner}.{meant}'?"
                : $"{unknown} {WhatOwnerHas(owner, owners)}";
        }

        var known = index.Names(ignoreCase: false).SelectMany(names => names.All).ToList();
        if (NameHints.OfIndex(name, known) is { } pastEnd)
        {
            return $"{unknown} {pastEnd}";
        }

        var nearest =
            Spelling.Nearest(owner, known) is { } other && dot >= 0
                ? other + key
                : Spelling.Nearest(name, known.Append(MissionTime));
        return nearest is null ? unknown : $"{unknown} Did you mean '{nearest}'?";
    }

    private NumberAddress? FindNumber(string name)
    {
        // The names in a file may hold dots, or be any word of ours, so a whole name comes first.
        if ((FindIn(name, NumberKeys.Own) ?? FindEvent(name)) is { } whole)
        {
            return whole;
        }

        for (var dot = name.LastIndexOf('.'); dot > 0; dot = name.LastIndexOf('.', dot - 1))
        {
            if (dot < name.Length - 1 && FindIn(name[..dot], name[(dot + 1)..]) is { } address)
            {
                return address;
            }
        }

        return name.Equals(MissionTime, Comparison) ? new([], MissionTime) : null;
    }

    /// <summary>A name alone stands for a probability only where it could not be taken for a rate.</summary>
    private NumberAddress? FindEvent(string name)
    {
        var address = FindIn(name, NumberKeys.Probability);
        foreach (var owner in address?.Owners ?? [])
        {
            if (
                recipes[owner].Form
                is not (LawForm.None or LawForm.Probability or LawForm.Distribution or LawForm.Dependency)
            )
            {
                return null;
            }
        }

        return address;
    }

    private NumberAddress? FindIn(string owner, string key)
    {
        foreach (var names in index.Names(ignoreCase))
        {
            var owners = names.Find(owner);
            if (owners.Length > 0 && KeyOf(owners[0], key) is { } spelt && AllHave(owners, spelt))
            {
                return new(owners, spelt);
            }
        }

        return null;
    }

    private bool AllHave(int[] owners, string key)
    {
        foreach (var owner in owners.AsSpan(1))
        {
            if (KeyOf(owner, key) is null)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The key as the owner spells it; null if it has no such number, and can be given none.</summary>
    private string? KeyOf(int owner, string key)
    {
        if (recipes[owner].Find(key) is not null)
        {
            return key;
        }

        var comparison = Comparison;
        return key == NumberKeys.Own
            ? null
            : RecipeEdits
                .KeysOf(recipes[owner], index.VariableOf(owner))
                .FirstOrDefault(own => own.Equals(key, comparison));
    }

    private int[] OwnersOf(string name) =>
        [.. index.Names(ignoreCase).Select(names => names.Find(name)).SelectMany(owners => owners.Take(1))];

    private List<string> KeysOf(int[] owners)
    {
        var keys = new List<string>();
        foreach (var owner in owners)
        {
            keys.AddRange(
                RecipeEdits.KeysOf(recipes[owner], index.VariableOf(owner)).Except(keys.Append(NumberKeys.Own)).ToList()
            );
        }

        return keys;
    }

    private string WhatOwnerHas(string name, int[] owners)
    {
        var keys = KeysOf(owners);
        if (keys.Count > 0)
        {
            var more = keys.Count > MostListed ? " and more" : "";
            return $"'{name}' takes {string.Join(", ", keys.Take(MostListed))}{more}, as in '{name}.{keys[0]}'.";
        }

        return recipes[owners[0]].Form switch
        {
            LawForm.Parameter => $"'{name}' is one number, which goes by that name alone.",
            LawForm.Cause =>
                $"'{name}' gets its share from its common-cause group. Set the group's factors, or its members' numbers.",
            LawForm.Frozen =>
                $"'{name}' is in a subsystem that was generated without the names of its numbers. Rebuild that project.",
            _ => $"'{name}' gets its probabilities from a method or an expression, and has no number of its own.",
        };
    }
}
