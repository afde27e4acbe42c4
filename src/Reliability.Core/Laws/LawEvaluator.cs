using System.Runtime.InteropServices;
using Reliability.Core.Primitives;

namespace Reliability.Core.Laws;

/// <summary>
/// Evaluates laws at one time, with every deviate at its mean. It is immutable: what changes with time goes to working
/// memory that the caller lends, which need not be cleared.
/// </summary>
/// <remarks>Working memory holds a value and a complement for each expression, and then the spare room.</remarks>
internal sealed class LawEvaluator
{
    /// <summary>Weights or rates that sum to more are refused, so that their small multiples stay finite.</summary>
    private const double GreatestTotal = 1e305;

    private readonly LawSet _data;
    private readonly ComplementPair[] _constants;
    private readonly Func<double, double>?[] _methods;

    // For each expression, whether it is a difference of times, and whether it is a variable's probability of failure.
    private readonly bool[] _subtractsTimes;
    private readonly bool[] _isProbability;

    /// <param name="data">The laws.</param>
    /// <param name="methods">One for each call of a lifetime method by each variable. If null, their values are NaN.</param>
    public LawEvaluator(LawSet data, Func<double, double>[]? methods)
    {
        _data = data;
        _methods = MethodsByExpression(data, methods);
        var count = data.Expressions.Count;
        _subtractsTimes = new bool[count];
        _isProbability = new bool[count];

        // These are plain loops because a program's first call has to compile them, which takes far longer for a query.
        var varying = new List<int>();
        for (var index = 0; index < count; index++)
        {
            _subtractsTimes[index] = ExpressionEdges.SubtractsTimes(data, index);
            SpareLength = Math.Max(SpareLength, data.Expressions[index].Inputs.Count);
            if (data.Depends(index, ExpressionUses.Time))
            {
                varying.Add(index);
            }
        }

        Varying = varying.ToArray();
        for (var variable = 0; variable < data.Laws.Count; variable++)
        {
            var law = data.Laws[variable];
            SpareLength = Math.Max(SpareLength, SpareLengthOf(law));
            if (law.Kind == LawKind.Failure)
            {
                _isProbability[law.Inputs[0]] = true;
            }
        }

        // Inputs come first, so each constant finds those that it needs already in the array.
        _constants = new ComplementPair[count];
        var work = new double[WorkLength];
        for (var index = 0; index < count; index++)
        {
            _constants[index] = data.Depends(index, ExpressionUses.Time)
                ? ComplementPair.Undefined
                : Evaluate(index, 0, Regime.WithRepair, work);
        }
    }

    /// <summary>The expressions that depend on time, in order.</summary>
    public int[] Varying { get; }

    /// <summary>Room for the inputs of any expression or law, and after them for solving a Markov chain.</summary>
    public int SpareLength { get; }

    public int WorkLength => (2 * _data.Expressions.Count) + SpareLength;

    /// <summary>The part of working memory that follows the values of the expressions.</summary>
    public Span<double> Spare(Span<double> work) => work[(2 * _constants.Length)..];

    /// <summary>The value of an expression that does not depend on time; NaN for one that does.</summary>
    public ComplementPair Constant(int expression) => _constants[expression];

    public ComplementPair ValueOf(int expression, ReadOnlySpan<double> work) =>
        _data.Depends(expression, ExpressionUses.Time)
            ? new(work[2 * expression], work[(2 * expression) + 1])
            : _constants[expression];

    /// <summary>Evaluates all expressions into new working memory.</summary>
    public double[] Run(double t, Regime regime)
    {
        var work = new double[WorkLength];
        Run(Varying, t, regime, work);
        return work;
    }

    /// <summary>Evaluates these of the <see cref="Varying"/> expressions.</summary>
    public void Run(ReadOnlySpan<int> expressions, double t, Regime regime, Span<double> work)
    {
        var values = MemoryMarshal.Cast<double, ComplementPair>(work);
        foreach (var index in expressions)
        {
            values[index] = Evaluate(index, t, regime, work);
        }
    }

    /// <summary>The value of an expression that has inputs, from theirs and from the complement of the first.</summary>
    public ComplementPair Apply(int expression, Span<double> inputs, double complement, Regime regime)
    {
        var result = Compute(expression, inputs, complement, regime);
        return _isProbability[expression] ? ExpressionEdges.WithinRange(result) : result;
    }

    private ComplementPair Compute(int expression, Span<double> inputs, double complement, Regime regime)
    {
        var (kind, sources, _) = _data.Expressions[expression];
        if (_subtractsTimes[expression])
        {
            return ComplementPair.Of(Nearly.Difference(inputs[0], inputs[1]));
        }

        if (kind == ExpressionKind.Method)
        {
            return _methods[expression] is { } method && inputs[0] >= 0
                ? ComplementPair.Of(method(inputs[0]))
                : ComplementPair.Undefined;
        }

        // Time has no value in the long run, and only constant repair gets past that.
        if (
            regime == Regime.LongRun
            && kind == ExpressionKind.Repairable
            && _data.Expressions[sources[RepairableInput.Time]].Kind == ExpressionKind.Time
            && inputs[RepairableInput.RepairRate] > 0
        )
        {
            inputs[RepairableInput.Time] = double.PositiveInfinity;
        }

        // A law that is read at a fixed time is just a number, the same in every regime.
        var ownRegime = _data.Depends(expression, ExpressionUses.Time) ? regime : Regime.WithRepair;
        return ExpressionMath.Apply(kind, inputs, complement, ownRegime);
    }

    /// <summary>Writes a law's state probabilities once its expressions have been run. They may be NaN or out of range.</summary>
    public void Fill(Law law, double t, Regime regime, Span<double> work, Span<double> states)
    {
        if (law.Kind == LawKind.Failure)
        {
            (states[0], states[1]) = ValueOf(law.Inputs[0], work);
        }
        else if (law.IsMultiStateLifetime)
        {
            var inputs = MemoryMarshal.Cast<double, ComplementPair>(Spare(work))[..law.Inputs.Count];
            for (var input = 0; input < inputs.Length; input++)
            {
                inputs[input] = ValueOf(law.Inputs[input], work);
            }

            MultiStateLifetimes.Fill(law.Kind, inputs, states);
        }
        else
        {
            FillFrom(law, start: states.Length - 1, t, regime, work, states);
        }
    }

    /// <summary>
    /// As <see cref="Fill"/>, for a law whose inputs are constant. A Markov chain starts in the given state.
    /// </summary>
    public void FillFrom(Law law, int start, double t, Regime regime, Span<double> work, Span<double> states)
    {
        var spare = Spare(work);
        for (var input = 0; input < law.Inputs.Count; input++)
        {
            spare[input] = _constants[law.Inputs[input]].Value;
        }

        Combine(law, start, t, regime, spare, states);
    }

    /// <summary>As <see cref="FillFrom"/>, with the values of the law's inputs at the start of <paramref name="spare"/>.</summary>
    public static void Combine(Law law, int start, double t, Regime regime, Span<double> spare, Span<double> states)
    {
        var inputs = spare[..law.Inputs.Count];

        // A negative or undefined input makes the total NaN, which fails the test below.
        var total = 0.0;
        foreach (var input in inputs)
        {
            total += input >= 0 ? input : double.NaN;
        }

        if (law.Kind == LawKind.None || !(total <= GreatestTotal))
        {
            states.Fill(double.NaN);
        }
        else if (law.Kind == LawKind.Fixed)
        {
            law.Probabilities.Span.CopyTo(states);
        }
        else if (law.Kind == LawKind.Weights)
        {
            inputs.CopyTo(states);
            MarkovChain.Normalise(states);
        }
        else
        {
            for (var i = 0; i < inputs.Length; i++)
            {
                if (regime == Regime.WithoutRepair && law.Transitions[i].IsRepair)
                {
                    inputs[i] = 0;
                }
            }

            MarkovChain.Solve(law.Transitions.Span, inputs, start, t, spare[inputs.Length..], states);
        }
    }

    /// <summary>See <see cref="LawSet.FillDeclared"/>.</summary>
    public void FillDeclared(ReadOnlySpan<int> offsets, Span<double> slots)
    {
        var (t, regime) = _data.Declared;
        var work = Run(t, regime);
        for (var variable = 0; variable < _data.Laws.Count; variable++)
        {
            var states = slots[offsets[variable]..offsets[variable + 1]];
            if (RepeatsPrevious(offsets, variable))
            {
                slots[offsets[variable - 1]..offsets[variable]].CopyTo(states);
            }
            else
            {
                var law = _data.HasDeclaredValue(variable) ? _data.Laws[variable] : Law.None;
                Fill(law, t, regime, work, states);
            }
        }
    }

    /// <summary>
    /// Whether the variable has the Markov chain of the one before it, as in an array, so that one solution serves both.
    /// </summary>
    public bool RepeatsPrevious(ReadOnlySpan<int> offsets, int variable) =>
        variable > 0
        && _data.Laws[variable].Kind == LawKind.Markov
        && _data.Laws[variable] == _data.Laws[variable - 1]
        && offsets[variable + 1] - offsets[variable] == offsets[variable] - offsets[variable - 1];

    /// <summary>Places each method at the expression that calls it. They are given in the order of the variables.</summary>
    private static Func<double, double>?[] MethodsByExpression(LawSet data, Func<double, double>[]? methods)
    {
        var byExpression = new Func<double, double>?[data.Expressions.Count];
        if (methods is null)
        {
            return byExpression;
        }

        var calls = data.Laws.SelectMany(law => MultiStateLifetimes.CallsOf(law, data.Expressions)).ToList();
        if (methods.Length != calls.Count || Array.IndexOf(methods, null) >= 0)
        {
            throw new InvalidDataException(
                "The model's lifetime methods do not match its tables. Rebuild the project that declares the model."
            );
        }

        for (var call = 0; call < methods.Length; call++)
        {
            byExpression[calls[call]] = methods[call];
        }

        return byExpression;
    }

    private static int SpareLengthOf(Law law) =>
        law switch
        {
            { Kind: LawKind.Markov } => law.Inputs.Count + MarkovChain.WorkLength(MarkovChain.MostStates),

            // Each input comes with its complement.
            { IsMultiStateLifetime: true } => 2 * law.Inputs.Count,
            _ => law.Inputs.Count,
        };

    private ComplementPair Evaluate(int index, double t, Regime regime, Span<double> work)
    {
        var (kind, inputs, constant) = _data.Expressions[index];
        if (kind == ExpressionKind.Constant)
        {
            return ComplementPair.Of(constant);
        }

        if (kind == ExpressionKind.Time)
        {
            return ComplementPair.Of(regime == Regime.LongRun ? double.NaN : t);
        }

        var values = work.Slice(2 * _constants.Length, inputs.Count);
        for (var input = 0; input < values.Length; input++)
        {
            values[input] = ValueOf(inputs[input], work).Value;
        }

        return Apply(index, values, ValueOf(inputs[0], work).Complement, regime);
    }
}
