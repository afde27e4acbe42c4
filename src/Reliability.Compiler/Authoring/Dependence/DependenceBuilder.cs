using Reliability.Compiler.Definitions;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Authoring;

/// <summary>Collects what <see cref="DynamicGates"/> and <see cref="DependenceRules"/> have checked.</summary>
internal sealed class DependenceBuilder
{
    private readonly List<DynamicGate> _gates = [];
    private readonly List<DependenceRule> _rules = [];
    private readonly List<EventTraits> _events = [];
    private readonly HashSet<(RuleKind Kind, int Variable)> _ruled = [];

    /// <summary>The number that the next dynamic gate gets.</summary>
    public int GateCount => _gates.Count;

    public void Add(DynamicGate gate) => _gates.Add(gate);

    public void Add(EventTraits traits) => _events.Add(traits);

    public void Add(DependenceRule rule)
    {
        _rules.Add(rule);
        _ruled.UnionWith(rule.Variables.Select(variable => (rule.Kind, variable)));
    }

    /// <summary>Whether a rule of this kind has the variable.</summary>
    public bool Has(RuleKind kind, int variable) => _ruled.Contains((kind, variable));

    /// <summary>Adds a copy of a subsystem's declarations.</summary>
    /// <param name="subsystem">The declarations.</param>
    /// <param name="path">The subsystem's name here.</param>
    /// <param name="firstVariable">The number that its first variable has here.</param>
    /// <param name="gates">The number that each of its gates has here.</param>
    public void Include(DependenceDefinition subsystem, string path, int firstVariable, IReadOnlyList<int> gates)
    {
        _gates.AddRange(subsystem.Gates.Select(gate => gate with { Name = $"{path}.{gate.Name}" }));
        _events.AddRange(subsystem.Events.Select(traits => traits with { Variable = firstVariable + traits.Variable }));
        foreach (var rule in subsystem.Rules)
        {
            var variables = rule.Variables.Select(variable => firstVariable + variable).ToEquatable();
            var copies = rule.Gates.Select(gate => gates[gate]).ToEquatable();
            Add(rule with { Name = $"{path}.{rule.Name}", Variables = variables, Gates = copies });
        }
    }

    public DependenceDefinition Build() => new(_gates.ToEquatable(), _rules.ToEquatable(), _events.ToEquatable());
}
