using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Core.Chains;

namespace Reliability.Compiler.Dependence;

/// <summary>Tells from the members' states when a spare gate can be short of members, given what its rivals take.</summary>
/// <remarks>
/// Who holds a shared spare depends on who needed it first. So a gate gets only what all its rivals leave. Where the
/// structure cannot tell the rivals apart, any one order gives its state, and the earlier gate is served first.
/// </remarks>
internal sealed class SpareClaims
{
    private readonly Dictionary<int, Claimant> _claimants = [];

    /// <summary>For each member's gate, the spare gates that list it.</summary>
    private readonly ILookup<int, Claimant> _users;

    private readonly SystemDefinition _system;
    private readonly Ties _ties;
    private ILookup<int, int>? _readers;

    public SpareClaims(SystemDefinition system, Ties ties)
    {
        _system = system;
        _ties = ties;
        for (var number = 0; number < ties.DynamicGates.Length; number++)
        {
            var declared = system.Dependence.Gates[number];
            if (declared.Kind == GroupGateKind.Spare && ties.DynamicGates[number] is { } gate)
            {
                _claimants.Add(
                    number,
                    new(number, gate, declared.MembersOf(system.Structure.Gates[gate]), declared.Running)
                );
            }
        }

        _users = _claimants
            .Values.SelectMany(claimant => claimant.Members.Select(member => (Member: member, Claimant: claimant)))
            .ToLookup(use => use.Member, use => use.Claimant);
    }

    /// <summary>The spare gates that have a rival.</summary>
    public IEnumerable<int> SharingGates =>
        _claimants.Values.Where(claimant => SharedOf(claimant).Count > 0).Select(claimant => claimant.Gate);

    /// <summary>The gate that is true when too few members are left.</summary>
    /// <param name="number">The dynamic gate.</param>
    /// <param name="failures">The gates of its members' failures.</param>
    /// <param name="copies">The gates that stand for the declared ones, or null to leave the rivals out.</param>
    /// <param name="gates">Holds both, and takes the result.</param>
    public int RunsOut(int number, int[] failures, int[]? copies, GateBuilder gates)
    {
        var claimant = _claimants[number];
        var shared = SharedOf(claimant);
        if (copies is null || shared.Count == 0)
        {
            var fatal = failures.Length - claimant.Running + 1;
            return gates.Add(new Gate(GateKind.Count, new(failures), [fatal, failures.Length]));
        }

        int Working(IEnumerable<int> failed) => gates.Add(GateKind.Sum, [gates.False, .. failed.Select(gates.Not)]);
        int Excess(int more, int less) =>
            gates.Add(GateKind.Max, gates.False, gates.Add(GateKind.Subtract, more, less));
        int Demand(Claimant rival)
        {
            // A rival turns to the shared spares once the members that it lists before them, and is sure of, run out.
            var before = rival.Members.TakeWhile(member => !shared.Contains(member));
            var sure = before.Except(SharedOf(rival)).Select(member => copies[member]);
            var common = rival.Members.Where(shared.Contains).Select(member => copies[member]);
            return gates.Add(GateKind.Min, Excess(gates.Constant(rival.Running), Working(sure)), Working(common));
        }

        var rivals = RivalsOf(claimant);
        var servedFirst = AreAlike(claimant, rivals) ? rivals.FindAll(rival => rival.Number < number) : rivals;
        var taken = gates.Add(GateKind.Sum, [gates.False, .. servedFirst.Select(Demand)]);

        var own = failures.Where((_, position) => !shared.Contains(claimant.Members[position]));
        var spares = failures.Where((_, position) => shared.Contains(claimant.Members[position]));
        var left = gates.Add(GateKind.Sum, Working(own), Excess(Working(spares), taken));
        return gates.Add(GateKind.Less, left, gates.Constant(claimant.Running));
    }

    /// <summary>The spares that another gate lists too.</summary>
    private List<int> SharedOf(Claimant claimant) =>
        [.. claimant.Members.Skip(claimant.Running).Where(member => _users[member].Count() > 1)];

    private List<Claimant> RivalsOf(Claimant claimant) =>
        [.. SharedOf(claimant).SelectMany(member => _users[member]).Distinct().Where(user => user != claimant)];

    /// <summary>Whether every order of claims fails equally many of these gates, and only that number counts.</summary>
    private bool AreAlike(Claimant claimant, List<Claimant> rivals)
    {
        var shared = SharedOf(claimant);
        var readers = ReadersOf(claimant.Gate);
        bool IsSymmetric(int reader) =>
            _system.Structure.Gates[reader].Kind
                is GateKind.Min
                    or GateKind.Max
                    or GateKind.Count
                    or GateKind.Sum
                    or GateKind.KthLargest
            && !_ties.IsInside[reader];
        bool IsLike(Claimant other) =>
            other.Running == 1
            && SharedOf(other).SequenceEqual(shared)
            && other.Members.Skip(other.Members.Length - shared.Count).SequenceEqual(shared)
            && ReadersOf(other.Gate).SequenceEqual(readers);

        return readers.Count > 0 && readers.TrueForAll(IsSymmetric) && rivals.Append(claimant).All(IsLike);
    }

    /// <summary>The gates of the structure that read this one, looking through a negation.</summary>
    private List<int> ReadersOf(int gate)
    {
        var gates = _system.Structure.Gates;
        _readers ??= Enumerable
            .Range(0, gates.Count)
            .Where(reader => _ties.IsReached[reader] || _ties.IsInside[reader])
            .SelectMany(reader => gates[reader].Inputs.Select(input => (Input: input, Reader: reader)))
            .ToLookup(use => use.Input, use => use.Reader);

        IEnumerable<int> Through(int reader) => gates[reader].Kind == GateKind.Not ? _readers[reader] : [reader];
        return [.. _readers[gate].SelectMany(Through).OrderBy(reader => reader)];
    }

    private sealed record Claimant(int Number, int Gate, int[] Members, int Running);
}
