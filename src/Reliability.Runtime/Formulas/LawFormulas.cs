using Reliability.Core.Laws;
using Reliability.Core.Primitives;

namespace Reliability.Formulas;

/// <summary>Writes the laws of a model's variables as formulas in the time t.</summary>
internal sealed class LawFormulas
{
    private const int MostErlangTerms = 20;

    private readonly LawSet _data;
    private readonly FormulaNodes _nodes;
    private readonly EdgeFormulas _edges;
    private readonly bool _withRepair;
    private readonly int _time;

    // For each expression, its value and one minus that; null if it has no formula.
    private readonly (int Value, int Complement)?[] _expressions;

    public LawFormulas(LawSet data, FormulaNodes nodes, bool withRepair)
    {
        _data = data;
        _nodes = nodes;
        _edges = new(nodes);
        _withRepair = withRepair;
        _time = nodes.Free(new('t'));
        _expressions = new (int, int)?[data.Expressions.Count];
        for (var index = 0; index < _expressions.Length; index++)
        {
            // Whatever does not change in time is folded to a number, even if its operations have no notation.
            var (kind, inputs, _) = data.Expressions[index];
            if (!data.Depends(index, ExpressionUses.Time))
            {
                _expressions[index] = Constant(data.Evaluator.Constant(index));
            }
            else if (inputs.All(input => _expressions[input] is not null))
            {
                _expressions[index] = ExpressionEdges.SubtractsTimes(data, index)
                    ? TimeBetween(inputs)
                    : Apply(kind, inputs);
            }
        }
    }

    /// <summary>The node of the free symbol t.</summary>
    public int Time => _time;

    /// <summary>The probability of each state, worst first; null if the law has no formula.</summary>
    public int[]? Of(Law law, int states, string subscript, bool failure) =>
        law.Kind switch
        {
            LawKind.Fixed => [.. law.Probabilities.Select(_nodes.Number)],
            LawKind.Failure when _expressions[law.Inputs[0]] is (int failed, int working) => [failed, working],
            LawKind.Weights => Weights(law),
            LawKind.Levels when law.Inputs.All(input => _expressions[input] is not null) => Levels(law, failure),
            LawKind.Markov => Markov(law, states, subscript),
            _ => null,
        };

    private static Notation? NotationOf(ExpressionKind kind) =>
        kind switch
        {
            ExpressionKind.Negate => Notation.Negation,
            ExpressionKind.Abs => Notation.Abs,
            ExpressionKind.Log => Notation.Log,
            ExpressionKind.Log10 => Notation.Log10,
            >= ExpressionKind.Acos and <= ExpressionKind.Tanh => Notation.Named(kind.ToString().ToLowerInvariant()),
            ExpressionKind.Sqrt => Notation.Sqrt,
            ExpressionKind.Add => Notation.Sum,
            ExpressionKind.Subtract => Notation.Difference,
            ExpressionKind.Multiply => Notation.Product,
            ExpressionKind.Divide => Notation.Quotient,
            ExpressionKind.Min => Notation.Min,
            ExpressionKind.Max => Notation.Max,
            ExpressionKind.If => Notation.If,
            _ => null,
        };

    private double ValueOf(int expression) => _data.Evaluator.Constant(expression).Value;

    private (int, int)? Constant(ComplementPair pair) =>
        double.IsFinite(pair.Value) ? (_nodes.Number(pair.Value), _nodes.Number(pair.Complement)) : null;

    private int[] Weights(Law law)
    {
        var total = law.Inputs.Sum(ValueOf);
        return [.. law.Inputs.Select(input => _nodes.Number(ValueOf(input) / total))];
    }

    /// <summary>A state between two levels is a difference, which is taken on the side of the result, as that may be tiny.</summary>
    private int[] Levels(Law law, bool failure)
    {
        var (below, atLeast) = _expressions[law.Inputs[0]]!.Value;
        List<int> states = [below];
        foreach (var input in law.Inputs.Skip(1))
        {
            // As in the evaluators, where two lifetimes cross the shorter counts.
            var (ownBelow, ownAtLeast) = _expressions[input]!.Value;
            var nextBelow = _nodes.Of(Notation.Max, below, ownBelow);
            var nextAtLeast = _nodes.Of(Notation.Min, atLeast, ownAtLeast);
            states.Add(failure ? _nodes.Minus(nextBelow, below) : _nodes.Minus(atLeast, nextAtLeast));
            below = nextBelow;
            atLeast = nextAtLeast;
        }

        return [.. states, atLeast];
    }

    /// <summary>The chain starts in its best state, so its probabilities are the last row of exp(t Q).</summary>
    private int[] Markov(Law law, int states, string subscript)
    {
        var exponential = ChainFormulas.Exponential(_nodes, _time, Rates(law, states));
        var matrix = _nodes.Define(new('M', subscript), exponential);
        return [.. Enumerable.Range(0, states).Select(state => _nodes.Of(Notation.Entry(states - 1, state), matrix))];
    }

    private double[][] Rates(Law law, int states)
    {
        var rates = Enumerable.Range(0, states).Select(_ => new double[states]).ToArray();
        foreach (var (transition, input) in law.Transitions.Zip(law.Inputs))
        {
            if (_withRepair || !transition.IsRepair)
            {
                rates[transition.From][transition.To] += ValueOf(input);
            }
        }

        return rates;
    }

    private (int, int)? Apply(ExpressionKind kind, EquatableArray<int> inputs)
    {
        int[] x = [.. inputs.Select(input => _expressions[input]!.Value.Value)];
        return kind switch
        {
            ExpressionKind.Time => WithComplement(_time),
            ExpressionKind.Complement => (_expressions[inputs[0]]!.Value.Complement, x[0]),
            ExpressionKind.Ceiling => WithComplement(_edges.Ceiling(x[0])),
            ExpressionKind.Floor => WithComplement(_edges.Floor(x[0])),
            ExpressionKind.Equal => WithComplement(_edges.Equal(x[0], x[1])),
            ExpressionKind.Less => WithComplement(_edges.Less(x[0], x[1])),
            ExpressionKind.Power => WithComplement(_nodes.Power(x[0], x[1])),
            ExpressionKind.Renewal when !_withRepair => _expressions[inputs[RenewalInput.Lifetime]],
            ExpressionKind.Exponential => OfHazard(_nodes.Product(x[ExponentialInput.Rate], x[ExponentialInput.Time])),
            ExpressionKind.ProofTest or ExpressionKind.StaggeredCause when !_withRepair => OfHazard(
                _nodes.Product(x[ProofTestInput.Rate], x[^1])
            ),
            ExpressionKind.Repairable => Repairable(
                x[RepairableInput.FailedAtStart],
                x[RepairableInput.FailureRate],
                _withRepair ? x[RepairableInput.RepairRate] : FormulaNodes.Zero,
                x[RepairableInput.Time]
            ),
            ExpressionKind.Weibull => Weibull(
                x[WeibullInput.Scale],
                x[WeibullInput.Shape],
                x[WeibullInput.Location],
                x[WeibullInput.Time]
            ),
            ExpressionKind.LogNormal => LogNormal(
                x[LogNormalInput.Mu],
                x[LogNormalInput.Sigma],
                x[LogNormalInput.Time]
            ),
            ExpressionKind.Gamma => Gamma(x[GammaInput.Shape], x[GammaInput.Scale], x[GammaInput.Time]),
            ExpressionKind.PeriodicTest => PeriodicTest(
                x[PeriodicTestInput.Rate],
                x[PeriodicTestInput.Interval],
                x[PeriodicTestInput.FirstTest],
                x[PeriodicTestInput.Time]
            ),
            _ => NotationOf(kind) is { } notation ? WithComplement(_nodes.Of(notation, x)) : null,
        };
    }

    private (int, int) TimeBetween(EquatableArray<int> inputs) =>
        WithComplement(_edges.Difference(_expressions[inputs[0]]!.Value.Value, _expressions[inputs[1]]!.Value.Value));

    private (int, int) WithComplement(int value) => (value, _nodes.Minus(FormulaNodes.One, value));

    private int Over(int dividend, int divisor) =>
        dividend == FormulaNodes.Zero || divisor == FormulaNodes.One
            ? dividend
            : _nodes.Of(Notation.Quotient, dividend, divisor);

    private (int Failed, int Working) OfHazard(int hazard) =>
        hazard == FormulaNodes.Zero
            ? (FormulaNodes.Zero, FormulaNodes.One)
            : (_nodes.Of(Notation.Decayed, hazard), _nodes.Of(Notation.Decay, hazard));

    /// <summary>The start is forgotten at the sum of the rates, in favour of the long run.</summary>
    private (int, int) Repairable(int failedAtStart, int failureRate, int repairRate, int t)
    {
        var total = _nodes.Sum(failureRate, repairRate);
        var (settled, unsettled) = OfHazard(_nodes.Product(total, t));
        int Mix(int rate, int atStart)
        {
            var inLongRun = rate == total ? FormulaNodes.One : Over(rate, total);
            return _nodes.Sum(_nodes.Product(inLongRun, settled), _nodes.Product(atStart, unsettled));
        }

        var failed = Mix(failureRate, failedAtStart);
        var working = Mix(repairRate, _nodes.Minus(FormulaNodes.One, failedAtStart));
        return (failed, working);
    }

    private (int, int) Weibull(int scale, int shape, int location, int t)
    {
        var age = location == FormulaNodes.Zero ? t : _edges.Since(location, t);
        return OfHazard(_nodes.Power(Over(age, scale), shape));
    }

    /// <summary>Each side is erfc(∓z) / 2, with z = (ln t - mu) / (sigma √2), so neither is a difference.</summary>
    private (int, int) LogNormal(int mu, int sigma, int t)
    {
        var two = _nodes.Number(2);
        var centred = _nodes.Minus(_nodes.Of(Notation.Log, t), mu);
        var width = _nodes.Product(sigma, _nodes.Of(Notation.Sqrt, two));
        var z = Over(centred, width);
        int Tail(int from) => Over(_nodes.Of(Notation.Named("erfc"), from), two);

        // The logarithm of 0 has no sign in SymPy, so the start is a case of its own.
        var failed = _nodes.Of(Notation.If, t, Tail(_nodes.Of(Notation.Negation, z)), FormulaNodes.Zero);
        return (failed, _nodes.Of(Notation.If, t, Tail(z), FormulaNodes.One));
    }

    private (int, int) Gamma(int shape, int scale, int t)
    {
        var scaled = Over(t, scale);

        // For an exact whole shape SymPy writes out a series, which cancels on the lower side and may have many terms.
        var failed = _nodes.Of(Notation.LowerGamma, _nodes.Of(Notation.Inexact, shape), scaled);
        var upperShape = _nodes[shape].Number <= MostErlangTerms ? shape : _nodes.Of(Notation.Inexact, shape);
        return (failed, _nodes.Of(Notation.UpperGamma, upperShape, scaled));
    }

    private (int, int) PeriodicTest(int rate, int interval, int first, int t)
    {
        var age = _withRepair ? _edges.SinceTest(interval, first, t) : t;
        return OfHazard(_nodes.Product(rate, age));
    }
}
