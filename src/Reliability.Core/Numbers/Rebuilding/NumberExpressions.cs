using Reliability.Core.Laws;
using Reliability.Core.Primitives;

namespace Reliability.Core.Numbers;

/// <summary>Turns numbers, and the formulas of files, into expressions. A mistake raises <see cref="NumberException"/>.</summary>
internal sealed class NumberExpressions
{
    private readonly NumberBook _book;
    private readonly Recipe[] _recipes;

    // For each mark that stands for a parameter, the parameter's index.
    private readonly Dictionary<int, int> _parameters = [];
    private readonly Dictionary<int, Translated> _translated = [];
    private readonly Dictionary<DrawKey, int> _draws = [];
    private HashSet<string?>? _namesAcrossCopies;

    /// <param name="book">The model's declarations.</param>
    /// <param name="recipes">What they are now, as in <see cref="NumberBook.AllRecipes"/>.</param>
    public NumberExpressions(NumberBook book, Recipe[] recipes)
    {
        _book = book;
        _recipes = recipes;
        for (var parameter = 0; parameter < book.Parameters.Count; parameter++)
        {
            _parameters[book.Parameters[parameter].Mark] = parameter;
        }
    }

    public ExpressionBuilder Data { get; } = new();

    public Expression Formula(int formula) => _book.Expressions[formula];

    /// <summary>The expression of a number, checked to be in its domain.</summary>
    public int Of(NamedNumber number, Domain domain, string owner)
    {
        Translated? formula = number.Formula is { } root ? Translate(root, owner) : null;
        var expression = Resolve(number, formula, domain, owner).Expression;
        if (domain == Domain.Probability && Data[expression].Kind == ExpressionKind.Constant)
        {
            expression = Data.Constant(Nearly.Probability(Data.ValueOf(expression)));
        }

        // A scaled deviate can be off by a rounding, so what counts is the value that was set.
        if (number.FollowsFormula && !Data.DependsOnTime(expression) && !domain.Contains(Data.ValueOf(expression)))
        {
            var what = number.Key == NumberKeys.Probability ? "The probability" : number.Key;
            NumberException.ThrowIfFault(NumberFaults.OutOfDomain($"{what} of '{owner}'", expression, domain, Data));
        }

        return expression;
    }

    /// <summary>The expression that one of the book's has become, with the parameters as they are now.</summary>
    public int OfFormula(int formula, string owner) => Translate(formula, owner).Expression;

    /// <summary>The deviate that has a number as its mean.</summary>
    public int Around(double mean, NamedNumber number, Domain domain, string owner)
    {
        var fit = number.Uncertainty!.Fit;
        if (fit.Fault(mean, domain) is { } fault)
        {
            var subject = number.Key == NumberKeys.Own ? $"'{owner}'" : $"{number.Key} of '{owner}'";
            throw new NumberException($"{subject} is uncertain. {fault}");
        }

        return Draw(fit.Around(mean), number, state: null);
    }

    /// <summary>A new deviate, or the one that this draw has already.</summary>
    public int Draw(Deviate deviate, NamedNumber number, int? state)
    {
        var uncertainty = number.Uncertainty!;
        var key = uncertainty.Shared switch
        {
            null => new DrawKey(uncertainty.Draw, number.Key, state, deviate),
            var name when IsAcrossCopies(name) => new DrawKey(null, name, state, null),
            var name => new DrawKey(uncertainty.Draw, name, state, null),
        };

        int[] inputs = [Data.Constant(deviate.First), Data.Constant(deviate.Second)];
        if (!_draws.TryGetValue(key, out var expression))
        {
            expression = Data.Apply(deviate.Kind, inputs);
            _draws.Add(key, expression);
        }
        else if (Data[expression] != new Expression(deviate.Kind, new(inputs)))
        {
            throw new NumberException(DeviateFit.SharedDiffers(key.Name));
        }

        return expression;
    }

    /// <summary>Applies a file's function by the rules that it met as the file was read.</summary>
    public int Checked(ExpressionKind kind, int[] arguments, string owner)
    {
        var function = CallArguments.NameOf(kind);
        var result = Data.Apply(kind, arguments);
        var fault = NumberFaults.OfArguments(function, kind, arguments, Data)?.Message;
        if (fault is null && NumberFaults.HasNoFiniteValue(result, Data))
        {
            fault = $"{function} has no finite value for these arguments.";
        }

        return fault is null ? result : throw new NumberException($"The expression of '{owner}' is invalid. {fault}");
    }

    private bool IsAcrossCopies(string name)
    {
        _namesAcrossCopies ??=
        [
            .. _recipes
                .SelectMany(recipe => recipe.Numbers)
                .Where(number => number.Uncertainty is { AcrossCopies: true })
                .Select(number => number.Uncertainty!.Shared),
        ];
        return _namesAcrossCopies.Contains(name);
    }

    private Translated Resolve(NamedNumber number, Translated? formula, Domain domain, string owner)
    {
        if (number.FollowsFormula)
        {
            return formula!.Value;
        }

        if (number.Uncertainty is not null)
        {
            return new(Around(number.Value, number, domain, owner), IsUncertain: true, IsChanged: true);
        }

        // A file's distribution is scaled to the new mean, so the number stays as uncertain, and as correlated, as it was.
        if (formula is { IsUncertain: true, Expression: var old })
        {
            var factor = number.Value / Data.ValueOf(old);
            if (Domain.Positive.Contains(factor))
            {
                var scaled = Data.Apply(ExpressionKind.Multiply, Data.Constant(factor), old);
                return new(scaled, IsUncertain: true, IsChanged: true);
            }
        }

        return new(Data.Constant(number.Value), IsUncertain: false, IsChanged: true);
    }

    /// <summary>Inputs first and from left to right, as the file was read, so that the deviates keep their order.</summary>
    private Translated Translate(int root, string owner)
    {
        var pending = new Stack<int>();
        pending.Push(root);
        while (pending.Count > 0)
        {
            var index = pending.Peek();
            var inputs = _book.Expressions[index].Inputs;
            var waiting = pending.Count;
            for (var position = inputs.Count - 1; position >= 0; position--)
            {
                if (!_translated.ContainsKey(inputs[position]))
                {
                    pending.Push(inputs[position]);
                }
            }

            if (pending.Count == waiting && !_translated.ContainsKey(pending.Pop()))
            {
                _translated.Add(index, TranslateOne(index, owner));
            }
        }

        return _translated[root];
    }

    private Translated TranslateOne(int index, string owner)
    {
        var expression = _book.Expressions[index];
        if (_parameters.TryGetValue(index, out var parameter))
        {
            var number = _recipes[_book.FirstParameter + parameter].Numbers[0];
            return Resolve(number, _translated[expression.Inputs[0]], Domain.Finite, _book.Parameters[parameter].Name);
        }

        if (expression.Inputs.Count == 0)
        {
            return new(Data.Add(expression), IsUncertain: false, IsChanged: false);
        }

        var inputs = expression.Inputs.Select(input => _translated[input]).ToList();
        int[] arguments = [.. inputs.Select(input => input.Expression)];
        var isChanged = inputs.Exists(input => input.IsChanged);
        var result = isChanged ? Checked(expression.Kind, arguments, owner) : Data.Apply(expression.Kind, arguments);
        return new(result, expression.IsDeviate || inputs.Exists(input => input.IsUncertain), isChanged);
    }

    /// <param name="Expression">Its index in <see cref="Data"/>.</param>
    /// <param name="IsUncertain">It depends on a deviate.</param>
    /// <param name="IsChanged">It depends on a number that has been set.</param>
    private readonly record struct Translated(int Expression, bool IsUncertain, bool IsChanged);

    /// <summary>A draw without a shared name parts when its numbers do, so its key holds the deviate too.</summary>
    private readonly record struct DrawKey(int? Draw, string Name, int? State, Deviate? Deviate);
}
