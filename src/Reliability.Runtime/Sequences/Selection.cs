using Reliability.Core.Primitives;
using Reliability.Core.Storage;
using Reliability.Evaluation;

namespace Reliability.Sequences;

/// <summary>The union of some sequences of one initiating event.</summary>
internal sealed class Selection
{
    private readonly string _name;
    private readonly Lazy<SequenceTerm[]> _terms;
    private readonly Lazy<CompiledModel> _model;

    public Selection(TreeEvaluator tree, HashSet<int> sequences, string name)
    {
        Tree = tree;
        _name = name;
        PathEnd[] Chosen(TreeEnding ending) =>
            [.. ending.Ends.Where(end => sequences.Contains(end.Sequence)).DistinctBy(end => end.Lane)];
        Lanes = [.. tree.Endings.Select(Chosen)];
        _terms = new(FindTerms);
        _model = new(BuildModel);
    }

    public TreeEvaluator Tree { get; }

    /// <summary>For each ending of the tree, a path of each lane that reaches one of the sequences.</summary>
    public PathEnd[][] Lanes { get; }

    /// <summary>The union's frequency as a weighted sum of top events. There is at least one.</summary>
    public SequenceTerm[] Terms => _terms.Value;

    public CompiledModel Model => _model.Value;

    /// <returns>The union's probability and frequency, and the frequency of the initiating event.</returns>
    public (double Probability, double Frequency, double Initiations) Evaluate(
        ProbabilitySet? p,
        ReadOnlySpan<double> kept
    )
    {
        using var distribution = Scratch.Rent(Lanes.Length);
        Tree.Distribution(p, distribution.Span);
        var probability = 0.0;
        var frequency = Tree.HasFrequency ? 0 : double.NaN;
        var initiations = frequency;
        for (var state = 0; state < Lanes.Length; state++)
        {
            var ending = Tree.Endings[state];
            var perTime = distribution.Span[state] * TreeEvaluator.ValueOf(ending.Frequency, kept);
            initiations += ending.IsInitiated ? perTime : 0;
            foreach (var end in Lanes[state])
            {
                var factor = TreeEvaluator.ValueOf(end.Factor, kept);
                probability += distribution.Span[state] * factor;
                frequency += perTime * factor;
            }
        }

        return (Nearly.Probability(probability / Tree.Initiated(distribution.Span)), frequency, initiations);
    }

    private SequenceTerm[] FindTerms()
    {
        var uses = Lanes.SelectMany((ends, state) => ends.Select(end => (State: state, End: end)));
        var byWeight = uses.GroupBy(
            use => (use.End.Lane, use.End.Factor, Tree.Endings[use.State].Frequency),
            use => use.State
        );

        // Lanes that hold in the same endings, as all do in a tree of expressions, share a fault tree.
        SequenceTerm[] terms =
        [
            .. byWeight
                .GroupBy(
                    states => states.ToEquatable(),
                    states => new TermWeight(states.Key.Factor, states.Key.Frequency)
                )
                .Select(weights => new SequenceTerm(Tree, FaultTreeOf(weights.Key), [.. weights])),
        ];
        return terms.Length > 0 ? terms : [new(Tree, FaultTreeOf([]), [new(null, Tree.Endings[0].Frequency)])];
    }

    private CompiledModel FaultTreeOf(EquatableArray<int> states) => SequenceModels.Of(Tree, states, _name);

    private CompiledModel BuildModel()
    {
        if (Lanes.Any(ends => ends.Any(end => end.Factor is not null)))
        {
            return SequenceModels.WithFactors(Tree, Lanes, _name);
        }

        // Without factors, several terms differ only in the frequency that their phases give.
        var states = Enumerable.Range(0, Lanes.Length).Where(state => Lanes[state].Length > 0);
        return Terms is [var only] ? only.Model : FaultTreeOf(states.ToEquatable());
    }
}

/// <summary>Two numbers to multiply, as positions among the kept expressions. One that is null counts as 1.</summary>
internal readonly record struct TermWeight(int? Factor, int? Frequency);

/// <summary>A fault tree over the model's variables, whose top event counts for a sequence with the sum of these weights.</summary>
internal sealed record SequenceTerm(TreeEvaluator Tree, CompiledModel Model, TermWeight[] Weights)
{
    public double Factor(ReadOnlySpan<double> kept)
    {
        var sum = 0.0;
        foreach (var weight in Weights)
        {
            sum += TreeEvaluator.ValueOf(weight.Factor, kept);
        }

        return sum;
    }

    /// <summary>With the initiating event's frequency, if it has one.</summary>
    public double Weight(ReadOnlySpan<double> kept)
    {
        var sum = 0.0;
        foreach (var (factor, frequency) in Weights)
        {
            sum += TreeEvaluator.ValueOf(factor, kept) * TreeEvaluator.ValueOf(frequency, kept);
        }

        return sum;
    }
}
