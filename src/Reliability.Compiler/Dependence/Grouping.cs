using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Chains;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Dependence;

/// <summary>One way to divide a model into groups, with their chains and all that is wrong with it.</summary>
/// <remarks>
/// The smallest groups are tried first. One that the structure reads in several places can have too many labels, or a
/// chain that forgets too little, or no worst order of dependents. Reaching up to where those places meet often mends that.
/// </remarks>
internal sealed class Grouping
{
    private readonly SystemDefinition _system;
    private readonly GroupElements _elements;
    private readonly List<GroupDraft> _troubled = [];

    private Grouping(SystemDefinition system, ModelPlaces places, List<int> wholes, CancellationToken cancellation)
    {
        _system = system;
        var report = new DependenceReport(system, places, Problems);
        var checks = new GroupChecks(system, report);
        checks.CheckSenses();
        Ties = new(system, wholes);
        _elements = new(system, Ties, report);
        Logic = new(system.Structure, _elements);
        Chains = new([], system.Data);
        if (Problems.Failed)
        {
            return;
        }

        var drafts = Logic.GroupsRead.ConvertAll(group => _elements.Groups[group]);
        drafts.ForEach(checks.CheckMembers);
        var groups = drafts
            .Select(draft => new NamedGroup(report.NameOf(draft), new Waiting(draft, report).Finish()))
            .ToEquatable();
        if (Problems.Failed)
        {
            return;
        }

        Chains = new(groups, system.Data);
        _troubled.AddRange(drafts.Where((draft, group) => !checks.CheckShape(draft, groups[group])));
        for (var group = 0; group < groups.Count && !Problems.Failed; group++)
        {
            if (!checks.CheckChains(drafts[group], Chains, group, cancellation))
            {
                _troubled.Add(drafts[group]);
            }
        }
    }

    /// <summary>After an error, the other members mean nothing.</summary>
    public ProblemList Problems { get; } = new();

    public Ties Ties { get; }

    public JointLogic Logic { get; }

    public GroupChains Chains { get; }

    public static Grouping Find(SystemDefinition system, ModelPlaces places, CancellationToken cancellation)
    {
        var smallest = new Grouping(system, places, [], cancellation);
        var meetings = smallest._troubled.Where(group => group.Outputs.Count > 1).Select(smallest.MeetingOf).ToList();
        if (meetings.Count == 0)
        {
            return smallest;
        }

        var wider = new Grouping(system, places, meetings, cancellation);
        return wider.Problems.Failed ? smallest : wider;
    }

    /// <summary>See <see cref="JointDefinition.Elements"/>.</summary>
    public EquatableArray<GroupElement?> ElementsOfGates()
    {
        var read = Logic.GroupsRead;
        var numbers = Enumerable.Range(0, read.Count).ToDictionary(number => read[number]);
        GroupElement? Renumbered(GateElement? element) =>
            element is { } own && numbers.TryGetValue(own.Group, out var number) ? new(number, own.Index) : null;

        return _elements.OfDynamicGate.Select(Renumbered).ToEquatable();
    }

    /// <summary>The first gate of the structure that has all the group's readers at or beneath it.</summary>
    private int MeetingOf(GroupDraft group)
    {
        var gates = _system.Structure.Gates;
        bool[] hasAll = [.. Ties.IsReached];
        foreach (var reader in group.Readers.Distinct())
        {
            var hasReader = new bool[gates.Count];
            for (var gate = 0; gate < gates.Count; gate++)
            {
                hasReader[gate] = gate == reader || gates[gate].Inputs.Any(input => hasReader[input]);
                hasAll[gate] &= hasReader[gate];
            }
        }

        return Array.IndexOf(hasAll, true);
    }
}
