using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Numbers;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Formats.OpenPsa;

/// <summary>Declares the basic events that the top reaches, and the events of their common-cause groups.</summary>
internal sealed class EventReader(
    NumberTranslator numbers,
    DefinitionBuilder builder,
    ProblemList problems,
    CancellationToken cancellation
)
{
    /// <summary>After each, shared parameters are translated again, so their number bounds that work.</summary>
    private const int MostFaults = 20;

    private readonly Dictionary<Definition, TranslatedGroup> _groups = [];
    private int _faults;

    /// <summary>For each event's element, what a reference to it stands for.</summary>
    public Dictionary<Element, NamedGate> Read(List<Definition> events)
    {
        var gates = new Dictionary<Element, NamedGate>();
        foreach (var definition in events)
        {
            var variable = new VariableDescription(definition.Name, VariableRole.BasicEvent, 2, StateType.Boolean);
            gates.Add(definition.Element, Add(variable, LawOf(definition), definition.Element));
        }

        var members = events.Where(definition => definition.Group is not null);
        foreach (var reached in members.GroupBy(member => member.Group!))
        {
            AddCauses(reached.Key, [.. reached], gates);
        }

        return gates;
    }

    /// <summary>The factors by level. One that names no level follows the one before it.</summary>
    private static List<Element> InOrder(List<Element> factors, int firstLevel)
    {
        var ordered = new Element?[factors.Count];
        var level = firstLevel - 1;
        foreach (var factor in factors)
        {
            level = factor["level"] is null ? level + 1 : factor.Count("level");
            var position = level - firstLevel;
            if (position < 0 || position >= ordered.Length || ordered[position] is not null)
            {
                const string Rule = "with none left out or given twice";
                throw factor.Fault(
                    $"This factor is for level {level}, but the group's levels have to start at {firstLevel}, {Rule}."
                );
            }

            ordered[position] = factor;
        }

        return [.. ordered.OfType<Element>()];
    }

    /// <summary>Adds a group's events, and makes each member that is reached stand for its failure from any cause.</summary>
    private void AddCauses(Definition definition, List<Definition> reached, Dictionary<Element, NamedGate> gates)
    {
        var (group, members, shares, _, _) = _groups[definition];
        var names = members.ConvertAll(member => member.Owner!.Name);

        // A member's first cause is its failure on its own.
        var causes = reached.ToDictionary(
            member => member.Element,
            member => new List<NamedGate> { gates[member.Element] }
        );
        var events = new List<CauseEvent>();
        foreach (var set in group.Sets())
        {
            // An event that fails only members which the top does not reach cannot change the result.
            var failed = set.Select(position => members[position]).Where(causes.ContainsKey).ToList();
            if (failed.Count == 0)
            {
                continue;
            }

            var variable = CommonCauseGroup.EventOf(definition.Name, names, set);
            var cause = Add(variable, shares.LawOf(set.Length), definition.Element);
            events.Add(new(cause.Part.Index, set.Length));
            foreach (var member in failed)
            {
                causes[member].Add(cause);
            }
        }

        NoteGroup(definition, reached.Select(member => gates[member.Element].Part.Index), events);
        foreach (var member in reached)
        {
            var inputs = causes[member.Element];
            var anyCause = builder.Gates.Or(inputs.Select(input => input.Gate));
            gates[member.Element] = builder.AddBlock(member.Name, "or", anyCause, inputs, member.Element.Place);
            builder.Annotate(gates[member.Element].Part, member.Element.Notes?.Finish());
        }
    }

    private void NoteGroup(Definition definition, IEnumerable<int> members, List<CauseEvent> events)
    {
        var data = builder.Data;
        var group = _groups[definition].Group;
        var factors = group.Factors.Select(
            (factor, index) => TemplateRecipes.NumberOf(NumberKeys.OfFactor(group.Model, index), factor, data)
        );
        var recipe = new GroupRecipe(
            definition.Name,
            group.Model,
            group.Size,
            new(LawForm.Group, factors.ToEquatable()),
            members.ToEquatable(),
            events.ToEquatable()
        );
        data.Book.AddGroup(recipe, total: data.FailureLaw(_groups[definition].Probability));
    }

    private NamedGate Add(VariableDescription variable, Law law, Element element)
    {
        cancellation.ThrowIfCancellationRequested();
        if (builder.Variables.Count >= Limits.Variables)
        {
            throw new FileFault(
                ProblemKind.PastLimit,
                element.Place,
                $"The model is past the limit of {Limits.Variables:N0} basic events."
            );
        }

        return builder.AddVariable(variable with { Notes = element.Notes?.Finish() }, law, element.Place);
    }

    private Law LawOf(Definition definition)
    {
        if (definition.Group is { } group)
        {
            CheckOwnProbability(definition, GroupOf(group));
            return GroupOf(group).Shares.LawOf(level: 1);
        }

        if (definition.Element.Children is not [var expression])
        {
            return Law.None;
        }

        try
        {
            return builder.Data.FailureLaw(numbers.Probability(expression, $"The probability of '{definition.Name}'"));
        }
        catch (FileFault fault) when (_faults < MostFaults)
        {
            // One event's number says nothing of the next one's, and the user can mend them all at once.
            _faults++;
            problems.Add(fault.Kind, fault.Place, $"{fault.Message}");
            numbers.Recover();
            return Law.None;
        }
    }

    /// <summary>The group's distribution is the probability of every member, whatever a member's own definition says.</summary>
    private void CheckOwnProbability(Definition member, TranslatedGroup translated)
    {
        if (member.Element.Children is not [var expression] || expression.HasContentOf(translated.Distribution))
        {
            return;
        }

        var own = numbers.Probability(expression, $"The probability of '{member.Name}'");
        if (builder.Data.Plain(own) != builder.Data.Plain(translated.Probability))
        {
            const string Mend = "Make the two the same, or remove the member's own.";
            var group = $"its group '{member.Group!.Name}' ({translated.Distribution.Where})";
            problems.Add(
                ProblemKind.UnusedDefinition,
                expression.Place,
                $"'{member.Name}' takes the distribution of {group}, not this one. {Mend}"
            );
        }
    }

    private TranslatedGroup GroupOf(Definition definition)
    {
        if (!_groups.TryGetValue(definition, out var group))
        {
            group = Translate(definition);
            _groups.Add(definition, group);
        }

        return group;
    }

    private TranslatedGroup Translate(Definition definition)
    {
        var name = definition.Name;
        var place = definition.Element.Place;
        var (model, members, distribution, listed) = GroupParts.Of(definition.Element);

        // A beta factor is for all members. Many write it for level 2, where it stands among the Greek letters.
        var isBetaAsGreekLetter = model == CommonCauseModel.Beta && listed is [var beta] && beta["level"] == "2";
        var ordered = isBetaAsGreekLetter ? listed : InOrder(listed, CommonCauseGroup.FirstLevel(model, members.Count));
        int[] factors = [.. ordered.Select(factor => numbers.Probability(factor.Children[0], $"A factor of '{name}'"))];
        var group = new CommonCauseGroup(model, members.Count, factors);
        if (group.Fault(builder.Data) is { } fault)
        {
            throw new FileFault(
                ProblemKind.InvalidData,
                place,
                $"The common-cause group '{name}' is invalid: {fault}."
            );
        }

        if (group.HasTooManyEvents)
        {
            throw new FileFault(ProblemKind.PastLimit, place, $"{CommonCauseGroup.TooManyEvents(name)}");
        }

        var probability = numbers.Probability(distribution, $"The probability of the members of '{name}'");
        var total = builder.Data.FailureLaw(probability);
        var defined = members.ConvertAll(member => member.Target?.Element ?? member);
        return new(group, defined, new(group, total, splitRate: false, builder.Data), distribution, probability);
    }

    private sealed record TranslatedGroup(
        CommonCauseGroup Group,
        List<Element> Members,
        CommonCauseShares Shares,
        Element Distribution,
        int Probability
    );
}
