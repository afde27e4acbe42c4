using System.Numerics;
using Reliability.Analysis;
using Reliability.Core.Analysis;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;

namespace Reliability.Sets;

/// <summary>
/// The minimal ways to force a level's view to a value: its cut sets or prime implicants for 0, its path sets for 1.
/// </summary>
/// <remarks>
/// Each module has its own family, in which another module is a literal. <see cref="Nodes"/> joins them into one graph
/// without expanding anything: there, a module's literal points to the node whose sets take its place. A part is the family
/// of one module for one of its two values; a noncoherent model can need both.
/// </remarks>
internal sealed class SetDiagram
{
    /// <summary>Shared by all modules. It ends the work on a family that is too large with an error, not a hang.</summary>
    public const long MostSteps = 500_000_000;

    private readonly int[] _variableOfSlot;

    public SetDiagram(CompiledModel model, int level, int value, bool dropsSuccesses = false)
    {
        model.RequireCompiledLogic();
        var view = model.Evaluator.View(level);
        Model = model;
        View = dropsSuccesses ? WithConditionsAtRoot(view) : view;
        DropsSuccesses = dropsSuccesses;
        Value = value;
        _variableOfSlot =
        [
            .. View.VariableStates.SelectMany((states, variable) => Enumerable.Repeat(variable, states)),
        ];
        Parts = FindParts();

        // A module comes after those that it reads, so their roots are known by then, and the last root is the whole's.
        var nodes = new List<JoinedNode> { default, default };
        var roots = new int[Parts.Length];
        for (var part = 0; part < Parts.Length; part++)
        {
            if (Parts[part] is { } sets)
            {
                roots[part] = Append(sets, roots, nodes);
                Root = roots[part];
            }
        }

        Nodes = [.. nodes];
    }

    public CompiledModel Model { get; }

    public CompiledStructure View { get; }

    /// <summary>The value that the sets force: 0 for "below the level", 1 for "at least the level".</summary>
    public int Value { get; }

    /// <summary>The sets name failures alone, and are certain to force the value only while all else is at its best.</summary>
    public bool DropsSuccesses { get; }

    /// <summary>By <see cref="PartOf"/>; null where no set needs the module to have that value.</summary>
    public ModuleSets?[] Parts { get; }

    /// <summary>The <see cref="SetTerminals"/>, and then each node after all that it points to.</summary>
    public JoinedNode[] Nodes { get; }

    public int Root { get; }

    public int PartOf(int input, int value) => (2 * (input - View.VariableCount)) + value;

    public Assignment AssignmentOf(int slot) => new(_variableOfSlot[slot], slot - View.Offsets[_variableOfSlot[slot]]);

    /// <summary>
    /// The states in which an input meets a literal. One on a component with several states means "at most" in a cut
    /// and "at least" in a path.
    /// </summary>
    public Range StatesMeeting(int input, int state)
    {
        var isExact = !View.IsVariable(input) || View.VariableStates[input] == 2 || Model.IsCondition(input);
        if (isExact)
        {
            return state..(state + 1);
        }

        return Value == 0 ? ..(state + 1) : state..;
    }

    public double Probability(ReadOnlySpan<double> slots, Assignment literal)
    {
        var states = slots.Slice(View.Offsets[literal.Variable], View.VariableStates[literal.Variable]);
        return Probability(states, literal.Variable, literal.State);
    }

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
        counts[SetTerminals.EmptySet] = 1;
        for (var node = SetTerminals.Count; node < counts.Length; node++)
        {
            // A module shares no variable with the rest, so each of its sets goes with each set of the rest.
            var (literal, with, without) = Nodes[node];
            var withLiteral = literal.IsModule ? counts[literal.ModuleRoot] * counts[with] : counts[with];
            counts[node] = counts[without] + withLiteral;
        }

        return counts[Root];
    }

    /// <summary>
    /// Successes can be dropped module by module, since each is 1 until something in it fails. A condition can bring its
    /// module to 0 with no failure, so a view with conditions is joined into one diagram.
    /// </summary>
    private CompiledStructure WithConditionsAtRoot(CompiledStructure view)
    {
        var hasConditions = Model.Conditions.Any(condition => view.IsRelevant(condition.Variable));
        if (!hasConditions || view.Modules.Length == 1)
        {
            return view;
        }

        var whole = Flattening.Flatten(view, Limits.DerivedNodes)
            ?? throw new InvalidOperationException(
                $"The cut sets without successes of {Model.Name} need its diagram in one piece, since it has conditions, "
                    + "and that is too large. Analyse a part of the model, or make the conditions constant."
            );
        return new(view.VariableStates, [whole], view.Values);
    }

    /// <summary>Adds the inner nodes of a part to the joined graph, and returns its root there.</summary>
    private int Append(ModuleSets sets, int[] roots, List<JoinedNode> nodes)
    {
        // All parts share the terminals.
        var shift = nodes.Count - SetTerminals.Count;
        int Moved(int node) => node < SetTerminals.Count ? node : node + shift;
        foreach (var node in sets.Nodes.AsSpan(SetTerminals.Count))
        {
            var input = sets.Literals.InputOf(node.Literal);
            var state = sets.Literals.StateOf(node.Literal);
            var literal = View.IsVariable(input)
                ? JoinedLiteral.OfSlot(View.Offsets[input] + state)
                : JoinedLiteral.OfModule(roots[PartOf(input, state)]);
            nodes.Add(new(literal, Moved(node.With), Moved(node.Without)));
        }

        return Moved(sets.Root);
    }

    private static AnalysisBudget NewBudget() =>
        new(
            "Building the diagram of the minimal sets",
            "Analyse a part of the model. Importance needs no sets.",
            MostSteps
        );

    private ModuleSets?[] FindParts()
    {
        // The quicker way can give up, and must then leave the general one all its steps.
        var budget = NewBudget();
        var layeredBudget = NewBudget();
        var allRise = DropsSuccesses || (Model.IsCoherent && Model.Conditions.Count == 0);
        var parts = new ModuleSets?[2 * View.Modules.Length];

        // From the root down, so that a part is built only if a set of its parent holds its literal.
        var needed = new bool[parts.Length];
        needed[PartOf(View.InputCount - 1, Value)] = true;
        for (var part = parts.Length - 1; part >= 0; part--)
        {
            if (!needed[part])
            {
                continue;
            }

            var module = View.Modules[part / 2];
            var trends = TrendsOf(module, allRise);
            var suitsLayers = !DropsSuccesses && LayeredPrimes.Suits(module, trends);
            var sets = suitsLayers ? LayeredPrimes.Find(module, trends, value: part % 2, layeredBudget) : null;
            sets ??= DropsSuccesses
                ? ModulePrimes.FindWithoutSuccesses(module, trends, budget)
                : ModulePrimes.Find(module, trends, value: part % 2, budget);
            parts[part] = sets;
            foreach (var node in sets.Nodes.AsSpan(SetTerminals.Count))
            {
                var input = sets.Literals.InputOf(node.Literal);
                if (!View.IsVariable(input))
                {
                    needed[PartOf(input, sets.Literals.StateOf(node.Literal))] = true;
                }
            }
        }

        return parts;
    }

    private Trend[] TrendsOf(Module module, bool allRise)
    {
        var dominance = allRise ? null : new Dominance(module, null, Coherence.NewBudget(default));
        var trends = new Trend[module.Inputs.Length];
        for (var position = 0; position < trends.Length; position++)
        {
            // A set names a condition's exact value, even if the module happens to be monotone in it.
            var input = module.Inputs[position];
            var isCondition = View.IsVariable(input) && Model.IsCondition(input);
            trends[position] = isCondition ? Trend.Mixed : dominance?.TrendAt(position) ?? Trend.Rising;
        }

        return trends;
    }
}
