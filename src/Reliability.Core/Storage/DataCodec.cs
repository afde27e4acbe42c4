using Reliability.Core.Laws;
using Reliability.Core.Primitives;

namespace Reliability.Core.Storage;

/// <summary>Writes each distinct law once, and then the variables as runs that share a law.</summary>
internal static class DataCodec
{
    public static void Write(TableWriter writer, LawSet data)
    {
        writer.WriteBoolean(data.MissionTime.HasValue);
        if (data.MissionTime is { } missionTime)
        {
            writer.WriteDouble(missionTime);
        }

        var index = 0;
        writer.WriteList(data.Expressions, expression =>
        {
            writer.WriteCount((int)expression.Kind);
            if (expression.Kind == ExpressionKind.Constant)
            {
                writer.WriteDouble(expression.Constant);
            }
            else
            {
                writer.WriteList(expression.Inputs, input => writer.WriteCount(index - 1 - input));
            }

            index++;
        });

        var laws = data.Laws.Distinct().ToList();
        var numbers = Enumerable.Range(0, laws.Count).ToDictionary(number => laws[number]);
        writer.WriteList(laws, law => Write(writer, law));
        for (int first = 0, end = 1; first < data.Laws.Count; first = end++)
        {
            while (end < data.Laws.Count && data.Laws[end] == data.Laws[first])
            {
                end++;
            }

            writer.WriteCount(numbers[data.Laws[first]]);
            writer.WriteCount(end - first - 1);
        }
    }

    public static LawSet Read(TableReader reader, IReadOnlyList<int> states)
    {
        double? missionTime = reader.ReadBoolean() ? reader.ReadDouble() : null;
        reader.Require(missionTime is null or >= 0, "the mission time is invalid");

        var index = -1;
        var expressions = reader.ReadList(() => ReadExpression(reader, ++index));
        var distinct = reader.ReadList(() => ReadLaw(reader, expressions));
        var laws = new List<Law>();
        while (laws.Count < states.Count)
        {
            var (law, fewest, most) = distinct[reader.ReadCount(distinct.Length - 1)];
            for (var more = reader.ReadCount(states.Count - laws.Count - 1); more >= 0; more--)
            {
                reader.Require(
                    states[laws.Count] >= fewest && states[laws.Count] <= most,
                    "a law does not match its variable's states"
                );
                laws.Add(law);
            }
        }

        var called = new HashSet<int?>(laws.Select(law => law.Method));
        reader.Require(
            Enumerable
                .Range(0, expressions.Length)
                .All(number => expressions[number].Kind != ExpressionKind.Method || called.Contains(number)),
            "a lifetime method belongs to no variable"
        );
        var data = new LawSet(laws.ToEquatable(), new(expressions), missionTime);
        reader.Require(
            distinct.All(entry =>
                entry.Law.Kind == LawKind.Failure
                || !entry.Law.Inputs.Any(input => data.Depends(input, ExpressionUses.Time))
            ),
            "a rate or weight depends on time"
        );
        return data;
    }

    private static void Write(TableWriter writer, Law law)
    {
        writer.WriteCount((int)law.Kind);
        if (law.Kind == LawKind.Fixed)
        {
            writer.WriteList(law.Probabilities, writer.WriteDouble);
        }
        else if (law.Kind == LawKind.Failure)
        {
            writer.WriteCount(law.Inputs[0]);
            writer.WriteCount(law.Method + 1 ?? 0);
            writer.WriteBoolean(law.IsShare);
        }
        else if (law.Kind != LawKind.None)
        {
            writer.WriteList(law.Inputs, writer.WriteCount);
            foreach (var transition in law.Transitions)
            {
                writer.WriteCount(transition.From);
                writer.WriteCount(transition.To);
            }
        }
    }

    private static Expression ReadExpression(TableReader reader, int index)
    {
        var operation = (ExpressionKind)reader.ReadCount((int)ExpressionKind.HistogramDeviate);
        var expression =
            operation == ExpressionKind.Constant
                ? new Expression(operation, [], reader.ReadDouble())
                : new Expression(operation, new(reader.ReadList(() => index - 1 - reader.ReadCount(index - 1))));
        reader.Require(
            expression.HasRightInputCount && Domain.Finite.Contains(expression.Constant),
            "an expression is malformed"
        );
        return expression;
    }

    /// <summary>A law, and the least and greatest number of states that it fits.</summary>
    private static (Law Law, int Fewest, int Most) ReadLaw(TableReader reader, Expression[] expressions)
    {
        int ReadInput() => reader.ReadCount(expressions.Length - 1);
        int ReadState() => reader.ReadCount(MarkovChain.MostStates - 1);
        switch ((LawKind)reader.ReadCount((int)LawKind.Markov))
        {
            case LawKind.None:
                return (Law.None, 0, int.MaxValue);
            case LawKind.Fixed:
                var probabilities = reader.ReadList(reader.ReadDouble);
                reader.Require(
                    probabilities.All(p => p is >= 0 and <= 1) && Math.Abs(probabilities.Sum() - 1) <= 1e-9,
                    "probabilities do not sum to 1"
                );
                return (Law.Fixed(new(probabilities)), probabilities.Length, probabilities.Length);
            case LawKind.Failure:
                var law = Law.Failure(ReadInput()) with
                {
                    Method = reader.ReadCount(expressions.Length) is > 0 and var stored ? stored - 1 : null,
                    IsShare = reader.ReadBoolean(),
                };
                reader.Require(
                    law.Method is not { } call || expressions[call].Kind == ExpressionKind.Method,
                    "a lifetime method is missing"
                );
                return (law, 2, 2);
            case LawKind.Weights:
                var weights = reader.ReadList(ReadInput);
                return (new(LawKind.Weights, Inputs: new(weights)), weights.Length, weights.Length);
            default:
                var rates = reader.ReadList(ReadInput);
                var transitions = Array.ConvertAll(rates, _ => new Transition(ReadState(), ReadState()));
                reader.Require(
                    transitions.Length > 0
                        && transitions.All(step => step.From != step.To)
                        && transitions.Distinct().Count() == transitions.Length,
                    "a Markov chain is malformed"
                );
                return (
                    new(LawKind.Markov, default, new(rates), new(transitions)),
                    1 + transitions.Max(step => Math.Max(step.From, step.To)),
                    MarkovChain.MostStates
                );
        }
    }
}
