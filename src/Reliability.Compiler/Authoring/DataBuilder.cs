using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Laws;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Authoring;

/// <summary>The name of a deviate that several numbers share. A Dirichlet distribution has a deviate for each state.</summary>
internal readonly record struct SharedName(string Name, int? State);

/// <summary>
/// Collects the laws of a model's variables and their expressions. An expression is known by its index, which is above
/// those of its inputs. Equal expressions are shared; deviates and calls of methods are shared only by name.
/// </summary>
internal sealed class DataBuilder
{
    private readonly List<Law> _laws = [];
    private readonly List<Expression> _expressions = [];
    private readonly List<ComplementPair> _values = [];
    private readonly List<bool> _dependsOnTime = [];
    private readonly Dictionary<Expression, int> _known = [];
    private readonly Dictionary<string, int> _calls = [];

    public int Time => Add(new Expression(ExpressionKind.Time, []));

    public Dictionary<SharedName, int> SharedDeviates { get; } = [];

    /// <summary>Each use of a shared name, in the model itself and in its subsystems.</summary>
    public List<PlacedDraw> Draws { get; } = [];

    public Expression this[int expression] => _expressions[expression];

    /// <summary>Gives the next variable its law.</summary>
    public void Add(Law law) => _laws.Add(law);

    public Law LawOf(int variable) => _laws[variable];

    public void Replace(int variable, Law law) => _laws[variable] = law;

    /// <summary>A negative zero becomes 0.</summary>
    public int Constant(double value) => Add(new Expression(ExpressionKind.Constant, [], value == 0 ? 0 : value));

    /// <summary>Arithmetic on constants is done at once, unless its result is not finite.</summary>
    public int Apply(ExpressionKind kind, params int[] inputs)
    {
        var index = Add(new Expression(kind, new(inputs)));

        // A complement is not folded, since a constant would not keep the digits of its input.
        var isArithmetic = kind is > ExpressionKind.Complement and <= ExpressionKind.If;
        var folds =
            isArithmetic && Array.TrueForAll(inputs, input => _expressions[input].Kind == ExpressionKind.Constant);
        return folds && Domain.Finite.Contains(ValueOf(index)) ? Constant(ValueOf(index)) : index;
    }

    /// <summary>The one call of the model's lifetime method with this name.</summary>
    public int CallOf(string method)
    {
        if (!_calls.TryGetValue(method, out var call))
        {
            call = Apply(ExpressionKind.Method, Time);
            _calls.Add(method, call);
        }

        return call;
    }

    /// <summary>The value with every deviate at its mean; NaN if it depends on time.</summary>
    public double ValueOf(int expression) => _values[expression].Value;

    public bool DependsOnTime(int expression) => _dependsOnTime[expression];

    /// <summary>The law of two states in which the expression is the probability of the lower.</summary>
    public Law FailureLaw(int expression) =>
        _expressions[expression] is { Kind: ExpressionKind.Constant, Constant: var q }
            ? Law.Fixed([q, 1 - q])
            : Law.Failure(expression);

    /// <summary>Appends an independent copy of a subsystem's laws.</summary>
    public void Include(LawSet subsystem, EquatableArray<SharedDraw> draws, Place place)
    {
        var newIndexes = new List<int>();
        foreach (var expression in subsystem.Expressions)
        {
            newIndexes.Add(Add(Renumbered(expression, newIndexes)));
        }

        _laws.AddRange(subsystem.Laws.Select(law => law.Renumbered(newIndexes)));
        Draws.AddRange(draws.Select(draw => new PlacedDraw(Renumbered(draw, newIndexes), place)));
    }

    /// <summary>Makes all that uses one of these deviates use the earlier deviate that is given for it.</summary>
    public void Redirect(Dictionary<int, int> deviates)
    {
        var newIndexes = new int[_expressions.Count];
        for (var index = 0; index < newIndexes.Length; index++)
        {
            if (!deviates.TryGetValue(index, out newIndexes[index]))
            {
                var moved = Renumbered(_expressions[index], newIndexes);
                newIndexes[index] = moved == _expressions[index] ? index : Add(moved);
            }
        }

        for (var variable = 0; variable < _laws.Count; variable++)
        {
            _laws[variable] = _laws[variable].Renumbered(newIndexes);
        }

        for (var use = 0; use < Draws.Count; use++)
        {
            Draws[use] = Draws[use] with { Draw = Renumbered(Draws[use].Draw, newIndexes) };
        }
    }

    /// <summary>The draws that some law needs, each once, numbered as in the result of <see cref="Build"/>.</summary>
    public EquatableArray<SharedDraw> BuildDraws()
    {
        if (Draws.Count == 0)
        {
            return default;
        }

        var isUsed = FindUsed();
        var newIndexes = new int[isUsed.Length];
        for (var index = 1; index < isUsed.Length; index++)
        {
            newIndexes[index] = newIndexes[index - 1] + (isUsed[index - 1] ? 1 : 0);
        }

        return Draws
            .Where(use => isUsed[use.Draw.Expression])
            .GroupBy(use => use.Draw.Expression, use => Renumbered(use.Draw, newIndexes))
            .Select(uses => uses.First() with { IsAcrossCopies = uses.Any(use => use.IsAcrossCopies) })
            .ToEquatable();
    }

    /// <summary>Leaves out the expressions that no law needs.</summary>
    public LawSet Build(double? missionTime)
    {
        var isUsed = FindUsed();
        var newIndexes = new int[isUsed.Length];
        var kept = new List<Expression>();
        for (var index = 0; index < isUsed.Length; index++)
        {
            if (isUsed[index])
            {
                newIndexes[index] = kept.Count;
                kept.Add(Renumbered(_expressions[index], newIndexes));
            }
        }

        var laws = _laws.Select(law => law.Renumbered(newIndexes)).ToEquatable();
        return new(laws, kept.ToEquatable(), missionTime);
    }

    private static Expression Renumbered(Expression expression, IReadOnlyList<int> newIndexes)
    {
        var inputs = expression.Inputs.Select(input => newIndexes[input]).ToEquatable();
        return expression with { Inputs = inputs };
    }

    private static SharedDraw Renumbered(SharedDraw draw, IReadOnlyList<int> newIndexes) =>
        draw with
        {
            Expression = newIndexes[draw.Expression],
        };

    private bool[] FindUsed()
    {
        var isUsed = new bool[_expressions.Count];
        foreach (var input in _laws.SelectMany(law => law.Inputs))
        {
            isUsed[input] = true;
        }

        // Going down, every user of an expression has been seen before it is.
        for (var index = isUsed.Length - 1; index >= 0; index--)
        {
            foreach (var input in _expressions[index].Inputs)
            {
                isUsed[input] |= isUsed[index];
            }
        }

        return isUsed;
    }

    private int Add(Expression expression)
    {
        if (_known.TryGetValue(expression, out var known))
        {
            return known;
        }

        // Two deviates that look alike are still drawn apart, and calls of different methods all look alike.
        var index = _expressions.Count;
        if (!expression.IsDeviate && expression.Kind != ExpressionKind.Method)
        {
            _known.Add(expression, index);
        }

        var dependsOnTime =
            expression.Kind is ExpressionKind.Time or ExpressionKind.Method or ExpressionKind.Renewal
            || expression.Inputs.Any(DependsOnTime);
        _dependsOnTime.Add(dependsOnTime);
        _values.Add(dependsOnTime ? ComplementPair.Undefined : Evaluate(expression));
        _expressions.Add(expression);
        return index;
    }

    private ComplementPair Evaluate(Expression expression)
    {
        if (expression.Kind == ExpressionKind.Constant)
        {
            return ComplementPair.Of(expression.Constant);
        }

        var arguments = expression.Inputs.Select(ValueOf).ToArray();
        var firstComplement = _values[expression.Inputs[0]].Complement;
        return ExpressionMath.Apply(expression.Kind, arguments, firstComplement, Regime.WithRepair);
    }
}
