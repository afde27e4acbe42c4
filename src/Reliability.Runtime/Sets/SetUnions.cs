using Reliability.Core.Analysis;
using Reliability.Core.Structure;

namespace Reliability.Sets;

/// <summary>For each literal of a family, the probability that the rest of at least one set with it holds.</summary>
/// <remarks>
/// The union of those sets is built as a decision diagram, straight from the family's diagram. A set of the whole is a
/// set of the parent with a set of the module put in, and the two share no variable, so the probabilities multiply.
/// </remarks>
internal sealed class SetUnions
{
    /// <summary>Shared by all literals of all modules. A union can be far larger than the model's own diagram.</summary>
    private const long MostSteps = 1_000_000_000;

    /// <summary>
    /// Past this many nodes, the unions of earlier literals are dropped. That bounds memory, but repeats shared work.
    /// </summary>
    private const int MostKept = 2_000_000;

    private const int NotBuilt = -1;

    private readonly SetDiagram _diagram;
    private readonly ModuleSets _sets;
    private readonly AnalysisBudget _budget;
    private readonly int[] _cofactors;

    // By node of the family, the function "some set of this node holds", or NotBuilt. All literals share these.
    private readonly int[] _unions;

    // By node of the family, the function "the rest of some set of this node with the current literal holds".
    private readonly int[] _rests;

    // By node of the store, as far as they have been evaluated.
    private readonly List<double> _probabilities = [];
    private readonly Stack<int> _pending = new();
    private NodeStore _store = null!;

    private SetUnions(SetDiagram diagram, ModuleSets sets, AnalysisBudget budget)
    {
        _diagram = diagram;
        _sets = sets;
        _budget = budget;
        _cofactors = new int[sets.Literals.Module.InputStates.DefaultIfEmpty().Max()];
        _unions = new int[sets.Nodes.Length];
        _rests = new int[sets.Nodes.Length];
        Restart();
    }

    /// <summary>By slot, for the components, each divided by the probability of the whole family.</summary>
    public static double[] Shares(
        SetDiagram diagram,
        ReadOnlySpan<double> slots,
        bool exactState,
        CancellationToken cancellation
    )
    {
        var view = diagram.View;

        // The quicker way can give up, and must then leave the general one all its steps.
        var budget = NewBudget(cancellation);
        var monotoneBudget = NewBudget(cancellation);
        var weights = ByInput.Probabilities(view, slots);
        var total = weights[view.InputCount - 1][diagram.Value];

        // A component in no set has the share 0, or NaN like all others if no set can occur.
        var shares = new double[view.SlotCount];
        shares.AsSpan().Fill(0 / total);

        // By part, the probability of the rest of a set outside that module, over the total. Parents come first.
        var outside = new double[diagram.Parts.Length];
        outside[diagram.PartOf(view.InputCount - 1, diagram.Value)] = 1 / total;
        for (var part = outside.Length - 1; part >= 0 && total > 0; part--)
        {
            if (diagram.Parts[part] is not { } sets || outside[part] == 0)
            {
                continue;
            }

            var knownRests = RestsOfPlainBlock(diagram, sets, weights);
            knownRests ??= RestsOfMonotoneModule(diagram, sets, weights, monotoneBudget);
            var unions = knownRests is null ? new SetUnions(diagram, sets, budget) : null;
            for (int first = SetTerminals.Count, end; first < sets.Nodes.Length; first = end)
            {
                end = EndOfLiteral(sets, first);
                var literal = sets.Nodes[first].Literal;
                var input = sets.Literals.InputOf(literal);
                var state = sets.Literals.StateOf(literal);
                if (view.IsVariable(input) && diagram.Model.IsCondition(input))
                {
                    continue;
                }

                var inside = knownRests?[first] ?? unions!.RestOf(first, end, weights);
                var rest = outside[part] * inside;
                if (view.IsVariable(input))
                {
                    var own = exactState ? weights[input][state] : diagram.Probability(weights[input], input, state);
                    shares[view.Offsets[input] + state] = Math.Min(1, rest * own);
                }
                else
                {
                    outside[diagram.PartOf(input, state)] = rest;
                }
            }
        }

        return shares;
    }

    private static AnalysisBudget NewBudget(CancellationToken cancellation) =>
        new(
            "Exact Fussell-Vesely importance",
            "Criticality, in Importance, is a lower bound that is close when events are rare.",
            MostSteps,
            cancellation
        );

    /// <summary>One past the last of the adjacent nodes that have the same literal as the first.</summary>
    private static int EndOfLiteral(ModuleSets sets, int first)
    {
        var end = first + 1;
        while (end < sets.Nodes.Length && sets.Nodes[end].Literal == sets.Nodes[first].Literal)
        {
            end++;
        }

        return end;
    }

    /// <summary>
    /// By node, for a series or parallel block, where a union for each literal would take quadratic time. Otherwise
    /// null.
    /// </summary>
    private static double[]? RestsOfPlainBlock(SetDiagram diagram, ModuleSets sets, in ByInput weights)
    {
        var rests = new double[sets.Nodes.Length];
        rests.AsSpan().Fill(1);

        // If every set is a single literal, its rest is empty and holds for certain.
        if (sets.Nodes.Skip(SetTerminals.Count).All(node => node.With == SetTerminals.EmptySet))
        {
            return rests;
        }

        if (sets.Nodes.Skip(SetTerminals.Count).Any(node => node.Without != SetTerminals.NoSet))
        {
            return null;
        }

        // There is one set, and the rest of it is what lies on either side of the literal. Dividing the whole by the
        // literal's own probability would fail where that is 0.
        var own = new double[rests.Length];
        var below = 1.0;
        for (var node = SetTerminals.Count; node < rests.Length; node++)
        {
            var literal = sets.Nodes[node].Literal;
            var input = sets.Literals.InputOf(literal);
            own[node] = diagram.Probability(weights[input], input, sets.Literals.StateOf(literal));
            rests[node] = below;
            below *= own[node];
        }

        var above = 1.0;
        for (var node = rests.Length - 1; node >= SetTerminals.Count; node--)
        {
            rests[node] *= above;
            above *= own[node];
        }

        return rests;
    }

    /// <summary>By node, for a module that <see cref="MonotoneUnions"/> takes. Otherwise null.</summary>
    private static double[]? RestsOfMonotoneModule(
        SetDiagram diagram,
        ModuleSets sets,
        in ByInput weights,
        AnalysisBudget budget
    )
    {
        // A module need not be monotone in a condition, nor in a module that holds one.
        if (diagram.Model.Conditions.Count > 0 || !MonotoneUnions.Suits(sets.Literals.Module))
        {
            return null;
        }

        if (MonotoneUnions.Rests(sets.Literals.Module, diagram.Value, weights, budget) is not { } byPosition)
        {
            return null;
        }

        var rests = new double[sets.Nodes.Length];
        for (var node = SetTerminals.Count; node < rests.Length; node++)
        {
            rests[node] = byPosition[sets.Literals.PositionOf(sets.Nodes[node].Literal)];
        }

        return rests;
    }

    private void Restart()
    {
        _store = new(_sets.Literals, _budget);
        _unions.AsSpan().Fill(NotBuilt);
        _unions[SetTerminals.NoSet] = NodeStore.False;
        _unions[SetTerminals.EmptySet] = NodeStore.True;
        _probabilities.Clear();
        _probabilities.AddRange([0, 1]);
    }

    /// <summary>
    /// The probability for the literal of the nodes from <paramref name="first"/> up to <paramref name="end"/>.
    /// </summary>
    private double RestOf(int first, int end, in ByInput weights)
    {
        if (_store.Count > MostKept)
        {
            Restart();
        }

        // Earlier nodes lie below the literal, so none of their sets holds it.
        int Rest(int node) => node < first ? NodeStore.False : _rests[node];
        _budget.Spend(_rests.Length - first);
        for (var node = first; node < _rests.Length; node++)
        {
            // A node of the literal gives its sets with it, less the literal. A node above adds its own to what it gets.
            var (literal, with, without) = _sets.Nodes[node];
            _rests[node] = node < end ? Union(with) : Join(literal, Rest(with), Rest(without));
        }

        return Probability(_rests[_sets.Root], weights);
    }

    /// <summary>The function "some set of this node holds".</summary>
    private int Union(int root)
    {
        _pending.Push(root);
        while (_pending.TryPeek(out var node))
        {
            var (literal, with, without) = _sets.Nodes[node];
            if (_unions[node] != NotBuilt)
            {
                _pending.Pop();
            }
            else if (_unions[with] == NotBuilt || _unions[without] == NotBuilt)
            {
                _pending.Push(_unions[with] == NotBuilt ? with : without);
            }
            else
            {
                _unions[node] = Join(literal, _unions[with], _unions[without]);
            }
        }

        return _unions[root];
    }

    /// <summary>(literal and with) or without.</summary>
    private int Join(int literal, int with, int without)
    {
        if (with == NodeStore.False)
        {
            return without;
        }

        var position = _sets.Literals.PositionOf(literal);
        var cofactors = _cofactors.AsSpan(0, _sets.Literals.Module.InputStates[position]);
        cofactors.Fill(without);

        // The sets without this literal may hold another state of the same input, and then depend on it too.
        if (_store.Literal(without) < _sets.Literals.Ends[literal])
        {
            _store.Cofactors(without, cofactors);
        }

        var meeting = _diagram.StatesMeeting(_sets.Literals.InputOf(literal), _sets.Literals.StateOf(literal));
        foreach (ref var cofactor in cofactors[meeting])
        {
            cofactor = _store.Apply(Combination.Or, with, cofactor);
        }

        return _store.Function(position, cofactors);
    }

    /// <summary>Evaluates the nodes that are new since the last call; children come before parents.</summary>
    private double Probability(int function, in ByInput weights)
    {
        for (var node = _probabilities.Count; node <= function; node++)
        {
            var own = weights[_sets.Literals.InputOf(_store.Literal(node))];
            _store.Cofactors(node, _cofactors.AsSpan(0, own.Length));
            var mean = 0.0;
            for (var state = 0; state < own.Length; state++)
            {
                mean += own[state] * _probabilities[_cofactors[state]];
            }

            _probabilities.Add(mean);
        }

        return _probabilities[function];
    }
}
