using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Core.Chains;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Dependence;

/// <summary>Builds the structure over the members' states alone, which cut sets, coherence and live states rest on.</summary>
/// <remarks>
/// The states do not tell in which order they came about, so each dynamic gate is failed if some order fails it, and a
/// dependent counts as failed with its trigger. A switch-over that misses by chance is no state, and is left out.
/// </remarks>
internal sealed class MemberLogic
{
    private readonly SystemDefinition _system;
    private readonly Ties _ties;
    private readonly SpareClaims _claims;
    private readonly GateBuilder _gates = new();
    private readonly ILookup<int, int> _triggers;

    private MemberLogic(SystemDefinition system, Ties ties)
    {
        _system = system;
        _ties = ties;
        _claims = new(system, ties);
        _triggers = ties
            .Rules.Where(rule => rule.Kind == RuleKind.Dependency && rule.Numbers[0] > 0)
            .SelectMany(rule => rule.Variables.Select(dependent => (Dependent: dependent, Trigger: rule.Gates[0])))
            .ToLookup(pair => pair.Dependent, pair => pair.Trigger);
        foreach (var states in system.Structure.VariableStates)
        {
            _gates.NewVariable(states);
        }
    }

    /// <summary>The model with these gates in place of the declared ones.</summary>
    public static SystemDefinition Rewrite(SystemDefinition system, Ties ties, CancellationToken cancellation)
    {
        var logic = new MemberLogic(system, ties);
        var copies = logic.CopyAll(logic.Settle(cancellation), insideOnly: false);
        var structure = system.Structure with
        {
            Gates = logic._gates.Gates.ToEquatable(),
            Root = copies[system.Structure.Root],
        };
        var members = system.Members.Select(member => member with { Gate = copies[member.Gate] }).ToEquatable();
        return system with
        {
            Structure = structure,
            Members = members,
            Declared = new(system.Structure, system.Members),
        };
    }

    /// <summary>
    /// A trigger or a rival can come after the gate that it acts on, or even lie above it, so each round reads them from
    /// the round before. A round carries a failure over at least one more of a group's dependencies or shared spares.
    /// </summary>
    private int[]? Settle(CancellationToken cancellation)
    {
        var ofDependencies = _ties.Rules.Where(rule => rule.Kind == RuleKind.Dependency).Select(_ties.GroupOf);
        var ofRivals = _claims.SharingGates.Select(gate => _ties.GroupOfGate(gate)!.Value);
        var rounds = ofDependencies
            .Concat(ofRivals)
            .GroupBy(group => group)
            .Select(links => links.Count())
            .Append(0)
            .Max();

        int[]? earlier = null;
        for (var round = 0; round < rounds; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            var copies = CopyAll(earlier, insideOnly: true);
            if (earlier is not null && copies.SequenceEqual(earlier))
            {
                break;
            }

            earlier = copies;
        }

        return earlier;
    }

    private int[] CopyAll(int[]? earlier, bool insideOnly)
    {
        var declared = _system.Structure.Gates;
        var copies = new int[declared.Count];
        for (var index = 0; index < copies.Length; index++)
        {
            if (insideOnly && !_ties.IsInside[index])
            {
                continue;
            }

            var gate = declared[index];
            var copy = gate with { Inputs = gate.Inputs.Select(input => copies[input]).ToEquatable() };
            copies[index] = gate.Kind switch
            {
                GateKind.Variable => WithTriggers((int)gate.Numbers[0], earlier),
                GateKind.Dynamic => Static(copy, earlier),
                _ => _gates.Add(copy),
            };
        }

        return copies;
    }

    private int WithTriggers(int variable, int[]? earlier)
    {
        var state = _gates.Variable(variable);
        return earlier is null
            ? state
            : _gates.And([state, .. _triggers[variable].Select(trigger => _gates.Not(earlier[trigger]))]);
    }

    private int Static(Gate gate, int[]? earlier)
    {
        var number = (int)gate.Numbers[0];
        var declared = _system.Dependence.Gates[number];
        var members = declared.MembersOf(gate);
        if (declared.Kind != GroupGateKind.Spare)
        {
            return declared.Kind == GroupGateKind.PriorityAnd ? _gates.And(members) : members[0];
        }

        var runsOut = _claims.RunsOut(number, members, earlier, _gates);
        var switchFailed = declared.HasSwitchInput ? gate.Inputs[^1] : _gates.False;
        var misses = declared.Switch == 0 ? _gates.True : switchFailed;
        return _gates.Or(runsOut, _gates.And(misses, _gates.Or(members.Take(declared.Running))));
    }
}
