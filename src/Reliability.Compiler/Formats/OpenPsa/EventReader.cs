using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;

namespace Reliability.Compiler.Formats.OpenPsa;

/// <summary>Declares the basic events that the top reaches, and the events of their common-cause groups.</summary>
internal sealed class EventReader(NumberTranslator numbers, DefinitionBuilder builder, CancellationToken cancellation)
{
    private readonly Dictionary<Definition, Group> _groups = [];

    /// <summary>For each event's element, what a reference to it stands for.</summary>
    public Dictionary<Element, NamedGate> Read(List<Definition> events)
    {
        var gates = events.ToDictionary(
            definition => definition.Element,
            definition => Add(definition.Name, VariableRole.BasicEvent, LawOf(definition), definition.Element)
        );
        foreach (
            var reached in events
                .Where(definition => definition.Group is not null)
                .GroupBy(definition => definition.Group!)
        )
        {
            var (shares, members, total) = _groups[reached.Key];
            var causes = reached.ToDictionary(
                member => member.Element,
                member => new List<NamedGate> { gates[member.Element] }
            );
            var (names, laws) = (members.ConvertAll(member => member.Owner!.Name), new Dictionary<int, Law>());
            foreach (var set in shares.Sets().Where(set => set.Any(position => causes.ContainsKey(members[position]))))
            {
                var law = laws.TryGetValue(set.Length, out var known)
                    ? known
                    : laws[set.Length] = shares.ShareOfProbability(total, set.Length, builder.Data);
                var cause = Add(
                    CommonCauseGroup.EventName(reached.Key.Name, names, set),
                    VariableRole.CommonCause,
                    law,
                    reached.Key.Element
                );
                foreach (var member in set.Select(position => members[position]).Where(causes.ContainsKey))
                {
                    causes[member].Add(cause);
                }
            }

            foreach (var member in reached)
            {
                var inputs = causes[member.Element];
                gates[member.Element] = builder.AddBlock(
                    member.Name,
                    "or",
                    builder.Gates.Or(inputs.Select(input => input.Gate)),
                    inputs,
                    member.Element.Place
                );
            }
        }

        return gates;
    }

    /// <summary>The factors by level. One that names no level follows the one before it.</summary>
    private static List<Element> InOrder(List<Element> factors, int firstLevel)
    {
        var (ordered, level) = (new Element?[factors.Count], firstLevel - 1);
        foreach (var factor in factors)
        {
            level = factor["level"] is null ? level + 1 : factor.Count("level");
            if (level < firstLevel || level - firstLevel >= ordered.Length || ordered[level - firstLevel] is not null)
            {
                throw factor.Fault(
                    $"This factor is for level {level}, but the group's levels have to start at {firstLevel}, with none left out or given twice."
                );
            }

            ordered[level - firstLevel] = factor;
        }

        return [.. ordered.OfType<Element>()];
    }

    private NamedGate Add(string name, VariableRole role, Law law, Element element)
    {
        cancellation.ThrowIfCancellationRequested();
        return builder.Variables.Count < Limits.Variables
            ? builder.AddVariable(new(name, role, 2, StateType.Boolean), law, element.Place)
            : throw new FileFault(
                ProblemKind.PastLimit,
                element.Place,
                $"The model is past the limit of {Limits.Variables:N0} basic events."
            );
    }

    private Law LawOf(Definition definition)
    {
        if (definition.Group is not { } owner)
        {
            return definition.Element.Children is [var expression]
                ? builder.Data.FailureLaw(numbers.Probability(expression, $"The probability of '{definition.Name}'"))
                : Law.None;
        }

        var group = _groups.TryGetValue(owner, out var known) ? known : _groups[owner] = ReadGroup(owner);
        return group.Shares.ShareOfProbability(group.Total, 1, builder.Data);
    }

    private Group ReadGroup(Definition definition)
    {
        var (model, members, distribution, listed) = GroupParts.Of(definition.Element);
        var shares = new CommonCauseGroup(model, members.Count, []);
        shares = shares with
        {
            Factors =
            [
                .. InOrder(listed, shares.FirstLevel)
                    .Select(factor => numbers.Probability(factor.Children[0], $"A factor of '{definition.Name}'")),
            ],
        };
        if (shares.Fault(builder.Data) is { } fault)
        {
            throw new FileFault(
                ProblemKind.InvalidData,
                definition.Element.Place,
                $"The common-cause group '{definition.Name}' is invalid: {fault}."
            );
        }

        return shares.HasTooManyEvents
            ? throw new FileFault(
                ProblemKind.PastLimit,
                definition.Element.Place,
                $"{CommonCauseGroup.TooManyEvents(definition.Name)}"
            )
            : new(
                shares,
                members,
                builder.Data.FailureLaw(
                    numbers.Probability(distribution, $"The probability of the members of '{definition.Name}'")
                )
            );
    }

    private sealed record Group(CommonCauseGroup Shares, List<Element> Members, Law Total);
}
