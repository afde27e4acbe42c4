using Reliability.Compiler.Definitions;
using Reliability.Core.Chains;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Dependence;

/// <summary>What a gate of the model is in its group: an element's failure, or else the opposite.</summary>
internal readonly record struct GateElement(int Group, int Index, bool TrueIsFailed);

/// <summary>Turns what is tied together into the events, gates and rules of groups.</summary>
/// <remarks>A group also takes in each vote that lies wholly over it, so that its chain can forget more.</remarks>
internal sealed class GroupElements
{
    private const string OnlyVotes =
        "Beneath it there may be only series, parallel, k-out-of-n, standby and priority blocks, && and ||, "
        + "and no failure may make them work.";

    private readonly SystemDefinition _system;
    private readonly Ties _ties;
    private readonly DependenceReport _report;
    private readonly GateElement?[] _ofGate;
    private readonly int?[] _eventOfVariable;

    public GroupElements(SystemDefinition system, Ties ties, DependenceReport report)
    {
        _system = system;
        _ties = ties;
        _report = report;
        _ofGate = new GateElement?[system.Structure.Gates.Count];
        _eventOfVariable = new int?[system.Description.Variables.Count];
        OfDynamicGate = new GateElement?[system.Dependence.Gates.Count];
        Groups = [.. Enumerable.Range(0, ties.GroupCount).Select(_ => new GroupDraft())];

        AddEventsAndCauses();
        for (var gate = 0; gate < _ofGate.Length && !report.Failed; gate++)
        {
            if (ties.IsInside[gate] || ties.IsReached[gate])
            {
                _ofGate[gate] = Translate(gate);
            }
        }

        foreach (var rule in ties.Rules.TakeWhile(_ => !report.Failed))
        {
            AddRule(rule, Groups[ties.GroupOf(rule)]);
        }
    }

    public GroupDraft[] Groups { get; }

    public GateElement?[] OfDynamicGate { get; }

    /// <summary>Null for a gate that no group holds.</summary>
    public GateElement? this[int gate] => _ofGate[gate];

    /// <summary>A new element that is true when at least so many of the inputs are. They have one group and one sense.</summary>
    public GateElement Vote(IReadOnlyList<GateElement> inputs, int least)
    {
        var first = inputs[0];
        if (inputs.Count == 1)
        {
            return first;
        }

        var failures = first.TrueIsFailed ? least : inputs.Count - least + 1;
        var vote = new GroupGate(GroupGateKind.Vote, inputs.Select(input => input.Index).ToEquatable(), failures);
        return first with { Index = Groups[first.Group].Add(vote) };
    }

    /// <summary>How many of a gate's Boolean inputs make it true; null unless that is all that it asks.</summary>
    private static int? LeastTrue(Gate gate) =>
        gate.Kind switch
        {
            GateKind.Min => gate.Inputs.Count,
            GateKind.Max => 1,
            GateKind.KthLargest => (int)gate.Numbers[0],
            GateKind.Count when gate.Numbers[1] >= gate.Inputs.Count => (int)gate.Numbers[0],
            _ => null,
        };

    private void AddEventsAndCauses()
    {
        var membersOfCause = MembersOfCauses();
        var traits = _system.Dependence.Events.ToLookup(own => own.Variable);
        for (var variable = 0; variable < _eventOfVariable.Length; variable++)
        {
            if (_ties.GroupOfVariable(variable) is not { } group || membersOfCause.ContainsKey(variable))
            {
                continue;
            }

            // Either the law or the traits give the phases, since the traits count stages of a constant rate.
            var own = traits[variable].LastOrDefault() ?? new(variable);
            var phases = Math.Max(own.Phases, MemberLaw.Of(_system.Data, variable)?.Phases ?? 1);
            _eventOfVariable[variable] = Groups[group].Events.Count;
            Groups[group].Events.Add(new(variable, own.Dormancy, phases, Susceptibility: own.Susceptibility));
        }

        foreach (var cause in membersOfCause)
        {
            Groups[_ties.GroupOfVariable(cause.Key)!.Value].Causes.Add(new(cause.Key, EventsOf(cause.Value)));
        }
    }

    /// <summary>The common causes that lie in a group, each with the variables that it fails.</summary>
    private SortedDictionary<int, SortedSet<int>> MembersOfCauses()
    {
        var gates = _system.Structure.Gates;
        var members = new SortedDictionary<int, SortedSet<int>>();
        for (var gate = 0; gate < gates.Count; gate++)
        {
            if (_ties.WrappedBy(gate) is not { } member || _ties.GroupOfGate(gate) is null)
            {
                continue;
            }

            foreach (var cause in gates[gate].Inputs.Skip(1).Select(input => (int)gates[input].Numbers[0]))
            {
                if (!members.TryGetValue(cause, out var failed))
                {
                    failed = [];
                    members.Add(cause, failed);
                }

                failed.Add(member);
            }
        }

        return members;
    }

    private EquatableArray<int> EventsOf(IEnumerable<int> variables) =>
        variables.Select(variable => _eventOfVariable[variable]!.Value).ToEquatable();

    private GateElement? Translate(int index)
    {
        // In a chain a common cause fails the member itself, so the gate that joins the two is just the member.
        var gate = _system.Structure.Gates[index];
        var variable = gate.Kind == GateKind.Variable ? (int)gate.Numbers[0] : _ties.WrappedBy(index);
        if (variable is { } member)
        {
            return _eventOfVariable[member] is { } own ? new(_ties.GroupOfVariable(member)!.Value, own, false) : null;
        }

        if (gate.Kind == GateKind.Dynamic)
        {
            // Every copy of a dynamic gate has the same elements as inputs.
            return OfDynamicGate[gate.Numbers[0]] ??= TranslateDynamic(index);
        }

        var inputs = gate.Inputs.Select(input => _ofGate[input]).OfType<GateElement>().ToList();
        if (inputs.Count == 0 || inputs.Count < gate.Inputs.Count)
        {
            return null;
        }

        var first = inputs[0];
        if (gate.Kind == GateKind.Not)
        {
            return first with { TrueIsFailed = !first.TrueIsFailed };
        }

        var areAlike = inputs.TrueForAll(input =>
            input.Group == first.Group && input.TrueIsFailed == first.TrueIsFailed
        );
        return areAlike && LeastTrue(gate) is { } least && least >= 1 && least <= inputs.Count
            ? Vote(inputs, least)
            : null;
    }

    private GateElement? TranslateDynamic(int index)
    {
        var gate = _system.Structure.Gates[index];
        var declared = _system.Dependence.Gates[(int)gate.Numbers[0]];
        if (Failures(gate.Inputs) is not { } inputs)
        {
            _report.Refuse(
                _report.PlaceOf(declared),
                $"A member of '{declared.Name}' has logic that a chain cannot hold. {OnlyVotes}"
            );
            return null;
        }

        var members = inputs.Take(declared.MembersOf(gate).Length).ToEquatable();
        var own = new GroupGate(declared.Kind, members, declared.Running)
        {
            IsStrict = declared.IsStrict,
            Switch = declared.Switch,
            SwitchElement = declared.HasSwitchInput ? inputs[^1] : null,
        };
        var group = _ties.GroupOfGate(index)!.Value;
        var element = Groups[group].Add(own);
        Groups[group].Declared.Add(element, declared);
        return new(group, element, TrueIsFailed: true);
    }

    /// <summary>The elements of gates that are true when failed; null if one is not.</summary>
    private EquatableArray<int>? Failures(EquatableArray<int> gates) =>
        gates.All(gate => _ofGate[gate] is { TrueIsFailed: true })
            ? gates.Select(gate => _ofGate[gate]!.Value.Index).ToEquatable()
            : (EquatableArray<int>?)null;

    private void AddRule(DependenceRule rule, GroupDraft group)
    {
        if (Failures(rule.Gates) is not { } elements)
        {
            _report.Refuse(
                _report.PlaceOf(group),
                $"A dependency or restriction in {_report.NameOf(group)} reads a gate that a chain cannot hold. {OnlyVotes}"
            );
            return;
        }

        var events = EventsOf(rule.Variables);
        switch (rule.Kind)
        {
            case RuleKind.Crew:
                group.Crews.Add(new(events, (int)rule.Numbers[0]));
                break;
            case RuleKind.Load:
                group.Loads.Add(new(events, rule.Numbers));
                break;
            case RuleKind.Dependency:
                group.Dependencies.Add(new(elements[0], events, rule.Numbers[0]));
                break;
            case RuleKind.Sequence:
                group.Restrictions.Add(new(GroupRestrictionKind.Sequence, elements));
                break;
            default:
                group.Restrictions.Add(new(GroupRestrictionKind.Mutex, elements));
                break;
        }
    }
}
