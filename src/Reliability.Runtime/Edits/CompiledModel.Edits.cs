using Reliability.Edits;

namespace Reliability;

public sealed partial class CompiledModel
{
    private PathEvaluator?[]? _pathEvaluators;

    /// <summary>Evaluates the probabilities of a model without dependent groups from tables, by paths if it is large.</summary>
    /// <param name="p">The probabilities; the declared data if null.</param>
    /// <param name="level">The index of the level.</param>
    /// <param name="failure">Whether the probability of being below the level is wanted.</param>
    internal double EvaluateTables(ProbabilitySet? p, int level, bool failure)
    {
        var set = Own(p ?? Declared);
        if (set.Edits is { } edits && Origin.PathEvaluatorOf(level) is { } paths)
        {
            return paths.Evaluate(set.CompleteSlots, edits, failure);
        }

        return Evaluator.Evaluate(set.CompleteSlots, level, failure);
    }

    private PathEvaluator? PathEvaluatorOf(int level)
    {
        if (Volatile.Read(ref _pathEvaluators) is not { } evaluators)
        {
            var made = PathEvaluator.ForEachLevel(Evaluator);
            evaluators = Interlocked.CompareExchange(ref _pathEvaluators, made, null) ?? made;
        }

        return evaluators[level];
    }
}
