using Reliability.Compiler.Definitions;
using Reliability.Core.Chains;
using Reliability.Core.Numbers;

namespace Reliability.Compiler.Dependence;

/// <summary>Finds which gates and variables of a model are tied together, and so have to share a chain.</summary>
/// <remarks>A variable counts as the gate of its state.</remarks>
internal sealed class Ties
{
    private readonly SystemDefinition _system;
    private readonly int[] _gateOfVariable;

    /// <summary>A forest in which the gates that are tied together have one root.</summary>
    private readonly int[] _parents;

    private readonly Dictionary<int, int> _groupOfRoot = [];

    /// <param name="system">The model as it was declared.</param>
    /// <param name="wholes">Further gates, each of which is to lie in a group with all that is beneath it.</param>
    public Ties(SystemDefinition system, IEnumerable<int> wholes)
    {
        _system = system;
        var gates = system.Structure.Gates;
        _parents = [.. Enumerable.Range(0, gates.Count)];
        _gateOfVariable = new int[system.Description.Variables.Count];
        DynamicGates = new int?[system.Dependence.Gates.Count];
        for (var index = 0; index < gates.Count; index++)
        {
            if (gates[index].Kind == GateKind.Variable)
            {
                _gateOfVariable[gates[index].Numbers[0]] = index;
            }
            else if (gates[index].Kind == GateKind.Dynamic)
            {
                DynamicGates[gates[index].Numbers[0]] = index;
            }
        }

        Rules = [.. system.Dependence.Rules.Select(InEffect).OfType<DependenceRule>()];
        IsReached = Beneath([system.Structure.Root]);
        List<int> seeds = [.. Seeds(), .. wholes];
        IsInside = Beneath(seeds);
        JoinAll();
        foreach (var root in seeds.Select(Find).Where(root => !_groupOfRoot.ContainsKey(root)))
        {
            _groupOfRoot.Add(root, _groupOfRoot.Count);
        }
    }

    /// <summary>The gate of each dynamic gate. Common causes leave earlier copies behind, and this is the last.</summary>
    public int?[] DynamicGates { get; }

    /// <summary>The rules that tie anything together.</summary>
    public List<DependenceRule> Rules { get; }

    /// <summary>The gates that the structure reads.</summary>
    public bool[] IsReached { get; }

    /// <summary>The gates that a chain has to hold: the dynamic ones, those in a rule, and all beneath them.</summary>
    public bool[] IsInside { get; }

    public int GroupCount => _groupOfRoot.Count;

    public int? GroupOfGate(int gate) => _groupOfRoot.TryGetValue(Find(gate), out var group) ? group : null;

    public int? GroupOfVariable(int variable) => GroupOfGate(_gateOfVariable[variable]);

    public int GroupOf(DependenceRule rule) => GroupOfGate(GatesOf(rule).First())!.Value;

    /// <summary>The variable that the gate wraps in its common causes; null for any other gate.</summary>
    public int? WrappedBy(int gate)
    {
        var gates = _system.Structure.Gates;
        return gates[gate].Kind == GateKind.Min
            ? GateTracing.StateOf(gate, gates, _system.Description.Variables)
            : null;
    }

    private IEnumerable<int> GatesOf(DependenceRule rule) =>
        rule.Gates.Concat(rule.Variables.Select(variable => _gateOfVariable[variable]));

    /// <summary>A crew serves only the members that are repaired, and ties nothing if none of them ever waits.</summary>
    private DependenceRule? InEffect(DependenceRule rule)
    {
        if (rule.Kind != RuleKind.Crew)
        {
            return rule;
        }

        int[] repaired = [.. rule.Variables.Where(CanBeRepaired)];
        return repaired.Length > rule.Numbers[0] ? rule with { Variables = new(repaired) } : null;
    }

    /// <summary>A repair rate that is declared as 0 counts, since a program may change it.</summary>
    private bool CanBeRepaired(int variable) =>
        _system.Data.HasRepair(variable)
        || (
            _system.Numbers?.Laws[variable] is { Form: LawForm.ConstantRate } recipe
            && recipe.Find(NumberKeys.RepairRate) is not null
        );

    private IEnumerable<int> Seeds()
    {
        var declared = _system.Dependence;
        var gates = _system.Structure.Gates;

        // A spare gate that nothing reads still wakes its members and claims spares.
        var spares = DynamicGates.Where((_, number) => declared.Gates[number].Kind == GroupGateKind.Spare);
        var read = Enumerable
            .Range(0, gates.Count)
            .Where(gate => IsReached[gate] && gates[gate].Kind == GateKind.Dynamic);
        var staged = declared
            .Events.Where(traits => traits.NeedsChain)
            .Select(traits => _gateOfVariable[traits.Variable]);
        return [.. read, .. spares.OfType<int>(), .. Rules.SelectMany(GatesOf), .. staged];
    }

    private bool[] Beneath(IEnumerable<int> tops)
    {
        var gates = _system.Structure.Gates;
        var isBeneath = new bool[gates.Count];
        foreach (var top in tops)
        {
            isBeneath[top] = true;
        }

        // Inputs come before their users, so one pass from the end marks all.
        for (var gate = gates.Count - 1; gate >= 0; gate--)
        {
            foreach (var input in gates[gate].Inputs)
            {
                isBeneath[input] |= isBeneath[gate];
            }
        }

        return isBeneath;
    }

    private void JoinAll()
    {
        // A common cause draws all its members into the group of any one of them.
        var gates = _system.Structure.Gates;
        for (var gate = 0; gate < gates.Count; gate++)
        {
            if (IsInside[gate] || WrappedBy(gate) is not null)
            {
                Join([gate, .. gates[gate].Inputs.Where(input => gates[input].Kind != GateKind.Constant)]);
            }
        }

        Rules.ForEach(rule => Join([.. GatesOf(rule)]));
    }

    private void Join(List<int> gates)
    {
        var root = Find(gates[0]);
        gates.ForEach(gate => _parents[Find(gate)] = root);
    }

    private int Find(int gate)
    {
        // Each step halves the path for the next search.
        while (_parents[gate] != gate)
        {
            _parents[gate] = _parents[_parents[gate]];
            gate = _parents[gate];
        }

        return gate;
    }
}
