using Reliability.Core.Analysis;

namespace Reliability.Core.Chains.Exploring;

/// <summary>Knows which events cannot affect each other by the order in which they fail within one instant.</summary>
/// <remarks>
/// Order can matter only beneath a priority gate, a restriction, or a spare gate that shares, switches or has modules.
/// Such places that overlap form an <em>arena</em>. An event outside all arenas can fail first without loss: what it
/// triggers may still come in any order.
/// </remarks>
internal sealed class Contention
{
    /// <summary>What a walk finds is hashed and kept, which costs as much as looking at this many slots.</summary>
    private const int StepsForEdge = 40;

    private readonly GroupLayout _layout;
    private readonly AnalysisBudget _budget;
    private readonly int?[] _arenas;
    private readonly HashSet<int>?[] _reach;

    public Contention(GroupLayout layout, AnalysisBudget budget)
    {
        _layout = layout;
        _budget = budget;
        _reach = new HashSet<int>?[layout.EventCount];
        Guards = FindGuards(layout, budget);
        _arenas = FindArenas(layout);
    }

    /// <summary>For each event, the restricted elements that its failure may fail.</summary>
    public int[][] Guards { get; }

    public bool IsInArena(int member) => _arenas[member] is not null;

    /// <summary>Whether nothing that the other events set off can enter the event's arena.</summary>
    public bool IsUncontested(int member, List<int> others)
    {
        if (_arenas[member] is not { } arena)
        {
            return true;
        }

        foreach (var other in others)
        {
            _reach[other] ??= ArenasReachedFrom(other);
            if (other != member && _reach[other]!.Contains(arena))
            {
                return false;
            }
        }

        return true;
    }

    private static int[][] FindGuards(GroupLayout layout, AnalysisBudget budget)
    {
        var guards = Enumerable.Range(0, layout.EventCount).Select(_ => new List<int>()).ToArray();
        foreach (var restricted in layout.Group.Restrictions.SelectMany(rule => rule.Elements).Distinct())
        {
            foreach (var member in Walk(restricted, layout.Below, budget).Where(found => found < layout.EventCount))
            {
                guards[member].Add(restricted);
            }
        }

        return [.. guards.Select(list => list.ToArray())];
    }

    private static int?[] FindArenas(GroupLayout layout)
    {
        var arenas = new DisjointSets(layout.ElementCount);
        var isInside = new bool[layout.ElementCount];
        foreach (var restriction in layout.Group.Restrictions)
        {
            foreach (var element in restriction.Elements)
            {
                isInside[element] = true;
                arenas.Join(restriction.Elements[0], element);
            }
        }

        for (var gate = layout.ElementCount - 1; gate >= layout.EventCount; gate--)
        {
            if (!isInside[gate] && !MindsOrder(layout, gate))
            {
                continue;
            }

            arenas.Join(gate, layout.WakesWith[gate] ?? gate);
            foreach (var input in layout.Below(gate))
            {
                isInside[input] = true;
                arenas.Join(gate, input);
            }
        }

        // Waking passes through a gate that does not mind order itself.
        foreach (var gate in layout.SpareGates)
        {
            arenas.Join(gate, layout.WakesWith[gate] ?? gate);
        }

        return
        [
            .. Enumerable
                .Range(0, layout.EventCount)
                .Select(member => isInside[member] ? arenas.Find(member) : (int?)null),
        ];
    }

    private static bool MindsOrder(GroupLayout layout, int element)
    {
        var gate = layout.Gates[element];
        if (gate.Kind != GroupGateKind.Spare)
        {
            return gate.Kind != GroupGateKind.Vote;
        }

        var canMiss = gate.Switch < 1 || gate.SwitchElement is not null;
        return canMiss || gate.Inputs.Any(input => layout.Users[input].Length > 1 || layout.WakesOthers[input]);
    }

    private HashSet<int> ArenasReachedFrom(int member)
    {
        var reached = Walk(member, Affected, _budget).Where(element => element < _layout.EventCount);
        return [.. reached.Select(element => _arenas[element]).OfType<int>()];

        IEnumerable<int> Affected(int element) =>
            _layout.Parents[element].Concat(_layout.Triggered[element].SelectMany(_layout.PossibleDependents));
    }

    private static List<int> Walk(int start, Func<int, IEnumerable<int>> neighbours, AnalysisBudget budget)
    {
        var found = new List<int> { start };
        var seen = new HashSet<int> { start };
        for (var index = 0; index < found.Count; index++)
        {
            foreach (var neighbour in neighbours(found[index]))
            {
                budget.Spend(StepsForEdge);
                if (seen.Add(neighbour))
                {
                    found.Add(neighbour);
                }
            }
        }

        return found;
    }
}
