using Reliability.Core.Laws;
using Reliability.Core.Primitives;

namespace Reliability.Core.Numbers;

/// <summary>What a <see cref="Recipe"/> makes of its numbers. The numbers are part of the table format.</summary>
internal enum LawForm
{
    None,
    Probability,
    Distribution,
    ConstantRate,
    Weibull,
    LogNormal,
    Gamma,
    Markov,

    /// <summary>The template's inputs are lifetimes, some of whose arguments are the numbers.</summary>
    Call,

    /// <summary>The template itself, which has no numbers of its own.</summary>
    Template,

    /// <summary>As a template, from a subsystem that was compiled without the names of its numbers.</summary>
    Frozen,

    /// <summary>The event of a common-cause group, which gets its law from the group.</summary>
    Cause,

    /// <summary>The factors of a common-cause group. This and the forms that follow belong to no variable.</summary>
    Group,
    Parameter,
    Standby,
    Load,
    Crew,
    Dependency,

    /// <summary>What a Galileo file says of an event beyond its law.</summary>
    Traits,
}

/// <summary>A distribution around a number.</summary>
/// <param name="Fit">Its family and width.</param>
/// <param name="Draw">Numbers with the same draw, mean and distribution are sampled once in a trial.</param>
internal sealed record NumberUncertainty(DeviateFit Fit, int Draw)
{
    /// <summary>With a name, all numbers of the draw have to have one mean and distribution.</summary>
    public string? Shared { get; init; }

    /// <summary>The name is one draw in the whole model, whatever <see cref="Draw"/> says.</summary>
    public bool AcrossCopies { get; init; }
}

/// <summary>One number as it was declared, or last set.</summary>
/// <param name="Key">One of the <see cref="NumberKeys"/>, or the name of a transition.</param>
/// <param name="Value">NaN as long as it follows its formula.</param>
internal sealed record NamedNumber(string Key, double Value)
{
    /// <summary>That of a list of probabilities stands with the first.</summary>
    public NumberUncertainty? Uncertainty { get; init; }

    /// <summary>What a file gives for it, among <see cref="NumberBook.Expressions"/>.</summary>
    public int? Formula { get; init; }

    public bool FollowsFormula => Formula is not null && double.IsNaN(Value);

    public static NamedNumber OfFormula(string key, int formula) => new(key, double.NaN) { Formula = formula };
}

/// <summary>The numbers of one owner, and how they go together.</summary>
internal sealed record Recipe(LawForm Form, EquatableArray<NamedNumber> Numbers = default)
{
    public static Recipe None { get; } = new(LawForm.None);

    public static Recipe Cause { get; } = new(LawForm.Cause);

    /// <summary>A law over <see cref="NumberBook.Expressions"/>. That of a Markov chain has only its transitions.</summary>
    public Law? Template { get; init; }

    /// <summary>The expressions of the book that it reads.</summary>
    public IEnumerable<int> Formulas =>
        Numbers.Select(number => number.Formula).OfType<int>().Concat(Template?.Inputs ?? default);

    public NamedNumber? Find(string key)
    {
        foreach (var number in Numbers)
        {
            if (number.Key == key)
            {
                return number;
            }
        }

        return null;
    }

    /// <summary>The same recipe once the expressions have moved, and so many draws have come before its own.</summary>
    public Recipe Renumbered(IReadOnlyList<int> expressions, int earlierDraws)
    {
        if (Template is null && Numbers.All(number => number is { Formula: null, Uncertainty: null }))
        {
            return this;
        }

        NamedNumber Moved(NamedNumber number) =>
            number with
            {
                Formula = number.Formula is { } formula ? expressions[formula] : null,
                Uncertainty = number.Uncertainty is { } own ? own with { Draw = earlierDraws + own.Draw } : null,
            };

        return this with
        {
            Numbers = Numbers.Select(Moved).ToEquatable(),
            Template = Template?.Renumbered(expressions),
        };
    }
}
