using System.Globalization;
using Reliability.Core.Laws;
using Reliability.Core.Numbers;
using Reliability.Core.Primitives;

namespace Reliability.Modeling;

/// <summary>A number as an attribute takes it.</summary>
/// <param name="Key">The attribute's argument, or the name of a transition or a factor.</param>
/// <param name="Value">The number, which is the mean if it is uncertain.</param>
internal sealed record AttributeNumber(string Key, double Value)
{
    /// <summary>The file's parameter that it is.</summary>
    public string? Parameter { get; init; }

    public DeviateFit? Fit { get; init; }

    /// <summary>Numbers with the same draw are sampled once in a trial. The name is the best there is for it.</summary>
    public (string Id, string Name) Draw { get; init; }
}

/// <summary>A law in the forms that attributes have.</summary>
internal sealed record AttributeLaw(LawForm Form, List<AttributeNumber> Numbers);

/// <summary>Brings declared numbers, and the expressions of files, to what attributes can say.</summary>
internal sealed class AttributeLaws(ExportedSystem model)
{
    private const double ErrorFactorLevel = 0.95;

    private readonly LawSet _formulas = new([], model.Book.Expressions, missionTime: null);
    private readonly Dictionary<int, string> _parameters = model.Book.Parameters.ToDictionary(
        parameter => parameter.Mark,
        parameter => parameter.Name
    );
    private readonly HashSet<string?> _namesAcrossCopies =
    [
        .. model
            .Book.AllRecipes()
            .SelectMany(recipe => recipe.Numbers)
            .Where(number => number.Uncertainty is { AcrossCopies: true })
            .Select(number => number.Uncertainty!.Shared),
    ];

    /// <summary>Whether the arguments of an imperfect test describe one that takes no time, finds every failure and causes none.</summary>
    public static bool IsPerfectTest(EquatableArray<int> inputs, Func<int, Expression> expressionOf)
    {
        bool Is(int position, double value) =>
            expressionOf(inputs[position]) is { Kind: ExpressionKind.Constant } constant && constant.Constant == value;

        return inputs[ImperfectTestInput.RateUnderTest] == inputs[ImperfectTestInput.Rate]
            && Is(ImperfectTestInput.Harm, 0)
            && Is(ImperfectTestInput.Duration, 0)
            && Is(ImperfectTestInput.AvailableUnderTest, 1)
            && Is(ImperfectTestInput.Detection, 1)
            && Is(ImperfectTestInput.BadRepair, 0);
    }

    /// <summary>After a refusal the law has no numbers.</summary>
    public AttributeLaw Of(int variable)
    {
        void Refuse(string reason) => model.Refuse(variable, reason);

        var recipe = model.Book.Laws[variable];
        if (model.System.Data.NeedsMethod(variable))
        {
            Refuse("its lifetime is a method, which has no source here");
            return new(LawForm.None, []);
        }

        if (recipe.Form <= LawForm.Markov)
        {
            return new(recipe.Form, NumbersOf(recipe.Form, recipe.Numbers, Refuse));
        }

        if (recipe.Template is { Kind: LawKind.Failure, Inputs: [var root] } && !model.Variables[variable].IsCondition)
        {
            // A lifetime that is read at a fixed time is just a probability.
            if (!_formulas.Depends(root, ExpressionUses.Time))
            {
                var key = model.Variables[variable].TrueIsFailed ? NumberKeys.Probability : NumberKeys.Unavailability;
                return new(
                    LawForm.Probability,
                    NumbersOf(LawForm.Probability, [NamedNumber.OfFormula(key, root)], Refuse)
                );
            }

            var call = _formulas.Expressions[root];
            if (FormOf(call) is { } form)
            {
                var arguments = CallArguments
                    .Of(call.Kind)
                    .Select(named => NamedNumber.OfFormula(named.Key, call.Inputs[named.Position]));
                return new(form, NumbersOf(form, arguments, Refuse));
            }
        }

        Refuse("its probability is an expression that no attribute has a law for");
        return new(LawForm.None, []);
    }

    public List<AttributeNumber> FactorsOf(GroupRecipe group) =>
        NumbersOf(LawForm.Group, group.Factors.Numbers, reason => model.Refuse(group, reason));

    /// <summary>Null unless the expression is one of the attributes' lifetimes, at the mission's own time.</summary>
    private LawForm? FormOf(Expression call)
    {
        Expression At(int index) => _formulas.Expressions[index];

        if (call.Inputs is not [.., var time] || At(time).Kind != ExpressionKind.Time)
        {
            return null;
        }

        return call.Kind switch
        {
            ExpressionKind.Exponential or ExpressionKind.PeriodicTest => LawForm.ConstantRate,
            ExpressionKind.Repairable when IsZero(call.Inputs[RepairableInput.FailedAtStart]) => LawForm.ConstantRate,
            ExpressionKind.ImperfectTest when IsPerfectTest(call.Inputs, At) => LawForm.ConstantRate,
            ExpressionKind.Weibull => LawForm.Weibull,
            _ => null,
        };
    }

    private bool IsZero(int formula) => IsCertain(formula) && ValueOf(formula) == 0;

    private bool IsCertain(int formula) => !_formulas.Depends(formula, ExpressionUses.Time | ExpressionUses.Deviate);

    private double ValueOf(int formula) => _formulas.Evaluator.Constant(formula).Value;

    private List<AttributeNumber> NumbersOf(LawForm form, IEnumerable<NamedNumber> declared, Action<string> refuse)
    {
        var numbers = new List<AttributeNumber>();
        foreach (var number in declared)
        {
            var domain = NumberKeys.DomainOf(form, number.Key);
            if (number.Formula is not { } formula)
            {
                numbers.Add(OfDeclared(number));
            }
            else if (OfFormula(number.Key, formula, domain) is not { } found)
            {
                refuse($"its {number.Key} changes in time, or has a distribution that [Uncertain] cannot give it");
                return [];
            }
            else
            {
                numbers.Add(found);
            }
        }

        return numbers;
    }

    private AttributeNumber OfDeclared(NamedNumber number)
    {
        if (number.Uncertainty is not { } uncertainty)
        {
            return new(number.Key, number.Value);
        }

        var isOneForAll = _namesAcrossCopies.Contains(uncertainty.Shared);
        var id = isOneForAll ? $"name {uncertainty.Shared}" : FormattableString.Invariant($"draw {uncertainty.Draw}");
        return new(number.Key, number.Value) { Fit = uncertainty.Fit, Draw = (id, uncertainty.Shared ?? number.Key) };
    }

    /// <summary>Null unless it is a fixed number, or one deviate of fixed numbers that stays within the domain.</summary>
    private AttributeNumber? OfFormula(string key, int formula, Domain domain)
    {
        var parameter = _parameters.GetValueOrDefault(formula);
        var value = domain == Domain.Probability ? Nearly.Probability(ValueOf(formula)) : ValueOf(formula);
        var number = new AttributeNumber(key, value) { Parameter = value == ValueOf(formula) ? parameter : null };
        if (IsCertain(formula))
        {
            return domain.Contains(value) ? number : null;
        }

        while (_parameters.ContainsKey(formula))
        {
            formula = _formulas.Expressions[formula].Inputs[0];
        }

        var deviate = _formulas.Expressions[formula];
        if (!deviate.IsDeviate || !deviate.Inputs.All(IsCertain) || FitOf(deviate, value) is not { } fit)
        {
            return null;
        }

        var fits =
            fit.Spread > 0
            && DeviateFit.FamilyFault(fit.Distribution, domain) is null
            && fit.Fault(value, domain) is null;
        return fits
            ? number with
            {
                Fit = fit,
                Draw = (FormattableString.Invariant($"formula {formula}"), parameter ?? key),
            }
            : null;
    }

    /// <summary>The inverse of <see cref="DeviateFit.Around"/>.</summary>
    private DeviateFit? FitOf(Expression deviate, double mean)
    {
        // The last digits are only the rounding of the way there and back.
        static DeviateFit Fit(DistributionKind family, SpreadKind kind, double spread) =>
            new(
                family,
                kind,
                double.Parse(spread.ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            );

        var first = ValueOf(deviate.Inputs[0]);
        var second = ValueOf(deviate.Inputs[1]);
        return deviate.Kind switch
        {
            ExpressionKind.LogNormalDeviate => Fit(
                DistributionKind.LogNormal,
                SpreadKind.ErrorFactor,
                Math.Exp(second * NormalDistribution.Quantile(ErrorFactorLevel))
            ),
            ExpressionKind.NormalDeviate => new(DistributionKind.Normal, SpreadKind.StandardDeviation, second),
            ExpressionKind.UniformDeviate => new(DistributionKind.Uniform, SpreadKind.HalfWidth, mean - first),
            ExpressionKind.GammaDeviate => Fit(
                DistributionKind.Gamma,
                SpreadKind.StandardDeviation,
                Math.Sqrt(first) * second
            ),
            ExpressionKind.BetaDeviate => Fit(
                DistributionKind.Beta,
                SpreadKind.StandardDeviation,
                Math.Sqrt(mean * (1 - mean) / (first + second + 1))
            ),
            _ => null,
        };
    }
}
