using Reliability.Core.Laws;
using Reliability.Core.Primitives;

namespace Reliability.Core.Numbers;

/// <summary>
/// Collects the expressions behind a model's laws. An expression is known by its index, which is above those of its
/// inputs. Equal expressions are shared, except for deviates and calls of methods.
/// </summary>
/// <remarks>
/// A <em>marked</em> expression stands for a file's parameter, or uses one. It is never folded, so that the parameter
/// can be changed later. Each has a <see cref="Plain"/> twin, which is what it would be without the marks.
/// </remarks>
internal class ExpressionBuilder
{
    private readonly List<Expression> _expressions = [];
    private readonly List<ComplementPair> _values = [];
    private readonly List<bool> _dependsOnTime = [];
    private readonly Dictionary<Expression, int> _known = [];
    private readonly Dictionary<int, int> _plain = [];

    public int Time => Add(new Expression(ExpressionKind.Time, []));

    public int Count => _expressions.Count;

    public Expression this[int expression] => _expressions[expression];

    public static Expression Renumbered(Expression expression, IReadOnlyList<int> newIndexes)
    {
        var inputs = expression.Inputs.Select(input => newIndexes[input]).ToEquatable();
        return expression with { Inputs = inputs };
    }

    /// <summary>A negative zero becomes 0.</summary>
    public int Constant(double value) => Add(new Expression(ExpressionKind.Constant, [], value == 0 ? 0 : value));

    /// <summary>Arithmetic on constants is done at once, unless its result is not finite.</summary>
    public int Apply(ExpressionKind kind, params int[] inputs)
    {
        if (_plain.Count == 0 || !Array.Exists(inputs, _plain.ContainsKey))
        {
            return Fold(kind, inputs);
        }

        var plain = Fold(kind, Array.ConvertAll(inputs, Plain));
        var marked = Add(new Expression(kind, new(inputs)));
        _plain[marked] = plain;
        return marked;
    }

    /// <summary>A new expression with the value of this one, which nothing else shares.</summary>
    /// <param name="expression">What it stands for.</param>
    /// <param name="plain">What takes its place in the model's laws, if not the expression's own twin.</param>
    public int Mark(int expression, int? plain = null)
    {
        var twin = plain ?? Plain(expression);
        var mark = Append(new(ExpressionKind.Max, [expression, expression]));
        _values[mark] = _values[twin];
        _plain.Add(mark, twin);
        return mark;
    }

    /// <summary>The same value without marks, folded as far as it goes.</summary>
    public int Plain(int expression) => _plain.TryGetValue(expression, out var plain) ? plain : expression;

    /// <summary>The value with every deviate at its mean; NaN if it depends on time.</summary>
    public double ValueOf(int expression) => _values[expression].Value;

    public bool DependsOnTime(int expression) => _dependsOnTime[expression];

    /// <summary>The law of two states in which the expression is the probability of the lower.</summary>
    public Law FailureLaw(int expression) =>
        _expressions[expression] is { Kind: ExpressionKind.Constant, Constant: var q }
            ? Law.Fixed([q, 1 - q])
            : Law.Failure(expression);

    /// <summary>The expressions that these need, and the index among them of each one that is kept.</summary>
    public (EquatableArray<Expression> Kept, int[] NewIndexes) Extract(IEnumerable<int> roots)
    {
        var isUsed = FindUsed(roots);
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

        return (kept.ToEquatable(), newIndexes);
    }

    public bool[] FindUsed(IEnumerable<int> roots)
    {
        var isUsed = new bool[_expressions.Count];
        foreach (var root in roots)
        {
            isUsed[root] = true;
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

    /// <summary>Adds an expression as it is, unless an equal one is there to be shared.</summary>
    public int Add(Expression expression)
    {
        if (_known.TryGetValue(expression, out var known))
        {
            return known;
        }

        // Two deviates that look alike are still drawn apart, and calls of different methods all look alike.
        if (!expression.IsDeviate && expression.Kind != ExpressionKind.Method)
        {
            _known.Add(expression, _expressions.Count);
        }

        return Append(expression);
    }

    private int Fold(ExpressionKind kind, int[] inputs)
    {
        var index = Add(new Expression(kind, new(inputs)));

        // A complement is not folded, since a constant would not keep the digits of its input.
        var isArithmetic = kind is > ExpressionKind.Complement and <= ExpressionKind.If;
        var folds =
            isArithmetic && Array.TrueForAll(inputs, input => _expressions[input].Kind == ExpressionKind.Constant);
        return folds && Domain.Finite.Contains(ValueOf(index)) ? Constant(ValueOf(index)) : index;
    }

    private int Append(Expression expression)
    {
        var dependsOnTime =
            expression.Kind is ExpressionKind.Time or ExpressionKind.Method or ExpressionKind.Renewal
            || expression.Inputs.Any(DependsOnTime);
        _dependsOnTime.Add(dependsOnTime);
        _values.Add(dependsOnTime ? ComplementPair.Undefined : Evaluate(expression));
        _expressions.Add(expression);
        return _expressions.Count - 1;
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
