using Reliability.Core.Primitives;

namespace Reliability.Core.Laws;

/// <summary>The state probabilities of a law that <see cref="Law.IsMultiStateLifetime"/>.</summary>
internal static class MultiStateLifetimes
{
    /// <summary>How far probabilities may be from summing to 1, and the lifetimes of two levels may cross.</summary>
    public const double Tolerance = 1e-9;

    /// <summary>Writes the probabilities, worst first; NaN if the values of the law's inputs give none.</summary>
    public static void Fill(LawKind kind, ReadOnlySpan<ComplementPair> inputs, Span<double> states)
    {
        var areValid = kind == LawKind.Levels ? TryFillFromLevels(inputs, states) : TryCopy(inputs, states);
        if (!areValid)
        {
            states.Fill(double.NaN);
        }
    }

    /// <summary>The calls of the user's methods in any law, in the order in which generated code hands the methods over.</summary>
    public static IEnumerable<int> CallsOf(Law law, IReadOnlyList<Expression> expressions)
    {
        if (!law.IsMultiStateLifetime)
        {
            return law.Method is { } call ? [call] : [];
        }

        // A method that gives the probability of survival is behind a complement.
        return law
            .Inputs.Select(input =>
                expressions[input].Kind == ExpressionKind.Complement ? expressions[input].Inputs[0] : input
            )
            .Where(input => expressions[input].Kind == ExpressionKind.Method);
    }

    /// <summary>The built-in lifetime of each level; null for one that a method gives.</summary>
    public static ClosedForm?[] FormsOf(LawSet data, Law law) =>
        [.. law.Inputs.Select(input => ClosedForm.Of(data, Law.Failure(input)))];

    /// <summary>How much more likely the second is than the first. The side that is smaller has the digits.</summary>
    public static double Excess(ComplementPair first, ComplementPair second) =>
        second.Value < first.Complement ? second.Value - first.Value : first.Complement - second.Complement;

    private static bool TryFillFromLevels(ReadOnlySpan<ComplementPair> below, Span<double> states)
    {
        // The probability of being below the state that is filled in next.
        var reached = ComplementPair.Of(0);
        for (var state = 0; state < below.Length; state++)
        {
            var next = ExpressionEdges.WithinRange(below[state]);
            var probability = Excess(reached, next);
            if (!(next.Value >= 0 && next.Complement >= 0 && probability >= -Tolerance))
            {
                return false;
            }

            // What is below one level is below every higher one, so a slight crossing is settled for the shorter life.
            states[state] = Math.Max(0, probability);
            if (probability > 0)
            {
                reached = next;
            }
        }

        states[below.Length] = reached.Complement;
        return true;
    }

    private static bool TryCopy(ReadOnlySpan<ComplementPair> given, Span<double> states)
    {
        var sum = 0.0;
        for (var state = 0; state < states.Length; state++)
        {
            // One that is written as the rest may come out just below 0.
            states[state] = Nearly.Probability(given[state].Value);
            sum += states[state] >= 0 ? states[state] : double.NaN;
        }

        if (!Nearly.SumsToOne(sum, Tolerance))
        {
            return false;
        }

        MarkovChain.Normalise(states);
        return true;
    }
}
