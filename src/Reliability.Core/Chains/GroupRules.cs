using Reliability.Core.Primitives;

namespace Reliability.Core.Chains;

/// <summary>What a <see cref="DependentGroup"/> must satisfy to be explored. Damaged tables are held to it.</summary>
internal static class GroupRules
{
    public const int MaxPhases = 100_000;

    /// <summary>Says what is wrong with a group, or gives null.</summary>
    public static string? FindFault(DependentGroup group)
    {
        var broken = Rules(group).Where(rule => !rule.Holds);
        return broken.Select(rule => rule.Fault).FirstOrDefault();
    }

    /// <summary>Lazy, so that each rule may count on those before it.</summary>
    private static IEnumerable<(bool Holds, string Fault)> Rules(DependentGroup group)
    {
        var events = group.Events.Count;
        var elements = group.ElementCount;
        for (var index = 0; index < group.Gates.Count; index++)
        {
            var gate = group.Gates[index];
            var earlier = events + index;
            yield return (gate.Kind is >= GroupGateKind.Vote and <= GroupGateKind.Spare, "a gate is of no known kind");
            yield return (AreBelow(gate.Inputs, earlier), "a gate's input does not come before it");
            yield return (gate.Kind == GroupGateKind.Vote || gate.Inputs.Count > 0, "a gate has no input");
            yield return (gate.Count >= 0, "a gate's count is negative");
            yield return (IsProbability(gate.Switch), "a switch has no probability");
            if (gate.Kind != GroupGateKind.Spare)
            {
                yield return (
                    gate.SwitchElement is null && gate.WakesWith is null,
                    "only a spare gate switches or waits"
                );
                continue;
            }

            var switchComesBefore = gate.SwitchElement is not { } element || (element >= 0 && element < earlier);
            yield return (switchComesBefore, "a gate's switch does not come before it");
            yield return (AreDistinct(gate.Inputs), "a spare gate lists an input twice");
            yield return (
                gate.Count >= 1 && gate.Count <= gate.Inputs.Count,
                "a spare gate cannot run that many inputs"
            );
        }

        var spareGates = group.Gates.Where(gate => gate.Kind == GroupGateKind.Spare).ToList();
        var primaries = spareGates.SelectMany(gate => gate.Inputs.Take(gate.Count));
        yield return (AreDistinct([.. primaries]), "two spare gates start on the same input");

        var heads = new HashSet<int>(spareGates.SelectMany(gate => gate.Inputs));
        var wakers = group.Events.Select(member => member.WakesWith).Concat(spareGates.Select(gate => gate.WakesWith));
        yield return (wakers.OfType<int>().All(heads.Contains), "a module is headed by no input of a spare gate");

        foreach (var member in group.Events.AsEnumerable())
        {
            yield return (member.Variable >= 0, "an event has no variable");
            yield return (IsFactor(member.Dormancy), "a dormancy is negative or not finite");
            yield return (member.Phases is >= 1 and <= MaxPhases, "an event has too few or too many phases");
            yield return (IsProbability(member.Susceptibility), "an event's susceptibility is no probability");
        }

        foreach (var dependency in group.Dependencies.AsEnumerable())
        {
            yield return (dependency.Trigger >= 0 && dependency.Trigger < elements, "a trigger is no element");
            yield return (AreBelow(dependency.Dependents, events), "a dependent is no event");
            yield return (IsProbability(dependency.Probability), "a dependency has no probability");
        }

        foreach (var restriction in group.Restrictions.AsEnumerable())
        {
            var isKnown = restriction.Kind is GroupRestrictionKind.Sequence or GroupRestrictionKind.Mutex;
            yield return (isKnown, "a restriction is of no known kind");
            yield return (AreBelow(restriction.Elements, elements), "a restriction lists what is no element");
        }

        foreach (var crew in group.Crews.AsEnumerable())
        {
            yield return (AreBelow(crew.Members, events), "a crew repairs what is no event");
            yield return (crew.Size >= 1, "a crew is empty");
        }

        yield return (AreDistinct([.. group.Crews.SelectMany(crew => crew.Members)]), "an event has two crews");

        foreach (var load in group.Loads.AsEnumerable())
        {
            yield return (
                AreBelow(load.Members, events) && AreDistinct(load.Members),
                "a load is not on distinct events"
            );
            yield return (load.Factors.Count > 0 && load.Factors.All(IsFactor), "a load's factors are invalid");
        }

        foreach (var cause in group.Causes.AsEnumerable())
        {
            yield return (cause.Variable >= 0, "a common cause has no variable");
            yield return (AreBelow(cause.Members, events), "a common cause fails what is no event");
        }

        yield return (group.Outputs.All(output => AreBelow(output, elements)), "an output counts what is no element");
        yield return (group.LabelCount < int.MaxValue, "a group has too many outputs");
    }

    private static bool AreBelow(EquatableArray<int> items, int end) => items.All(item => item >= 0 && item < end);

    private static bool AreDistinct(EquatableArray<int> items) => items.Distinct().Count() == items.Count;

    private static bool IsProbability(double value) => value is >= 0 and <= 1;

    private static bool IsFactor(double value) => value is >= 0 and < double.PositiveInfinity;
}
