using System.Numerics;
using Reliability.Core.Analysis;
using Reliability.Core.Structure;

namespace Reliability.Sets;

/// <summary>The minimal ways to force a level's view to a value: its cut sets or prime implicants for 0, its path sets for 1.</summary>
/// <remarks>
/// Each module has its own family, in which another module is a literal. <see cref="Nodes"/> joins them into one graph
/// without expanding anything: there, a literal is either a variable's slot or the complement (~) of the node whose sets
/// take its place.
/// </remarks>
internal sealed class SetDiagram
{
    private const long Steps = 500_000_000;

    private readonly int[] _variables;

    public SetDiagram(CompiledModel model, int level, int value)
    {
        (Model, View, Value) = (model, model.Evaluator.View(level), value);
        _variables = [.. View.VariableStates.SelectMany((states, variable) => Enumerable.Repeat(variable, states))];
        Parts = FindParts();
        var nodes = new List<SetNode> { default, default };
        var roots = new int[Parts.Length];
        for (var part = 0; part < Parts.Length; part++)
        {
            if (Parts[part] is { } sets)
            {
                var shift = nodes.Count - 2;
                int Moved(int node) => node < 2 ? node : node + shift;
                foreach (var node in sets.Nodes.AsSpan(2))
                {
                    var (input, state) = (sets.Literals.InputOf(node.Literal), sets.Literals.StateOf(node.Literal));
                    nodes.Add(
                        new(
                            View.IsVariable(input) ? View.Offsets[input] + state : ~roots[PartOf(input, state)],
                            Moved(node.With),
                            Moved(node.Without)
                        )
                    );
                }

                Root = roots[part] = Moved(sets.Root);
            }
        }

        Nodes = [.. nodes];
    }

    public CompiledModel Model { get; }

    public CompiledStructure View { get; }

    public int Value { get; }

    /// <summary>By <see cref="PartOf"/>; null where no set needs the module to have that value.</summary>
    public ModuleSets?[] Parts { get; }

    public SetNode[] Nodes { get; }

    public int Root { get; }

    public int PartOf(int input, int value) => (2 * (input - View.VariableCount)) + value;

    public Assignment AssignmentOf(int slot) => new(_variables[slot], slot - View.Offsets[_variables[slot]]);

    /// <summary>The states in which an input meets a literal. One on a component with several states means "at most" in a cut and "at least" in a path.</summary>
    public Range StatesMeeting(int input, int state) =>
        !View.IsVariable(input) || View.VariableStates[input] == 2 || Model.IsCondition(input) ? state..(state + 1)
        : Value == 0 ? ..(state + 1)
        : state..;

    public double Probability(ReadOnlySpan<double> slots, Assignment literal) =>
        Probability(
            slots.Slice(View.Offsets[literal.Variable], View.VariableStates[literal.Variable]),
            literal.Variable,
            literal.State
        );

    /// <summary>The probability that an input with these state probabilities meets a literal.</summary>
    public double Probability(ReadOnlySpan<double> states, int input, int state)
    {
        var sum = 0.0;
        foreach (var probability in states[StatesMeeting(input, state)])
        {
            sum += probability;
        }

        return Math.Min(1, sum);
    }

    public BigInteger Count()
    {
        var counts = new BigInteger[Nodes.Length];
        counts[1] = 1;
        for (var node = 2; node < counts.Length; node++)
        {
            var (literal, with, without) = Nodes[node];
            counts[node] = counts[without] + (literal < 0 ? counts[~literal] * counts[with] : counts[with]);
        }

        return counts[Root];
    }

    private ModuleSets?[] FindParts()
    {
        var budget = new AnalysisBudget(
            "Building the diagram of the minimal sets",
            "Analyse a part of the model. Importance needs no sets.",
            Steps
        );
        var allRise = Model.IsCoherent && Model.Conditions.Count == 0;
        var (parts, needed) = (new ModuleSets?[2 * View.Modules.Length], new bool[2 * View.Modules.Length]);
        needed[parts.Length - 2 + Value] = true;
        for (var part = parts.Length - 1; part >= 0; part--)
        {
            if (!needed[part])
            {
                continue;
            }

            var module = View.Modules[part / 2];
            var order = allRise ? null : new Dominance(module, null, Coherence.NewBudget(default));
            Trend TrendOf(int input, int position) =>
                View.IsVariable(input) && Model.IsCondition(input)
                    ? Trend.Mixed
                    : order?.TrendAt(position) ?? Trend.Rising;
            var sets = parts[part] = ModulePrimes.Find(module, [.. module.Inputs.Select(TrendOf)], part % 2, budget);
            foreach (var node in sets.Nodes.AsSpan(2))
            {
                if (sets.Literals.InputOf(node.Literal) is var input && !View.IsVariable(input))
                {
                    needed[PartOf(input, sets.Literals.StateOf(node.Literal))] = true;
                }
            }
        }

        return parts;
    }
}
