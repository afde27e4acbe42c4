using Reliability.Analysis;
using Reliability.Core.Analysis;

namespace Reliability.Sets;

/// <summary>For each literal of a family, the probability that the rest of at least one set with it holds.</summary>
/// <remarks>
/// The union of those sets is built as a decision diagram, straight from the family's diagram. A set of the whole is a
/// set of the parent with a set of the module put in, and the two share no variable, so the probabilities multiply.
/// </remarks>
internal sealed class SetUnions
{
    private const long Steps = 1_000_000_000;

    /// <summary>Past this many nodes, the unions of earlier literals are dropped.</summary>
    private const int MostKept = 2_000_000;

    private readonly SetDiagram _diagram;
    private readonly ModuleSets _sets;
    private readonly AnalysisBudget _budget;
    private readonly int[] _cofactors;
    private readonly int[] _unions;
    private readonly int[] _rests;
    private readonly List<double> _probabilities = [];
    private readonly Stack<int> _pending = new();
    private NodeStore _store = null!;

    private SetUnions(SetDiagram diagram, ModuleSets sets, AnalysisBudget budget)
    {
        (_diagram, _sets, _budget) = (diagram, sets, budget);
        (_cofactors, _unions, _rests) = (
            new int[sets.Literals.Module.InputStates.DefaultIfEmpty().Max()],
            new int[sets.Nodes.Length],
            new int[sets.Nodes.Length]
        );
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
        var budget = new AnalysisBudget(
            "Exact Fussell-Vesely importance",
            "Criticality, in Importance, is a lower bound that is close when events are rare.",
            Steps,
            cancellation
        );
        var weights = ByInput.Probabilities(view, slots);
        var total = weights[view.InputCount - 1][diagram.Value];
        var (shares, outer) = (new double[view.SlotCount], new double[diagram.Parts.Length]);
        shares.AsSpan().Fill(0 / total);
        outer[diagram.PartOf(view.InputCount - 1, diagram.Value)] = 1 / total;
        for (var part = outer.Length - 1; part >= 0 && total > 0; part--)
        {
            if (diagram.Parts[part] is not { } sets || outer[part] == 0)
            {
                continue;
            }

            var chain = RestsOfChain(diagram, sets, weights);
            var unions = chain is null ? new SetUnions(diagram, sets, budget) : null;
            for (int first = 2, end = 2; first < sets.Nodes.Length; first = end)
            {
                var literal = sets.Nodes[first].Literal;
                var (input, state) = (sets.Literals.InputOf(literal), sets.Literals.StateOf(literal));
                while (end < sets.Nodes.Length && sets.Nodes[end].Literal == literal)
                {
                    end++;
                }

                if (view.IsVariable(input) && diagram.Model.IsCondition(input))
                {
                    continue;
                }

                var share = outer[part] * (chain?[first] ?? unions!.RestOf(first, end, weights));
                if (view.IsVariable(input))
                {
                    shares[view.Offsets[input] + state] = Math.Min(
                        1,
                        share * (exactState ? weights[input][state] : diagram.Probability(weights[input], input, state))
                    );
                }
                else
                {
                    outer[diagram.PartOf(input, state)] = share;
                }
            }
        }

        return shares;
    }

    /// <summary>By node, for a series or parallel block, where a union for each literal would take quadratic time. Otherwise null.</summary>
    private static double[]? RestsOfChain(SetDiagram diagram, ModuleSets sets, in ByInput weights)
    {
        var rests = new double[sets.Nodes.Length];
        rests.AsSpan().Fill(1);
        if (sets.Nodes.Skip(2).All(node => node.With == 1))
        {
            return rests;
        }

        if (sets.Nodes.Skip(2).Any(node => node.Without != 0))
        {
            return null;
        }

        // There is one set, and the rest of it is what lies on either side of the literal.
        var own = new double[rests.Length];
        for (var (node, below) = (2, 1.0); node < rests.Length; below *= own[node++])
        {
            var (input, state) = (
                sets.Literals.InputOf(sets.Nodes[node].Literal),
                sets.Literals.StateOf(sets.Nodes[node].Literal)
            );
            (own[node], rests[node]) = (diagram.Probability(weights[input], input, state), below);
        }

        for (var (node, above) = (rests.Length - 1, 1.0); node >= 2; above *= own[node--])
        {
            rests[node] *= above;
        }

        return rests;
    }

    private void Restart()
    {
        _store = new(_sets.Literals, _budget);
        _unions.AsSpan().Fill(-1);
        (_unions[0], _unions[1]) = (0, 1);
        _probabilities.Clear();
        _probabilities.AddRange([0, 1]);
    }

    /// <summary>The probability for the literal of the nodes from <paramref name="first"/> up to <paramref name="end"/>.</summary>
    private double RestOf(int first, int end, in ByInput weights)
    {
        if (_store.Count > MostKept)
        {
            Restart();
        }

        int Rest(int node) => node < first ? 0 : _rests[node];
        _budget.Spend(_rests.Length - first);
        for (var node = first; node < _rests.Length; node++)
        {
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
            if (_unions[node] >= 0)
            {
                _pending.Pop();
            }
            else if (_unions[with] < 0 || _unions[without] < 0)
            {
                _pending.Push(_unions[with] < 0 ? with : without);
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
        if (with == 0)
        {
            return without;
        }

        var position = _sets.Literals.PositionOf(literal);
        var cofactors = _cofactors.AsSpan(0, _sets.Literals.Module.InputStates[position]);
        cofactors.Fill(without);
        if (_store.Literal(without) < _sets.Literals.Ends[literal])
        {
            _store.Cofactors(without, cofactors);
        }

        foreach (
            ref var cofactor in cofactors[
                _diagram.StatesMeeting(_sets.Literals.InputOf(literal), _sets.Literals.StateOf(literal))
            ]
        )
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
