using Reliability.Core.Laws;
using Reliability.Evaluation;
using Reliability.Time;

namespace Reliability.Sequences;

/// <summary>Gives a sequence's frequency in each trial of an uncertainty analysis. All its terms see the same draws.</summary>
internal sealed class SequenceTrials(SequenceTerm[] terms, LawSet data)
{
    /// <summary>
    /// The expressions to draw besides the laws. They are those of all sequences, so that a seed gives every sequence
    /// of a model the same trials.
    /// </summary>
    public IReadOnlyList<int> Expressions => data.Kept;

    /// <summary>Writes a result for each of the first lanes, once the program has filled its blocks.</summary>
    public void Evaluate(LaneProgram program, Span<double> memory, Span<double> results)
    {
        const int Level = 1;
        results.Clear();
        using var probabilities = Scratch.Rent(results.Length);
        foreach (var (_, model, weights) in terms)
        {
            model.JointEvaluator.EvaluateBlocks(program.Blocks(memory), Level, failure: true, probabilities.Span);
            for (var lane = 0; lane < results.Length; lane++)
            {
                foreach (var (factor, frequency) in weights)
                {
                    var weight = Drawn(factor, program, lane, memory) * Drawn(frequency, program, lane, memory);
                    results[lane] += weight * probabilities.Span[lane];
                }
            }
        }
    }

    private double Drawn(int? kept, LaneProgram program, int lane, Span<double> memory)
    {
        var value = kept is { } position ? program.ValueOf(data.Kept[position], lane, memory) : 1;
        if (!Domain.NonNegative.Contains(value))
        {
            throw new InvalidOperationException(
                FormattableString.Invariant($"A trial gave a frequency or collected expression the value {value:G6}. ")
                    + "If it is uncertain, narrow its distribution or use a lognormal one. If it depends on time, give a Time."
            );
        }

        return value;
    }
}
