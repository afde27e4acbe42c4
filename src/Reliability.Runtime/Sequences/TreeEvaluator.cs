using Reliability.Core.Primitives;
using Reliability.Core.Storage;
using Reliability.Core.Structure;
using Reliability.Evaluation;

namespace Reliability.Sequences;

/// <summary>Evaluates all that follows one initiating event. One pass gives the probability of each way in which it ends.</summary>
/// <param name="trees">All those of the model.</param>
/// <param name="initiator">The initiating event.</param>
/// <param name="diagram">Its total, or that of one phase.</param>
/// <param name="evaluator">Null if the diagram is the model's own, which may have dependent groups.</param>
internal sealed class TreeEvaluator(
    EventTrees trees,
    InitiatorTable initiator,
    TreeDiagram diagram,
    Evaluator? evaluator
)
{
    private readonly bool _canStayIdle = diagram.Endings.Any(ending => !ending.IsInitiated);

    public EventTrees Trees => trees;

    public InitiatorTable Initiator => initiator;

    public EquatableArray<TreeEnding> Endings => diagram.Endings;

    public CompiledStructure Structure => diagram.Structure ?? trees.Tables.Structure;

    public bool HasFrequency { get; } = diagram.Endings.All(ending => ending.Frequency is not null);

    /// <summary>The value of a factor or frequency that may be absent.</summary>
    public static double ValueOf(int? position, ReadOnlySpan<double> kept) => position is { } at ? kept[at] : 1;

    /// <summary>Writes the probability of each of the <see cref="Endings"/>.</summary>
    public void Distribution(ProbabilitySet? p, Span<double> results)
    {
        if (evaluator is null)
        {
            trees.Model.StateProbabilities(p, results);
        }
        else
        {
            evaluator.Distribution(trees.Model.SlotsOf(p), results);
        }
    }

    /// <summary>The probability of the initiating event if it is a gate, and otherwise exactly 1.</summary>
    public double Initiated(ReadOnlySpan<double> distribution)
    {
        if (!_canStayIdle)
        {
            return 1;
        }

        var sum = 0.0;
        for (var state = 0; state < distribution.Length; state++)
        {
            sum += Endings[state].IsInitiated ? distribution[state] : 0;
        }

        return sum;
    }

    /// <summary>Writes the probability or the frequency of each sequence.</summary>
    public void EvaluateAll(ProbabilitySet? p, ReadOnlySpan<double> kept, bool asFrequencies, Span<double> results)
    {
        using var distribution = Scratch.Rent(Endings.Count);
        Distribution(p, distribution.Span);
        results.Fill(asFrequencies && !HasFrequency ? double.NaN : 0);
        for (var state = 0; state < Endings.Count; state++)
        {
            var ending = Endings[state];
            var weight = distribution.Span[state] * (asFrequencies ? ValueOf(ending.Frequency, kept) : 1);
            foreach (var end in ending.Ends)
            {
                results[end.Sequence] += weight * ValueOf(end.Factor, kept);
            }
        }

        if (!asFrequencies)
        {
            var initiated = Initiated(distribution.Span);
            foreach (ref var result in results)
            {
                result = Nearly.Probability(result / initiated);
            }
        }
    }
}
