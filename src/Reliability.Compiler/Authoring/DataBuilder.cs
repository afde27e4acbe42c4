using Reliability.Core.Laws;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;

namespace Reliability.Compiler.Authoring;

/// <summary>Collects the laws of a model's variables and their expressions. Equal expressions are shared; deviates and methods never are.</summary>
internal sealed class DataBuilder
{
    private readonly List<Law> _laws = [];
    private readonly List<Expression> _expressions = [];
    private readonly List<ComplementPair> _values = [];
    private readonly List<bool> _varies = [];
    private readonly Dictionary<Expression, int> _known = [];

    public int Time => Add(new Expression(ExpressionKind.Time, []));

    /// <summary>The deviates that users share by name.</summary>
    public Dictionary<string, int> Parameters { get; } = [];

    /// <summary>The calls of the model's lifetime methods, by the method's name.</summary>
    public Dictionary<string, int> Methods { get; } = [];

    public Expression this[int expression] => _expressions[expression];

    /// <summary>Gives the next variable its law.</summary>
    public void Add(Law law) => _laws.Add(law);

    public Law LawOf(int variable) => _laws[variable];

    public void Replace(int variable, Law law) => _laws[variable] = law;

    public int Constant(double value) => Add(new Expression(ExpressionKind.Constant, [], value == 0 ? 0 : value));

    /// <summary>Arithmetic on constants is done at once.</summary>
    public int Apply(ExpressionKind operation, params int[] inputs)
    {
        var index = Add(new Expression(operation, new(inputs)));
        var folds =
            operation is > ExpressionKind.Complement and <= ExpressionKind.If
            && Array.TrueForAll(inputs, input => _expressions[input].Kind == ExpressionKind.Constant);
        return folds && Domain.Finite.Contains(ValueOf(index)) ? Constant(ValueOf(index)) : index;
    }

    /// <summary>The value with every deviate at its mean; NaN if it depends on time.</summary>
    public double ValueOf(int expression) => _values[expression].Value;

    public bool DependsOnTime(int expression) => _varies[expression];

    /// <summary>The law of two states in which the expression is the probability of the lower.</summary>
    public Law FailureLaw(int expression) =>
        _expressions[expression] is { Kind: ExpressionKind.Constant, Constant: var q }
            ? Law.Fixed([q, 1 - q])
            : Law.Failure(expression);

    /// <summary>Appends an independent copy of a subsystem's laws.</summary>
    public void Include(LawSet subsystem)
    {
        var numbers = new List<int>();
        foreach (var expression in subsystem.Expressions)
        {
            numbers.Add(
                Add(expression with { Inputs = expression.Inputs.Select(input => numbers[input]).ToEquatable() })
            );
        }

        _laws.AddRange(subsystem.Laws.Select(law => law.Renumbered(numbers)));
    }

    /// <summary>Leaves out the expressions that no law needs.</summary>
    public LawSet Build(double? missionTime)
    {
        var isUsed = new bool[_expressions.Count];
        foreach (var input in _laws.SelectMany(law => law.Inputs))
        {
            isUsed[input] = true;
        }

        for (var index = isUsed.Length - 1; index >= 0; index--)
        {
            foreach (var input in _expressions[index].Inputs)
            {
                isUsed[input] |= isUsed[index];
            }
        }

        var (numbers, kept) = (new int[isUsed.Length], new List<Expression>());
        foreach (var index in Enumerable.Range(0, isUsed.Length).Where(index => isUsed[index]))
        {
            numbers[index] = kept.Count;
            kept.Add(
                _expressions[index] with
                {
                    Inputs = _expressions[index].Inputs.Select(input => numbers[input]).ToEquatable(),
                }
            );
        }

        return new(_laws.Select(law => law.Renumbered(numbers)).ToEquatable(), kept.ToEquatable(), missionTime);
    }

    private int Add(Expression expression)
    {
        if (_known.TryGetValue(expression, out var index))
        {
            return index;
        }

        var (operation, inputs, constant) = expression;
        var varies =
            operation is ExpressionKind.Time or ExpressionKind.Method or ExpressionKind.Renewal
            || inputs.Any(DependsOnTime);
        if (!expression.IsDeviate && operation != ExpressionKind.Method)
        {
            _known.Add(expression, _expressions.Count);
        }

        _varies.Add(varies);
        _values.Add(
            varies ? ComplementPair.Undefined
            : operation == ExpressionKind.Constant ? ComplementPair.Of(constant)
            : ExpressionMath.Apply(
                operation,
                inputs.Select(ValueOf).ToArray(),
                _values[inputs[0]].Complement,
                Regime.WithRepair
            )
        );
        _expressions.Add(expression);
        return _expressions.Count - 1;
    }
}
