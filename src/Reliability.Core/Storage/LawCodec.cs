using Reliability.Core.Laws;

namespace Reliability.Core.Storage;

/// <summary>A law as it was read, with the least and the greatest number of states that it fits.</summary>
internal readonly record struct StoredLaw(Law Law, int FewestStates, int MostStates)
{
    public bool Fits(int states) => states >= FewestStates && states <= MostStates;
}

/// <summary>Writes and reads one law.</summary>
internal static class LawCodec
{
    /// <summary>Stands where a law without a lifetime method would have that method's expression, counted from 1.</summary>
    private const int NoMethod = 0;

    /// <summary>Fixed probabilities are scaled to a sum of 1 before they are stored, so only rounding is left.</summary>
    private const double SumTolerance = 1e-9;

    public static void Write(TableWriter writer, Law law)
    {
        writer.WriteCount((int)law.Kind);
        switch (law.Kind)
        {
            case LawKind.Fixed:
                writer.WriteList(law.Probabilities, writer.WriteDouble);
                break;
            case LawKind.Failure:
                writer.WriteCount(law.Inputs[0]);
                writer.WriteCount(law.Method is { } method ? method + 1 : NoMethod);
                writer.WriteBoolean(law.IsShare);
                break;
            case LawKind.Levels or LawKind.States:
                writer.WriteList(law.Inputs, writer.WriteCount);
                break;
            case LawKind.Weights or LawKind.Markov:
                // A chain has a transition for each input, so the transitions need no count of their own.
                writer.WriteList(law.Inputs, writer.WriteCount);
                foreach (var transition in law.Transitions)
                {
                    writer.WriteCount(transition.From);
                    writer.WriteCount(transition.To);
                }

                break;
        }
    }

    public static StoredLaw Read(TableReader reader, Expression[] expressions, LawKind lastKind) =>
        (LawKind)reader.ReadCount((int)lastKind) switch
        {
            LawKind.None => new(Law.None, 0, int.MaxValue),
            LawKind.Fixed => ReadFixed(reader),
            LawKind.Failure => ReadFailure(reader, expressions),
            LawKind.Weights => ReadWeights(reader, expressions),
            LawKind.Markov => ReadMarkov(reader, expressions),
            var kind => ReadMultiState(reader, expressions, kind),
        };

    private static StoredLaw ReadMultiState(TableReader reader, Expression[] expressions, LawKind kind)
    {
        var inputs = reader.ReadList(() => reader.ReadIndex(expressions.Length));

        // The worst state is no level.
        var states = kind == LawKind.Levels ? inputs.Length + 1 : inputs.Length;
        return new(new(kind, Inputs: new(inputs)), states, states);
    }

    private static StoredLaw ReadFixed(TableReader reader)
    {
        var probabilities = reader.ReadList(reader.ReadDouble);
        var areInRange = true;
        var sum = 0.0;
        foreach (var probability in probabilities)
        {
            areInRange &= probability is >= 0 and <= 1;
            sum += probability;
        }

        var sumToOne = Math.Abs(sum - 1) <= SumTolerance;
        reader.Require(areInRange && sumToOne, "probabilities do not sum to 1");
        return new(Law.Fixed(new(probabilities)), probabilities.Length, probabilities.Length);
    }

    private static StoredLaw ReadFailure(TableReader reader, Expression[] expressions)
    {
        var law = Law.Failure(reader.ReadIndex(expressions.Length));
        var storedMethod = reader.ReadCount(expressions.Length);
        if (storedMethod != NoMethod)
        {
            var method = storedMethod - 1;
            reader.Require(expressions[method].Kind == ExpressionKind.Method, "a lifetime method is missing");
            law = law with { Method = method };
        }

        var isShare = reader.ReadBoolean();
        return new(law with { IsShare = isShare }, 2, 2);
    }

    private static StoredLaw ReadWeights(TableReader reader, Expression[] expressions)
    {
        var weights = reader.ReadList(() => reader.ReadIndex(expressions.Length));
        return new(new(LawKind.Weights, Inputs: new(weights)), weights.Length, weights.Length);
    }

    private static StoredLaw ReadMarkov(TableReader reader, Expression[] expressions)
    {
        var rates = reader.ReadList(() => reader.ReadIndex(expressions.Length));
        var transitions = Array.ConvertAll(rates, _ => ReadTransition(reader));
        var areDistinct = transitions.Distinct().Count() == transitions.Length;
        reader.Require(transitions.Length > 0 && areDistinct, "a Markov chain is malformed");

        var highestState = transitions.Max(step => Math.Max(step.From, step.To));
        var law = new Law(LawKind.Markov, default, new(rates), new(transitions));
        return new(law, highestState + 1, MarkovChain.MostStates);
    }

    private static Transition ReadTransition(TableReader reader)
    {
        var from = reader.ReadIndex(MarkovChain.MostStates);
        var to = reader.ReadIndex(MarkovChain.MostStates);
        reader.Require(from != to, "a Markov chain is malformed");
        return new(from, to);
    }
}
