using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Core.Chains;
using Reliability.Core.Numbers;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Dependence;

/// <summary>Names the numbers of a model's standby blocks and rules, and finds where its groups hold them.</summary>
internal sealed class TieRecipes
{
    private readonly SystemDefinition _system;
    private readonly Grouping _grouping;
    private readonly Dictionary<int, GroupElement> _events = [];

    // The members that each crew can keep waiting, by the first of them.
    private readonly Dictionary<int, EquatableArray<int>> _served = [];

    // How many dependencies each group has had so far. It holds them in the order of their declarations.
    private readonly int[] _dependencies;

    private TieRecipes(SystemDefinition system, Grouping grouping)
    {
        _system = system;
        _grouping = grouping;
        _dependencies = new int[Groups.Count];
        foreach (var crew in grouping.Ties.Rules.Where(rule => rule.Kind == RuleKind.Crew))
        {
            _served[crew.Variables[0]] = crew.Variables;
        }

        for (var group = 0; group < Groups.Count; group++)
        {
            var events = Groups[group].Group.Events;
            for (var index = 0; index < events.Count; index++)
            {
                _events.Add(events[index].Variable, new(group, index));
            }
        }
    }

    private EquatableArray<NamedGroup> Groups => _grouping.Chains.Groups;

    /// <summary>The model's book, with its ties.</summary>
    public static NumberBook? AddTo(SystemDefinition system, Grouping grouping)
    {
        if (system.Numbers is not { } book)
        {
            return null;
        }

        var ties = new TieRecipes(system, grouping);
        var rules = system.Dependence.Rules.Select(ties.OfRule).OfType<TieRecipe>().ToList();
        var names = ElementNames.Distinct(rules.ConvertAll(rule => rule.Name));
        var named = rules.Select((rule, index) => rule with { Name = names[index] });
        return book with { Ties = [.. ties.OfBlocks(), .. named, .. ties.OfEvents()] };
    }

    private IEnumerable<TieRecipe> OfBlocks()
    {
        var elements = _grouping.ElementsOfGates();
        for (var number = 0; number < elements.Count; number++)
        {
            if (_system.Dependence.Gates[number] is { Kind: GroupGateKind.Spare, Dormancy: { } dormancy } block)
            {
                var recipe = new Recipe(
                    LawForm.Standby,
                    [new(NumberKeys.Dormancy, dormancy), new(NumberKeys.Switch, block.Switch)]
                );
                yield return new(block.Name, recipe)
                {
                    Group = elements[number]?.Group,
                    Position = elements[number]?.Index ?? 0,
                };
            }
        }
    }

    /// <summary>Null for a rule without numbers.</summary>
    private TieRecipe? OfRule(DependenceRule rule) =>
        rule.Kind switch
        {
            RuleKind.Load => OfLoad(rule),
            RuleKind.Crew => OfCrew(rule),
            RuleKind.Dependency => OfDependency(rule),
            _ => null,
        };

    private TieRecipe OfLoad(DependenceRule rule)
    {
        var factors = rule.Numbers.Select(
            (factor, index) => new NamedNumber(NumberKeys.Element(NumberKeys.Factors, index), factor)
        );
        var tie = new TieRecipe(rule.Name, new(LawForm.Load, factors.ToEquatable()));
        return Located(tie, rule.Variables[0], group => group.Loads.Select(load => load.Members));
    }

    private TieRecipe OfCrew(DependenceRule rule)
    {
        var tie = new TieRecipe(rule.Name, new(LawForm.Crew, [new(NumberKeys.Size, rule.Numbers[0])]))
        {
            Members = rule.Variables,
        };
        if (rule.Variables.Where(_served.ContainsKey).Select(first => _served[first]).ToList() is not [var served])
        {
            return tie;
        }

        return Located(tie with { Served = served }, served[0], group => group.Crews.Select(crew => crew.Members));
    }

    private TieRecipe OfDependency(DependenceRule rule)
    {
        var tie = new TieRecipe(rule.Name, new(LawForm.Dependency, [new(NumberKeys.Probability, rule.Numbers[0])]));
        return _events.TryGetValue(rule.Variables[0], out var member)
            ? tie with
            {
                Group = member.Group,
                Position = _dependencies[member.Group]++,
            }
            : tie;
    }

    /// <summary>The tie with its place: that of the one rule of its kind which has this variable among its members.</summary>
    private TieRecipe Located(
        TieRecipe tie,
        int variable,
        Func<DependentGroup, IEnumerable<EquatableArray<int>>> membersOfRules
    )
    {
        if (!_events.TryGetValue(variable, out var member))
        {
            return tie;
        }

        var position = membersOfRules(Groups[member.Group].Group)
            .TakeWhile(members => !members.Contains(member.Index))
            .Count();
        return tie with { Group = member.Group, Position = position };
    }

    /// <summary>Where spare gates have no dormancy, as in a Galileo file, each event that can wait has its own.</summary>
    private IEnumerable<TieRecipe> OfEvents()
    {
        var withBlocks = new HashSet<int?>(OfBlocks().Select(block => block.Group));
        foreach (var variable in _events.Keys.OrderBy(variable => variable))
        {
            var (group, index) = _events[variable];
            var member = Groups[group].Group.Events[index];
            var numbers = new List<NamedNumber>();
            if (member.WakesWith is not null && !withBlocks.Contains(group))
            {
                numbers.Add(new(NumberKeys.Dormancy, member.Dormancy));
            }

            if (member.Susceptibility < 1)
            {
                numbers.Add(new(NumberKeys.Susceptibility, member.Susceptibility));
            }

            if (numbers.Count > 0)
            {
                var name = _system.Description.Variables[variable].Name;
                yield return new(name, new(LawForm.Traits, numbers.ToEquatable())) { Group = group, Position = index };
            }
        }
    }
}
