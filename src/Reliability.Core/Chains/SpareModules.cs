using Reliability.Core.Chains.Exploring;
using Reliability.Core.Primitives;

namespace Reliability.Core.Chains;

/// <summary>
/// Finds what waits with each input of a spare gate, as Storm does: all that is connected to it through gates, upwards
/// too, stopping at spare gates. A module that touches an output is active from the start.
/// </summary>
internal static class SpareModules
{
    /// <summary>The same group with every <c>WakesWith</c> set. Of two modules that overlap, the first keeps what they share.</summary>
    public static DependentGroup Assign(DependentGroup group)
    {
        var heads = new int?[group.ElementCount];
        foreach (var (head, members) in Waiting(group))
        {
            foreach (var member in members)
            {
                heads[member] ??= head;
            }
        }

        var events = group.Events.Select((member, index) => member with { WakesWith = heads[index] });
        var gates = group.Gates.Select(
            (gate, index) => IsSpare(gate) ? gate with { WakesWith = heads[group.Events.Count + index] } : gate
        );
        return group with { Events = events.ToEquatable(), Gates = gates.ToEquatable() };
    }

    /// <summary>Two inputs of spare gates whose modules overlap, so that it is unclear when what they share is active.</summary>
    public static (int First, int Second)? FindOverlap(DependentGroup group)
    {
        var heads = new int?[group.ElementCount];
        foreach (var (head, members) in Waiting(group))
        {
            foreach (var member in members)
            {
                if (heads[member] is { } first)
                {
                    return (first, head);
                }

                heads[member] = head;
            }
        }

        return null;
    }

    /// <summary>Whether a spare gate waits at time 0. Such a gate claims spares here and in Storm, but not in DFTCalc.</summary>
    public static bool HasWaitingGate(DependentGroup group)
    {
        var waiting = group.Gates.Where(IsSpare).ToList();
        var running = new HashSet<int>();
        while (true)
        {
            var awake = waiting.FindAll(IsAwake);
            if (awake.Count == 0)
            {
                return waiting.Count > 0;
            }

            waiting.RemoveAll(IsAwake);
            running.UnionWith(awake.SelectMany(gate => gate.Inputs.Take(gate.Count)));
        }

        bool IsAwake(GroupGate gate) => gate.WakesWith is not { } head || running.Contains(head);
    }

    private static bool IsSpare(GroupGate gate) => gate.Kind == GroupGateKind.Spare;

    /// <summary>The modules that touch no output.</summary>
    private static IEnumerable<(int Head, List<int> Members)> Waiting(DependentGroup group)
    {
        var (parts, members) = Connect(group);
        var outputParts = group.Outputs.SelectMany(output => output).Select(parts.Find).Distinct();
        var active = new HashSet<int>(outputParts.SelectMany(part => members[part]));
        foreach (var head in group.Gates.Where(IsSpare).SelectMany(gate => gate.Inputs).Distinct())
        {
            var module = members[parts.Find(head)].Distinct().ToList();
            if (!module.Any(active.Contains))
            {
                yield return (head, module);
            }
        }
    }

    /// <summary>A spare gate is a part by itself, and also a member of each part that reads it, which it does not join.</summary>
    private static (DisjointSets Parts, ILookup<int, int> Members) Connect(DependentGroup group)
    {
        var events = group.Events.Count;
        var parts = new DisjointSets(group.ElementCount);
        var memberships = Enumerable
            .Range(0, group.ElementCount)
            .Select(element => (At: element, Member: element))
            .ToList();
        for (var index = 0; index < group.Gates.Count; index++)
        {
            if (IsSpare(group.Gates[index]))
            {
                continue;
            }

            foreach (var input in group.Gates[index].Inputs)
            {
                if (input >= events && IsSpare(group.Gates[input - events]))
                {
                    memberships.Add((events + index, input));
                }
                else
                {
                    parts.Join(events + index, input);
                }
            }
        }

        return (parts, memberships.ToLookup(entry => parts.Find(entry.At), entry => entry.Member));
    }
}
