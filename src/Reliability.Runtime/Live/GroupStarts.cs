using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using Reliability.Core.Analysis;
using Reliability.Core.Chains;
using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Dependence;

namespace Reliability.Live;

/// <summary>The chains of a model's dependent groups, starting from their members' observed states. It is thread-safe.</summary>
/// <remarks>
/// That is right only where those states tell all about the group, so anything else is refused. A chain is made when
/// its members are first seen in their states; using it again allocates nothing.
/// </remarks>
internal sealed class GroupStarts
{
    private const int Failed = 0;

    /// <summary>A group forgets its chains when it has more than this many beyond one for each member.</summary>
    private const int SpareChains = 32;

    /// <summary>More failures than this hide nothing further.</summary>
    private const int MostTellingFailures = 2;

    private readonly CompiledModel _model;
    private readonly JointModel _joint;
    private readonly bool _hasCommonCauses;

    /// <summary>By group and by number of failed members, the answer of <see cref="HiddenIn"/>.</summary>
    private readonly string?[][] _hidden;

    /// <summary>By group. A key has each member's state as a character, so that a span can look it up.</summary>
    private readonly ConcurrentDictionary<string, ChainSolver>[] _chains;

    public GroupStarts(CompiledModel model)
    {
        _model = model;
        _joint = model.Joint!;
        _hasCommonCauses = model.Description.Variables.Any(variable => variable.Role == VariableRole.CommonCause);
        _hidden = new string?[_joint.GroupCount][];
        _chains = new ConcurrentDictionary<string, ChainSolver>[_joint.GroupCount];
        for (var index = 0; index < _joint.GroupCount; index++)
        {
            var group = _joint.Chains.Groups[index].Group;
            _hidden[index] = [.. Enumerable.Range(0, MostTellingFailures + 1).Select(count => HiddenIn(group, count))];
            _chains[index] = new(concurrencyLevel: 1, capacity: 1, StringComparer.Ordinal);
        }
    }

    /// <summary>Throws unless these states tell all about every group.</summary>
    public void RequireKnown(ReadOnlySpan<int> states)
    {
        if (_hasCommonCauses)
        {
            _model.RequireIndependent(
                "With common causes, the live risk",
                "Works and FewestFailures need no probability."
            );
        }

        for (var group = 0; group < _joint.GroupCount; group++)
        {
            if (WhatIsMissing(group, states) is { } missing)
            {
                throw new InvalidOperationException(
                    $"The live risk of {_model.Name} needs the state of {_joint.Chains.Groups[group].Name}, and {missing}."
                );
            }
        }
    }

    /// <summary>A group's chain without repair, from states that <see cref="RequireKnown"/> has accepted.</summary>
    public ChainSolver From(int group, ReadOnlySpan<int> states)
    {
        var members = _joint.Members[group];
        using var scratch = IntScratch.Rent(members.Length);
        var key = MemoryMarshal.Cast<int, char>(scratch.Span)[..members.Length];
        for (var index = 0; index < key.Length; index++)
        {
            key[index] = (char)states[members[index]];
        }

        return _chains[group].GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(key, out var known)
            ? known
            : Explore(group, new string(key));
    }

    /// <summary>What else there is to know about a group in which so many members are failed; null if there is nothing.</summary>
    private static string? HiddenIn(DependentGroup group, int failures)
    {
        if (group.Events.Any(member => member.Phases > 1 || member.Susceptibility < 1))
        {
            return "how far a member has aged";
        }

        var spares = group.Gates.Where(gate => gate.Kind == GroupGateKind.Spare).ToList();
        if (failures > 0 && spares.Exists(gate => gate.Switch < 1 || gate.SwitchElement is not null))
        {
            return "whether a switch-over has missed";
        }

        var listed = spares.SelectMany(gate => gate.Inputs).ToList();
        if (failures > 1 && listed.Distinct().Count() < listed.Count)
        {
            return "which block holds a shared spare";
        }

        var hasOrder = group.Gates.Any(gate => gate.Kind == GroupGateKind.PriorityAnd);
        var hasHistory =
            group.Gates.Any(gate => gate.Kind == GroupGateKind.PriorityOr)
            || group.Dependencies.Count + group.Restrictions.Count > 0;
        return (failures > 1 && hasOrder) || (failures > 0 && hasHistory) ? "in which order things have failed" : null;
    }

    private ChainSolver Explore(int group, string key)
    {
        var members = _joint.Members[group];
        var solver = _joint.Chains.StartingFrom(group, member => key[Array.IndexOf(members, member)] == Failed ? 1 : 0);
        if (_chains[group].Count > members.Length + SpareChains)
        {
            _chains[group].Clear();
        }

        return _chains[group].GetOrAdd(key, solver);
    }

    private string? WhatIsMissing(int group, ReadOnlySpan<int> states)
    {
        var failures = 0;
        foreach (var member in _joint.Members[group])
        {
            var name = _model.Description.Variables[member].Name;
            if (states[member] == StateRange.Unknown)
            {
                return $"'{name}' is not observed. Set its state";
            }

            if (states[member] == Failed)
            {
                failures++;
            }
            else if (!_model.Data.Depends(_model.Data.Laws[member], ExpressionUses.Time))
            {
                return $"'{name}' has a fixed probability. Give it a failure rate";
            }
        }

        var hidden = _hidden[group][Math.Min(failures, MostTellingFailures)];
        return hidden is null ? null : $"its members' states do not tell {hidden}";
    }
}
