using Reliability.Core.Laws;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;

namespace Reliability.Formulas;

/// <summary>Writes the laws of a model's variables as terms in the time t.</summary>
internal sealed class LawTerms
{
    private readonly LawSet _data;
    private readonly FormulaNodes _terms;
    private readonly bool _withRepair;
    private readonly int _time;

    // For each expression, its value and one minus that; null if it has no formula.
    private readonly (int Value, int Complement)?[] _expressions;

    public LawTerms(LawSet data, FormulaNodes terms, bool withRepair)
    {
        (_data, _terms, _withRepair, _time) = (data, terms, withRepair, terms.Free(new('t')));
        _expressions = new (int, int)?[data.Expressions.Count];
        for (var index = 0; index < _expressions.Length; index++)
        {
            var (operation, inputs, _) = data.Expressions[index];
            _expressions[index] =
                !data.Depends(index, ExpressionUses.Time) ? Constant(data.Evaluator.Constant(index))
                : inputs.All(input => _expressions[input] is not null) ? Apply(operation, inputs)
                : null;
        }
    }

    /// <summary>The probability of each state, worst first; null if the law has no formula.</summary>
    public int[]? Of(Law law, int states, string subscript)
    {
        switch (law.Kind)
        {
            case LawKind.Fixed:
                return [.. law.Probabilities.Select(_terms.Number)];
            case LawKind.Failure:
                return _expressions[law.Inputs[0]] is var (failed, working) ? [failed, working] : null;
            case LawKind.Weights:
                var total = law.Inputs.Sum(ValueOf);
                return [.. law.Inputs.Select(input => _terms.Number(ValueOf(input) / total))];
            case LawKind.Markov:
                var matrix = _terms.Define(
                    new('M', subscript),
                    _terms.Of(Notation.MatrixExponential, _time, Generator(law, states))
                );
                return
                [
                    .. Enumerable
                        .Range(0, states)
                        .Select(state => _terms.Of(Notation.Entry(states - 1, state), matrix)),
                ];
            default:
                return null;
        }
    }

    private static Notation? NotationOf(ExpressionKind operation) =>
        operation switch
        {
            ExpressionKind.Negate => Notation.Negation,
            ExpressionKind.Abs => Notation.Abs,
            ExpressionKind.Log => Notation.Log,
            ExpressionKind.Log10 => Notation.Log10,
            >= ExpressionKind.Acos and <= ExpressionKind.Tanh => Notation.Named(
                operation.ToString().ToLowerInvariant()
            ),
            ExpressionKind.Sqrt => Notation.Sqrt,
            ExpressionKind.Ceiling => Notation.Ceiling,
            ExpressionKind.Floor => Notation.Floor,
            ExpressionKind.Add => Notation.Sum,
            ExpressionKind.Subtract => Notation.Difference,
            ExpressionKind.Multiply => Notation.Product,
            ExpressionKind.Divide => Notation.Quotient,
            ExpressionKind.Power => Notation.Power,
            ExpressionKind.Min => Notation.Min,
            ExpressionKind.Max => Notation.Max,
            ExpressionKind.Equal => Notation.Equal,
            ExpressionKind.Less => Notation.Less,
            ExpressionKind.If => Notation.If,
            _ => null,
        };

    private double ValueOf(int expression) => _data.Evaluator.Constant(expression).Value;

    private (int, int)? Constant(ComplementPair chance) =>
        double.IsFinite(chance.Value) ? (_terms.Number(chance.Value), _terms.Number(chance.Complement)) : null;

    private int Generator(Law law, int states)
    {
        var rates = Enumerable.Range(0, states).Select(_ => new double[states]).ToArray();
        foreach (
            var (transition, input) in law
                .Transitions.Zip(law.Inputs)
                .Where(step => _withRepair || !step.First.IsRepair)
        )
        {
            rates[transition.From][transition.To] += ValueOf(input);
            rates[transition.From][transition.From] -= ValueOf(input);
        }

        return _terms.Of(
            Notation.Rows,
            [.. rates.Select(row => _terms.Of(Notation.Row, [.. row.Select(_terms.Number)]))]
        );
    }

    private (int, int)? Apply(ExpressionKind operation, EquatableArray<int> inputs)
    {
        int[] x = [.. inputs.Select(input => _expressions[input]!.Value.Value)];
        (int, int) Plain(int value) => (value, _terms.Minus(FormulaNodes.One, value));
        return operation switch
        {
            ExpressionKind.Time => Plain(_time),
            ExpressionKind.Complement => (_expressions[inputs[0]]!.Value.Complement, x[0]),
            ExpressionKind.Renewal when !_withRepair => _expressions[inputs[0]],
            ExpressionKind.Exponential => OfHazard(_terms.Product(x[0], x[1])),
            ExpressionKind.Repairable => Repairable(x[0], x[1], _withRepair ? x[2] : FormulaNodes.Zero, x[3]),
            ExpressionKind.Weibull => OfHazard(
                _terms.Of(
                    Notation.Power,
                    Over(
                        x[2] == FormulaNodes.Zero
                            ? x[3]
                            : _terms.Of(Notation.Max, _terms.Minus(x[3], x[2]), FormulaNodes.Zero),
                        x[0]
                    ),
                    x[1]
                )
            ),
            ExpressionKind.LogNormal => LogNormal(x[0], x[1], x[2]),
            ExpressionKind.Gamma when Over(x[2], x[1]) is var scaled => (
                _terms.Of(Notation.LowerGamma, x[0], scaled),
                _terms.Of(Notation.UpperGamma, x[0], scaled)
            ),
            ExpressionKind.PeriodicTest => OfHazard(
                _terms.Product(x[0], _withRepair ? SinceTest(x[1], x[2], x[3]) : x[3])
            ),
            _ => NotationOf(operation) is { } notation ? Plain(_terms.Of(notation, x)) : null,
        };
    }

    private int Over(int dividend, int divisor) =>
        dividend == FormulaNodes.Zero || divisor == FormulaNodes.One
            ? dividend
            : _terms.Of(Notation.Quotient, dividend, divisor);

    private (int Failed, int Working) OfHazard(int hazard) =>
        hazard == FormulaNodes.Zero
            ? (FormulaNodes.Zero, FormulaNodes.One)
            : (_terms.Of(Notation.Decayed, hazard), _terms.Of(Notation.Decay, hazard));

    /// <summary>The start is forgotten at the sum of the rates, in favour of the long run.</summary>
    private (int, int) Repairable(int failedAtStart, int failureRate, int repairRate, int t)
    {
        var total = _terms.Sum(failureRate, repairRate);
        var (settled, unsettled) = OfHazard(_terms.Product(total, t));
        int Mix(int rate, int atStart) =>
            _terms.Sum(
                _terms.Product(rate == total ? FormulaNodes.One : Over(rate, total), settled),
                _terms.Product(atStart, unsettled)
            );
        return (Mix(failureRate, failedAtStart), Mix(repairRate, _terms.Minus(FormulaNodes.One, failedAtStart)));
    }

    private (int, int) LogNormal(int mu, int sigma, int t)
    {
        var two = _terms.Number(2);
        var z = Over(
            _terms.Minus(_terms.Of(Notation.Log, t), mu),
            _terms.Product(sigma, _terms.Of(Notation.Sqrt, two))
        );
        int Tail(int from) => Over(_terms.Of(Notation.Named("erfc"), from), two);
        return (Tail(_terms.Of(Notation.Negation, z)), Tail(z));
    }

    /// <summary>At a test it is the whole interval, as the value there is that just before.</summary>
    private int SinceTest(int interval, int first, int t)
    {
        var sinceFirst = _terms.Minus(t, first);
        var whole = _terms.Minus(_terms.Of(Notation.Ceiling, Over(sinceFirst, interval)), FormulaNodes.One);
        return _terms.Of(
            Notation.If,
            _terms.Of(Notation.Less, first, t),
            _terms.Minus(sinceFirst, _terms.Product(interval, whole)),
            t
        );
    }
}
