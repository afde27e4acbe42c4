using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Numbers;
using Reliability.Core.Primitives;
using static Reliability.Core.Numbers.NumberKeys;

namespace Reliability.Numbers;

/// <summary>Which numbers an owner can be given, and what each does to its recipe.</summary>
/// <remarks>Several keys can spell one number: a rate and its mean time, or a probability and its complement.</remarks>
internal static class RecipeEdits
{
    /// <summary>The keys that the recipe has, and then those that it can be given.</summary>
    public static IEnumerable<string> KeysOf(Recipe recipe, VariableDescription? variable)
    {
        var own = recipe.Numbers.Select(number => number.Key);
        return variable is null ? own : own.Concat(FurtherKeys(recipe, variable)).Distinct();
    }

    /// <summary>One key for all the spellings of a number.</summary>
    public static string MeaningOf(Recipe recipe, string key) =>
        key switch
        {
            _ when recipe.Form == LawForm.Markov && recipe.Find(key) is not null => key,
            Mttf => FailureRate,
            Mttr => RepairRate,
            Availability or Unavailability => NumberKeys.Probability,
            _ => key,
        };

    /// <summary>The recipe's number that the key spells, if it has one.</summary>
    public static NamedNumber? Find(Recipe recipe, string key)
    {
        if (recipe.Form == LawForm.Markov)
        {
            return recipe.Find(key);
        }

        var meaning = MeaningOf(recipe, key);
        return recipe.Find(key) ?? recipe.Numbers.FirstOrDefault(number => MeaningOf(recipe, number.Key) == meaning);
    }

    /// <summary>The value of a number in another of its spellings.</summary>
    public static double Respell(double value, string from, string to)
    {
        if (from == to)
        {
            return value;
        }

        if (from is Mttf or FailureRate or Mttr or RepairRate)
        {
            return 1 / value;
        }

        return from == Availability || to == Availability ? 1 - value : value;
    }

    public static Domain DomainOf(Recipe recipe, string key) =>
        NumberKeys.DomainOf(recipe.Find(key) is null ? FormWith(recipe, key) : recipe.Form, key);

    /// <summary>The recipe with a value, which is in its domain, for one of <see cref="KeysOf"/>.</summary>
    /// <exception cref="NumberException">The value has no counterpart in the spelling that has to be kept.</exception>
    public static Recipe With(Recipe recipe, string key, double value, VariableDescription? variable, string owner)
    {
        if (Find(recipe, key) is not { } old)
        {
            var start = Reformed(recipe, FormWith(recipe, key), variable!);
            return start.Find(key) is null
                ? start with
                {
                    Numbers = [.. start.Numbers, new(key, value)],
                }
                : With(start, key, value, variable, owner);
        }

        // The distribution of a mean time is not that of its rate, and a file's function takes what it takes.
        var isRate = MeaningOf(recipe, key) is FailureRate or RepairRate;
        var keepsSpelling =
            old.Formula is not null || recipe.Form == LawForm.Call || (isRate && old.Uncertainty is not null);
        if (!keepsSpelling)
        {
            return Replace(recipe, old, old with { Key = key, Value = value });
        }

        var respelt = Respell(value, key, old.Key);
        NumberException.ThrowIfFault(
            NumberFaults.OutOfDomain($"{old.Key} of '{owner}'", respelt, DomainOf(recipe, old.Key))
        );
        return Replace(recipe, old, old with { Value = respelt });
    }

    public static Recipe Replace(Recipe recipe, NamedNumber old, NamedNumber replacement)
    {
        var numbers = recipe.Numbers.Span.ToArray();
        numbers[Array.IndexOf(numbers, old)] = replacement;
        return recipe with { Numbers = new(numbers) };
    }

    private static IEnumerable<string> FurtherKeys(Recipe recipe, VariableDescription variable)
    {
        // The user's methods are handed over by variable, so a law that calls one has to stay.
        if (recipe.Form is LawForm.Frozen or LawForm.Cause || recipe.Template?.Method is not null)
        {
            return [];
        }

        var states = recipe.Form == LawForm.None ? variable.States : 0;
        var distribution = Enumerable.Range(0, states).Select(state => Element(Probabilities, state));
        if (variable.States != 2)
        {
            return distribution;
        }

        if (variable.IsCondition)
        {
            return distribution.Prepend(NumberKeys.Probability);
        }

        // "Probability" alone would not say whether a component works or fails.
        string[] fixedKeys = variable.TrueIsFailed
            ? [NumberKeys.Probability, Unavailability, Availability]
            : [Availability, Unavailability];
        return [.. LifetimeKeys(recipe), .. fixedKeys, .. distribution];
    }

    private static IEnumerable<string> LifetimeKeys(Recipe recipe) =>
        recipe.Form switch
        {
            LawForm.None or LawForm.Probability or LawForm.Distribution or LawForm.ConstantRate =>
            [
                Mttf,
                FailureRate,
                Mttr,
                RepairRate,
                .. OfTests,
            ],
            LawForm.Weibull => [Location, Mttr, RepairRate],
            LawForm.LogNormal or LawForm.Gamma => [Mttr, RepairRate],
            LawForm.Call => new[] { Mttf, Mttr }.Where(key => Find(recipe, key) is not null),
            _ => [],
        };

    /// <summary>The form that the recipe has once it is given a key that it lacks.</summary>
    private static LawForm FormWith(Recipe recipe, string key)
    {
        if (key is Availability or Unavailability or NumberKeys.Probability)
        {
            return LawForm.Probability;
        }

        if (key.StartsWith(Probabilities, StringComparison.Ordinal))
        {
            return LawForm.Distribution;
        }

        return recipe.Form is LawForm.None or LawForm.Probability or LawForm.Distribution
            ? LawForm.ConstantRate
            : recipe.Form;
    }

    /// <summary>A law of another form starts anew.</summary>
    private static Recipe Reformed(Recipe recipe, LawForm form, VariableDescription variable)
    {
        if (form == recipe.Form)
        {
            return recipe;
        }

        var states = form == LawForm.Distribution ? variable.States : 0;
        return new(
            form,
            Enumerable.Range(0, states).Select(state => new NamedNumber(Element(Probabilities, state), 0)).ToEquatable()
        );
    }
}
