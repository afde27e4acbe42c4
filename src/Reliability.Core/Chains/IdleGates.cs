using Reliability.Core.Description;
using Reliability.Core.Laws;

namespace Reliability.Core.Chains;

/// <summary>Finds a spare that is never used and an order that cannot occur. Each check gives its message, or null.</summary>
internal sealed class IdleGates(GroupChains chains, LawSet data, NameTable names)
{
    public string? UnusedSpare(NamedElement block)
    {
        var group = chains.Groups[block.Group].Group;
        var gate = group.Gates[block.Element - group.Events.Count];
        var start = $"'{block.Name}' can never use";
        if (gate.Count == gate.Inputs.Count)
        {
            return $"{start} a spare: all its members run from the start. Add a member, or lower Running.";
        }

        if (gate.Switch == 0)
        {
            return $"{start} a spare: with Switch = 0 every switch-over misses.";
        }

        EventRates RatesOf(int member) =>
            MemberLaw.Of(data, group.Events[member].Variable)!.Rates(number => data.Evaluator.Constant(number).Value);
        bool NeverFails(int member) =>
            member < group.Events.Count
            && RatesOf(member) is { Failure: 0, FailedAtStart: 0 }
            && !group.Dependencies.Any(dependency => dependency.Dependents.Contains(member))
            && !group.Causes.Any(cause => cause.Members.Contains(member));

        if (gate.Inputs.Take(gate.Count).All(NeverFails))
        {
            return $"{start} a spare: what runs from the start never fails.";
        }

        var primaries = group
            .Gates.Where(other => other.Kind == GroupGateKind.Spare)
            .SelectMany(other => other.Inputs.Take(other.Count));
        if (gate.Inputs.Skip(gate.Count).Intersect(primaries).ToList() is not [var taken, ..])
        {
            return null;
        }

        var name =
            taken < group.Events.Count
                ? $"'{names.Variables[group.Events[taken].Variable].Name}'"
                : "one of its spares";
        return $"{start} {name}, since another block runs on it from the start. Only a member that waits can be shared.";
    }

    public string? ImpossibleOrder(NamedElement block, CancellationToken cancellation)
    {
        // A chain has only the states that can occur, and label 1 is the failure of the one output.
        var named = chains.Groups[block.Group];
        var watched = named with { Group = (named.Group with { Outputs = [] }).Watching([block.Element]) };
        if (chains.Of(watched, withRepair: true, cancellation).Explored.Chain.Labels.Contains(1))
        {
            return null;
        }

        return $"'{block.Name}' can never occur: its events cannot happen in the order that it names. "
            + "A cold spare, for example, cannot fail before the member that it replaces.";
    }
}
