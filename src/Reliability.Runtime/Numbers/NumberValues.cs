using Reliability.Core.Laws;
using Reliability.Core.Numbers;
using Reliability.Core.Primitives;

namespace Reliability.Numbers;

/// <summary>Where a number came from. It says nothing once the owner has another number than this one.</summary>
internal sealed record NumberSource(NamedNumber Number, string Place);

/// <summary>What a parameter set holds. A value that breaks a rule raises <see cref="NumberException"/>, and changes nothing.</summary>
internal sealed class NumberValues
{
    private int _nextDraw;

    /// <summary>Starts from the declared numbers.</summary>
    public NumberValues(NumberIndex index)
        : this(index, index.Book.AllRecipes(), index.Model.MissionTime, index.Book.DrawCount) { }

    private NumberValues(NumberIndex index, Recipe[] recipes, double? missionTime, int nextDraw)
    {
        Index = index;
        Recipes = recipes;
        MissionTime = missionTime;
        _nextDraw = nextDraw;
    }

    public NumberIndex Index { get; }

    /// <summary>One for each owner.</summary>
    public Recipe[] Recipes { get; }

    public double? MissionTime { get; set; }

    /// <summary>Where settings and tables have put numbers, by owner and meaning. Copies share it, so it is only ever replaced.</summary>
    public IReadOnlyDictionary<(int Owner, string Meaning), NumberSource>? Sources { get; set; }

    public NumberNames Names => new(Index, Recipes);

    public NumberValues Copy() => new(Index, [.. Recipes], MissionTime, _nextDraw) { Sources = Sources };

    /// <summary>Takes over all the numbers of a copy.</summary>
    public void CopyFrom(NumberValues other)
    {
        other.Recipes.CopyTo(Recipes, 0);
        MissionTime = other.MissionTime;
        Sources = other.Sources;
        _nextDraw = other._nextDraw;
    }

    public void Set(NumberAddress address, double value)
    {
        if (address.IsMissionTime)
        {
            NumberException.ThrowIfFault(NumberFaults.OfMissionTime(value));
            MissionTime = value;
        }
        else if (address.Spread is { } spread)
        {
            var draw = _nextDraw++;
            Change(address, owner => WithSpread(owner, address.Key, spread, value, draw));
        }
        else
        {
            Change(address, owner => WithValue(owner, address.Key, value));
        }
    }

    /// <summary>Gives a number a new distribution, which is one draw for all the owners.</summary>
    public void SetUncertainty(NumberAddress address, DistributionKind distribution, double spread)
    {
        if (DeviateFit.SpreadsOf(distribution) is not [var kind, ..])
        {
            throw new NumberException($"{distribution} is no member of Distribution.");
        }

        if (address.IsMissionTime)
        {
            throw new NumberException("The MissionTime cannot be uncertain.");
        }

        var uncertainty = new NumberUncertainty(new(distribution, kind, spread), _nextDraw++);
        Change(address, owner => WithUncertainty(owner, address.Key, uncertainty));
    }

    /// <summary>Null if the owner has no such number now.</summary>
    public double? ValueOf(int owner, string key, SpreadKind? spread = null)
    {
        var recipe = Recipes[owner];
        var number = RecipeEdits.Find(recipe, key);
        if (spread is not null)
        {
            return UncertaintyOf(recipe, key)?.Fit is { } fit && fit.Kind == spread ? fit.Spread : null;
        }

        if (number is not null)
        {
            return RecipeEdits.Respell(ValueOf(number, owner, formulas: null), number.Key, key);
        }

        var isTested = recipe.Find(NumberKeys.Interval) is not null;
        return key switch
        {
            NumberKeys.FirstTest when isTested => ValueOf(owner, NumberKeys.Interval),
            NumberKeys.Location => NumberKeys.DefaultOf(key),
            _ => isTested ? NumberKeys.DefaultOf(key) : null,
        };
    }

    /// <summary>Every number by its full name.</summary>
    /// <param name="withDerived">Whether to list the parameters of a file that are computed from others.</param>
    public IEnumerable<KeyValuePair<string, double>> All(bool withDerived)
    {
        var all = new List<KeyValuePair<string, double>>();
        if (MissionTime is { } time && Names.Find(NumberNames.MissionTime) is { IsMissionTime: true })
        {
            all.Add(new(NumberNames.MissionTime, time));
        }

        var formulas = new NumberExpressions(Index.Book, Recipes);
        for (var owner = 0; owner < Recipes.Length; owner++)
        {
            // An event that a parameter decides is not listed beside it, where the two would look like separate numbers.
            var isListed = withDerived && Recipes[owner].Form == LawForm.Parameter;
            foreach (var number in Recipes[owner].Numbers.Where(number => isListed || !Index.IsDerived(number)))
            {
                all.Add(new(NameOf(owner, number.Key), ValueOf(number, owner, formulas)));
                if (number.Uncertainty?.Fit is { } fit)
                {
                    var key = fit.Distribution == DistributionKind.Dirichlet ? NumberKeys.Probabilities : number.Key;
                    all.Add(new($"{NameOf(owner, key)}.{fit.Kind}", fit.Spread));
                }
            }
        }

        // A file may make a common-cause factor a function of time.
        return all.Where(entry => !double.IsNaN(entry.Value));
    }

    public string NameOf(int owner, string key) =>
        key == NumberKeys.Own ? Index.NameOf(owner) : $"{Index.NameOf(owner)}.{key}";

    /// <summary>A rate does not have the distribution of its mean time, but a probability has that of its complement.</summary>
    private static NumberUncertainty? UncertaintyOf(Recipe recipe, string key) =>
        (
            RecipeEdits.MeaningOf(recipe, key) == NumberKeys.Probability
                ? RecipeEdits.Find(recipe, key)
                : recipe.Find(key)
        )?.Uncertainty;

    private double ValueOf(NamedNumber number, int owner, NumberExpressions? formulas)
    {
        if (!number.FollowsFormula)
        {
            return number.Value;
        }

        formulas ??= new(Index.Book, Recipes);
        return formulas.Data.ValueOf(formulas.OfFormula(number.Formula!.Value, Index.NameOf(owner)));
    }

    private void Change(NumberAddress address, Func<int, Recipe> change)
    {
        var changed = Array.ConvertAll(address.Owners, owner => change(owner));
        for (var position = 0; position < changed.Length; position++)
        {
            Recipes[address.Owners[position]] = changed[position];
        }
    }

    private void Require(string what, int owner, double value, Domain domain)
    {
        if (!domain.Contains(value))
        {
            var subject = what == NumberKeys.Own ? $"'{Index.NameOf(owner)}'" : $"{what} of '{Index.NameOf(owner)}'";
            throw new NumberException(NumberFaults.OutOfDomain(subject, value, domain)!);
        }
    }

    private Recipe WithValue(int owner, string key, double value)
    {
        var recipe = Recipes[owner];
        if (key.StartsWith(NumberKeys.Probabilities, StringComparison.Ordinal))
        {
            // One that is computed as the rest, such as 1 - 0.9 - 0.1, may come out just below 0.
            value = Nearly.Probability(value);
            Require("A probability", owner, value, Domain.Probability);
        }

        if (recipe.Form == LawForm.Crew && (value is not (>= 1 and <= int.MaxValue) || value != Math.Floor(value)))
        {
            throw new NumberException(
                FormattableString.Invariant($"Size is {value}, but must be at least 1, and a whole number.")
            );
        }

        Require(key, owner, value, RecipeEdits.DomainOf(recipe, key));
        return RecipeEdits.With(recipe, key, value, Index.VariableOf(owner), Index.NameOf(owner));
    }

    private Recipe WithSpread(int owner, string key, SpreadKind kind, double spread, int newDraw)
    {
        var old = UncertaintyOf(Recipes[owner], key);
        if (old is not null && DeviateFit.SpreadsOf(old.Fit.Distribution).Contains(kind))
        {
            return WithUncertainty(owner, key, old with { Fit = old.Fit with { Kind = kind, Spread = spread } });
        }

        if (old is not null)
        {
            var allowed = string.Join(" or ", DeviateFit.SpreadsOf(old.Fit.Distribution));
            throw new NumberException(
                $"'{NameOf(owner, key)}' has a {old.Fit.Distribution} distribution, which takes one number for its spread: {allowed}."
            );
        }

        // Each spread but the standard deviation belongs to one family.
        var distribution = kind switch
        {
            SpreadKind.ErrorFactor => DistributionKind.LogNormal,
            SpreadKind.HalfWidth => DistributionKind.Uniform,
            SpreadKind.Concentration => DistributionKind.Dirichlet,
            _ => throw new NumberException(
                $"'{NameOf(owner, key)}' has no distribution yet, and a {kind} does not say which. Call SetUncertainty."
            ),
        };
        return WithUncertainty(owner, key, new(new(distribution, kind, spread), newDraw));
    }

    private Recipe WithUncertainty(int owner, string key, NumberUncertainty uncertainty)
    {
        var recipe = Recipes[owner];
        var fit = uncertainty.Fit;
        var name = NameOf(owner, key);
        if (recipe.Form > LawForm.Parameter)
        {
            throw new NumberException($"'{name}' is a number of dependence, which cannot be uncertain.");
        }

        if (RecipeEdits.Find(recipe, key) is not { } old || ValueOf(owner, key) is not { } mean)
        {
            throw new NumberException(
                $"'{name}' has no value that could be uncertain. Set the number, which is the mean of the distribution."
            );
        }

        if (recipe.Template?.Kind == LawKind.Levels)
        {
            throw new NumberException(
                $"'{name}' cannot be uncertain, as draws could make the lifetimes of its levels cross."
            );
        }

        if (recipe.Form == LawForm.Call && old.Key != key)
        {
            throw new NumberException(
                $"'{name}' cannot be uncertain, as its file's function takes a rate. Name its {old.Key}."
            );
        }

        var isList = recipe.Form == LawForm.Distribution;
        var domain = RecipeEdits.DomainOf(recipe, key);
        if (isList && fit.Distribution != DistributionKind.Dirichlet)
        {
            throw new NumberException(DeviateFit.NeedsDirichlet);
        }

        // A file's parameter has no domain of its own. Where it is used, it is checked as the file's deviates are.
        var judged = recipe.Form == LawForm.Parameter ? Domain.Probability : domain;
        NumberException.ThrowIfFault(isList ? null : DeviateFit.FamilyFault(fit.Distribution, judged));
        Require(fit.Kind.ToString(), owner, fit.Spread, isList ? Domain.Shape : Domain.Positive);
        Require(key, owner, mean, domain);
        return isList
            ? RecipeEdits.Replace(recipe, recipe.Numbers[0], recipe.Numbers[0] with { Uncertainty = uncertainty })
            : RecipeEdits.Replace(recipe, old, new(key, mean) { Uncertainty = uncertainty });
    }
}
