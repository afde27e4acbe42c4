using Reliability.Core.Numbers;
using Reliability.Numbers;

namespace Reliability.Reports.Audit;

/// <summary>Tells the law and the numbers of each owner of a model's parameters, as they are now.</summary>
internal sealed class RecipeReader
{
    private readonly NumberValues _values;
    private readonly Recipe[] _declared;
    private readonly NumberExpressions _expressions;
    private readonly FormulaText _formulas;

    /// <summary>The owners of the numbers that are drawn as one, by their draw and name.</summary>
    private readonly ILookup<(int Draw, string Key), int> _draws;

    public RecipeReader(NumberValues values)
    {
        var book = values.Index.Book;
        _values = values;
        _declared = book.AllRecipes();
        _expressions = new(book, values.Recipes);
        _formulas = new(book.Expressions, book.Parameters);
        Laws = new(_formulas, ValueOf);
        _draws = values
            .Recipes.SelectMany((recipe, owner) => recipe.Numbers.Select(number => (Owner: owner, Number: number)))
            .Where(entry => entry.Number.Uncertainty is not null)
            .ToLookup(entry => DrawOf(entry.Number), entry => entry.Owner);
    }

    /// <summary>Reads the expressions of the model's files.</summary>
    public LawReader Laws { get; }

    /// <summary>For an owner that is a variable.</summary>
    public string LawOf(int owner)
    {
        var recipe = _values.Recipes[owner];
        var isRepaired = RecipeEdits.Find(recipe, NumberKeys.RepairRate) is not null;
        var repair = isRepaired ? "repaired at a constant rate" : "not repaired";
        if (recipe.Form == LawForm.ConstantRate && recipe.Find(NumberKeys.Interval) is not null)
        {
            return $"Constant failure rate, periodic tests, {(isRepaired ? repair : "instant repair")}";
        }

        return recipe.Form switch
        {
            LawForm.None => LawReader.NoData,
            LawForm.Probability or LawForm.Distribution => LawReader.Fixed,
            LawForm.ConstantRate => isRepaired
                ? "Constant failure and repair rates"
                : $"Constant failure rate, {repair}",
            LawForm.Weibull => $"Weibull lifetime, {repair}",
            LawForm.LogNormal => $"Lognormal lifetime, {repair}",
            LawForm.Gamma => $"Gamma lifetime, {repair}",
            LawForm.Markov => LawReader.Markov,
            LawForm.Cause => "Common cause",
            _ => Laws.NameOf(recipe.Template!),
        };
    }

    public List<InputNumber> NumbersOf(int owner)
    {
        var recipe = _values.Recipes[owner];
        var numbers = recipe.Numbers.Select((number, position) => Describe(owner, number, position)).ToList();
        if (recipe.Form is LawForm.Call or LawForm.Template or LawForm.Frozen)
        {
            var all = Laws.NumbersOf(recipe.Template!, _values.Index.VariableOf(owner)!);
            numbers.AddRange(all.Where(number => recipe.Find(number.Name) is null));
        }
        else if (recipe.Form == LawForm.ConstantRate && recipe.Find(NumberKeys.Interval) is not null)
        {
            string[] keys = [NumberKeys.FirstTest, NumberKeys.Detected, NumberKeys.Coverage];
            foreach (var key in keys.Where(key => recipe.Find(key) is null))
            {
                numbers.Add(new(key, _values.ValueOf(owner, key)) { Origin = NumberOrigin.Default });
            }
        }

        return numbers;
    }

    private static (int Draw, string Key) DrawOf(NamedNumber number) => (number.Uncertainty!.Draw, number.Key);

    private InputNumber Describe(int owner, NamedNumber number, int position)
    {
        var name = NameOf(owner, number, position);
        var described = number.FollowsFormula ? Laws.Number(name, number.Formula!.Value) : new(name, number.Value);
        described = described with { Uncertainty = UncertaintyOf(owner, number) };

        var meaning = RecipeEdits.MeaningOf(_values.Recipes[owner], number.Key);
        var noted = _values.Sources?.GetValueOrDefault((owner, meaning));
        var source = noted?.Number == number ? noted.Place : null;
        var declared = RecipeEdits.Find(_declared[owner], number.Key);
        if (source is null && declared == number)
        {
            return described;
        }

        return described with
        {
            Origin = NumberOrigin.Changed,
            Source = source ?? "set at run time",
            Declared = declared is { FollowsFormula: false } && declared.Key == number.Key ? declared.Value : null,
        };
    }

    /// <summary>A list of probabilities goes by the names of its states, and a rate that the user has named also says its step.</summary>
    private string NameOf(int owner, NamedNumber number, int position)
    {
        var recipe = _values.Recipes[owner];
        var variable = _values.Index.VariableOf(owner);
        if (recipe.Form == LawForm.Distribution)
        {
            return $"Probabilities[{variable!.StateName(position)}]";
        }

        if (recipe.Form != LawForm.Markov)
        {
            return number.Key;
        }

        var (from, to) = recipe.Template!.Transitions[position];
        var plain = $"From{variable!.StateName(from)}To{variable.StateName(to)}";
        var saysStep = number.Key.Equals(plain, StringComparison.OrdinalIgnoreCase);
        return saysStep ? number.Key : $"{number.Key} ({variable.StateName(from)} → {variable.StateName(to)})";
    }

    private string? UncertaintyOf(int owner, NamedNumber number)
    {
        if (number.Uncertainty is not { Fit: var fit } uncertainty)
        {
            var isScaled = number is { FollowsFormula: false, Formula: { } formula } && IsUncertain(formula);
            return isScaled ? $"as {_formulas.Of(number.Formula!.Value)}, scaled to this mean" : null;
        }

        var text = $"{fit.Distribution}, {fit.Kind} {Text.Exact(fit.Spread)}";
        if (uncertainty.Shared is { } shared)
        {
            return $"{text}, drawn as '{shared}'{(uncertainty.AcrossCopies ? " across copies" : "")}";
        }

        // Numbers of one draw part once they differ.
        var first = _draws[DrawOf(number)].First(other => _values.Recipes[other].Find(number.Key) == number);
        return first == owner ? text : $"{text}, drawn with {_values.Index.NameOf(first)}";
    }

    private bool IsUncertain(int formula)
    {
        var seen = new HashSet<int> { formula };
        var pending = new Stack<int>(seen);
        while (pending.TryPop(out var next))
        {
            if (_formulas[next].IsDeviate)
            {
                return true;
            }

            foreach (var input in _formulas[next].Inputs.Where(seen.Add))
            {
                pending.Push(input);
            }
        }

        return false;
    }

    private double ValueOf(int formula)
    {
        try
        {
            var expression = _expressions.OfFormula(formula, owner: "");
            return _expressions.Data.DependsOnTime(expression) ? double.NaN : _expressions.Data.ValueOf(expression);
        }
        catch (NumberException)
        {
            // Only an expression that no law reads can be without a value, as the model has taken these numbers.
            return double.NaN;
        }
    }
}
