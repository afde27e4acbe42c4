using Reliability.Core.Chains;
using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Primitives;

namespace Reliability.Core.Numbers;

/// <summary>Gives a model's dependent groups other numbers. Which members a group has cannot change.</summary>
/// <param name="book">The model's declarations.</param>
/// <param name="recipes">What they are now, as in <see cref="NumberBook.AllRecipes"/>.</param>
/// <param name="names">The model's names.</param>
/// <param name="compiled">The groups as they were compiled.</param>
internal sealed class GroupRebuilder(
    NumberBook book,
    Recipe[] recipes,
    NameTable names,
    EquatableArray<NamedGroup> compiled
)
{
    private readonly DependentGroup[] _groups = [.. compiled.Select(named => named.Group)];

    /// <summary>
    /// The name of a number that has been changed to or from 0, where that changes which failures fail the system; null if
    /// there is none. The chains allow for it, but the structure over the members was compiled for the declared number.
    /// </summary>
    public static string? ChangeOfLogic(NumberBook book, Recipe[] recipes)
    {
        for (var index = 0; index < book.Ties.Count; index++)
        {
            var tie = book.Ties[index];
            var key = tie.Recipe.Form == LawForm.Standby ? NumberKeys.Switch : NumberKeys.Probability;
            var wasZero = tie.Recipe.Find(key)?.Value == 0;
            var isZero = recipes[book.FirstTie + index].Find(key)?.Value == 0;
            if (tie.Group is not null && wasZero != isZero)
            {
                return $"{key} of '{tie.Name}'";
            }
        }

        return null;
    }

    /// <param name="declared">The laws with which the groups were compiled.</param>
    /// <param name="data">The new laws.</param>
    /// <exception cref="NumberException">The groups cannot hold these numbers.</exception>
    public EquatableArray<NamedGroup> Build(LawSet declared, LawSet data)
    {
        for (var tie = 0; tie < book.Ties.Count; tie++)
        {
            Apply(book.Ties[tie], recipes[book.FirstTie + tie], data);
        }

        var ties = Enumerable.Range(0, book.Ties.Count);
        foreach (var blocks in ties.Where(tie => DormancyOf(tie) is not null).GroupBy(tie => book.Ties[tie].Group))
        {
            if (blocks.Key is { } group && blocks.Any(IsChanged))
            {
                _groups[group] = WithDormancies(_groups[group], blocks);
            }
        }

        return compiled
            .Select((named, group) => WithMembers(named with { Group = _groups[group] }, declared, data))
            .ToEquatable();
    }

    /// <summary>The names, with each standby block called cold, warm or hot as it is now.</summary>
    public NameTable Describe()
    {
        var changed = Enumerable.Range(0, book.Ties.Count).Where(tie => DormancyOf(tie) is not null && IsChanged(tie));
        var byName = changed.ToLookup(tie => book.Ties[tie].Name);
        if (byName.Count == 0)
        {
            return names;
        }

        BlockDescription Renamed(BlockDescription block, int tie)
        {
            var old = StandbyBlock.KindOf(book.Ties[tie].Recipe.Find(NumberKeys.Dormancy)!.Value);
            return block with { Kind = block.Kind.Replace(old, StandbyBlock.KindOf(DormancyOf(tie)!.Value)) };
        }

        return names with
        {
            Blocks = names.Blocks.Select(block => byName[block.Name].Aggregate(block, Renamed)).ToEquatable(),
        };
    }

    private static EquatableArray<T> Changed<T>(EquatableArray<T> items, int position, Func<T, T> change) =>
        items.Select((item, index) => index == position ? change(item) : item).ToEquatable();

    private static DependentGroup WithTie(DependentGroup group, TieRecipe tie, Recipe now)
    {
        var position = tie.Position;
        switch (now.Form)
        {
            case LawForm.Standby when now.Find(NumberKeys.Switch) is { } success:

                var gates = Changed(group.Gates, position - group.Events.Count, gate =>
                    gate with
                    {
                        Switch = success.Value,
                    }
                );
                return group with { Gates = gates };
            case LawForm.Load:
                var factors = now.Numbers.Select(factor => factor.Value).ToEquatable();
                return group with { Loads = Changed(group.Loads, position, load => load with { Factors = factors }) };
            case LawForm.Crew:
                var size = (int)now.Numbers[0].Value;
                return group with { Crews = Changed(group.Crews, position, crew => crew with { Size = size }) };
            case LawForm.Dependency:
                var probability = now.Numbers[0];

                var dependencies = Changed(group.Dependencies, position, rule =>
                    rule with
                    {
                        Probability = probability.Value,
                    }
                );
                return group with { Dependencies = dependencies };
            case LawForm.Traits:
                return group with { Events = Changed(group.Events, position, member => WithTraits(member, now)) };
            default:
                return group;
        }
    }

    private static GroupEvent WithTraits(GroupEvent member, Recipe traits) =>
        member with
        {
            Dormancy = traits.Find(NumberKeys.Dormancy)?.Value ?? member.Dormancy,
            Susceptibility = traits.Find(NumberKeys.Susceptibility)?.Value ?? member.Susceptibility,
        };

    private bool IsChanged(int tie) => recipes[book.FirstTie + tie] != book.Ties[tie].Recipe;

    /// <summary>Null for any tie but a standby block that has a dormancy of its own.</summary>
    private double? DormancyOf(int tie) =>
        recipes[book.FirstTie + tie] is { Form: LawForm.Standby } block ? block.Find(NumberKeys.Dormancy)?.Value : null;

    private void Apply(TieRecipe tie, Recipe now, LawSet data)
    {
        if (now.Form == LawForm.Crew)
        {
            CheckCrew(tie, now.Numbers[0].Value, data);
        }

        if (tie.Group is { } group && now != tie.Recipe)
        {
            _groups[group] = WithTie(_groups[group], tie, now);
        }
    }

    /// <summary>A crew ties only those members together that it could keep waiting when the model was compiled.</summary>
    private void CheckCrew(TieRecipe crew, double size, LawSet data)
    {
        var repaired = crew.Members.Where(data.HasRepair).ToList();
        if (repaired.Count > size && repaired.Except(crew.Served).ToList() is [var untied, ..])
        {
            throw new NumberException(
                $"'{names.Variables[untied].Name}' would have to wait for '{crew.Name}', but the model was compiled with no such "
                    + "wait. Declare the repair of every member, and the least Size, if they are to be changed."
            );
        }
    }

    private DependentGroup WithDormancies(DependentGroup group, IEnumerable<int> ties)
    {
        var blocks = ties.Select(tie => new StandbyBlock(
                book.Ties[tie].Position,
                book.Ties[tie].Name,
                DormancyOf(tie)!.Value
            ))
            .OrderBy(block => block.Element)
            .ToList();

        string NameOf(int element) =>
            element < group.Events.Count
                ? names.Variables[group.Events[element].Variable].Name
                : blocks.First(block => block.Element == element).Name;

        var awake = group with
        {
            Events = group.Events.Select(member => member with { Dormancy = 1, WakesWith = null }).ToEquatable(),
            Gates = group.Gates.Select(gate => gate with { WakesWith = null }).ToEquatable(),
        };
        return new WaitingMembers(awake, blocks, NameOf, (_, fault) => throw new NumberException(fault)).Assign();
    }

    /// <summary>Checks that a chain still holds every member's law, and takes over the phases of those laws.</summary>
    private NamedGroup WithMembers(NamedGroup named, LawSet declared, LawSet data)
    {
        foreach (var variable in named.Variables)
        {
            if (data.Laws[variable].IsShare || MemberLaw.Of(data, variable) is null)
            {
                var reason = data.Laws[variable].IsShare ? MemberLaw.NeedsRates : MemberLaw.Holdable;
                throw new NumberException($"'{names.Variables[variable].Name}' cannot be in {named.Name}: {reason}");
            }
        }

        // Phases that the declared law did not have are an event's traits, which stay.
        GroupEvent WithPhases(GroupEvent member) =>
            member.Phases == MemberLaw.Of(declared, member.Variable)!.Phases
                ? member with
                {
                    Phases = MemberLaw.Of(data, member.Variable)!.Phases,
                }
                : member;

        var group = named.Group with { Events = named.Group.Events.Select(WithPhases).ToEquatable() };
        return GroupRules.FindFault(group) is { } fault
            ? throw new NumberException($"{named.Subject} is not supported: {fault}.")
            : named with
            {
                Group = group,
            };
    }
}
