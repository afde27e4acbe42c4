using Reliability.Core.Laws;
using Reliability.Core.Numbers;

namespace Reliability.Numbers;

/// <summary>What an analysis has to know of a parameter in order to vary it.</summary>
/// <param name="Domain">The values that it may take.</param>
/// <param name="IsWhole">Only whole numbers will do.</param>
/// <param name="IsSpread">It is the width of a distribution, and changes no point value.</param>
/// <param name="IsPartOfSum">It and its fellows have to sum to 1, so it cannot move alone.</param>
internal readonly record struct NumberInfo(Domain Domain, bool IsWhole, bool IsSpread, bool IsPartOfSum);

/// <summary>Tells how a set's parameters can be varied. An unknown name raises <see cref="ArgumentException"/>.</summary>
internal static class NumberTraits
{
    public static bool TakesTruth(NumberAddress address) =>
        address is { Spread: null, Key: NumberKeys.Probability or NumberKeys.Own };

    public static NumberInfo Describe(this ParameterSet parameters, string name)
    {
        var address = parameters.AddressOf(name);
        if (address.IsMissionTime || address.Spread is not null)
        {
            var domain = address.IsMissionTime ? Domain.NonNegative : Domain.Positive;
            return new(domain, IsWhole: false, IsSpread: !address.IsMissionTime, IsPartOfSum: false);
        }

        var values = parameters.Values;
        var owner = address.Owners[0];
        var recipe = values.Recipes[owner];

        // In a chain, the shape of a gamma lifetime counts its phases.
        var isPhases =
            recipe.Form == LawForm.Gamma
            && address.Key == NumberKeys.Shape
            && values.Index.Model.Joint?.IsMember(owner) == true;
        var isPhi =
            recipe.Form == LawForm.Group
            && address.Key.StartsWith(nameof(CommonCauseModel.Phi), StringComparison.Ordinal);
        return new(
            RecipeEdits.DomainOf(recipe, address.Key),
            IsWhole: recipe.Form == LawForm.Crew || isPhases,
            IsSpread: false,
            IsPartOfSum: isPhi || address.Key.StartsWith(NumberKeys.Probabilities, StringComparison.Ordinal)
        );
    }

    /// <summary>
    /// The full names of all the numbers that have to change together with this one, itself first: those of its fellows
    /// in a common-cause group, of that group's copies, and of a draw with a shared name.
    /// </summary>
    public static IReadOnlyList<string> TiedTo(this ParameterSet parameters, string name)
    {
        var address = parameters.AddressOf(name);
        if (address.IsMissionTime)
        {
            return [name];
        }

        var values = parameters.Values;
        var tied = address.Owners.Select(owner => (Owner: owner, address.Key)).ToList();
        var seen = tied.ToHashSet();
        for (var next = 0; next < tied.Count; next++)
        {
            var (owner, key) = tied[next];
            var fellows = FellowsOf(values.Index.Book, owner, key).Select(fellow => (fellow, key));
            tied.AddRange(fellows.Concat(SharersOf(values, owner, key)).Where(seen.Add));
        }

        var ending = address.Spread is { } spread ? $".{spread}" : "";
        return tied.ConvertAll(number => values.NameOf(number.Owner, number.Key) + ending);
    }

    private static IEnumerable<int> FellowsOf(NumberBook book, int owner, string key)
    {
        var isGroup = owner >= book.FirstGroup && owner < book.FirstParameter;
        var own = isGroup
            ? book.Groups[owner - book.FirstGroup]
            : book.Groups.FirstOrDefault(group => group.Members.Contains(owner));
        if (own is null || (own.IsStaggered && key == NumberKeys.FirstTest))
        {
            return [];
        }

        var copies = book
            .Groups.Index()
            .Where(other =>
                ReferenceEquals(other.Item, own) || (own.Spanning is not null && other.Item.Spanning == own.Spanning)
            );
        return isGroup
            ? copies.Select(copy => book.FirstGroup + copy.Index)
            : copies.SelectMany(copy => copy.Item.Members);
    }

    private static IEnumerable<(int Owner, string Key)> SharersOf(NumberValues values, int owner, string key)
    {
        if (RecipeEdits.Find(values.Recipes[owner], key) is not { Uncertainty: { Shared: not null } draw } own)
        {
            return [];
        }

        var named = values
            .Recipes.SelectMany((recipe, other) => recipe.Numbers.Select(number => (Owner: other, Number: number)))
            .Where(other => other.Number.Uncertainty?.Shared == draw.Shared)
            .ToList();
        var isAcrossCopies = named.Exists(other => other.Number.Uncertainty!.AcrossCopies);

        // Those that are spelt as this one was declared are named in the spelling that was asked for, so one value fits all.
        return named
            .Where(other => isAcrossCopies || other.Number.Uncertainty!.Draw == draw.Draw)
            .Select(other => (other.Owner, other.Number.Key == own.Key ? key : other.Number.Key));
    }
}
