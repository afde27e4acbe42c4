using Reliability.Core.Primitives;

namespace Reliability.Core.Laws;

/// <summary>The numbers are part of the table format.</summary>
internal enum LawKind
{
    None,
    Fixed,

    /// <summary>Two states. The one input is the probability of the lower.</summary>
    Failure,

    /// <summary>An input for each state, in proportion to its probability.</summary>
    Weights,

    /// <summary>An input for the rate of each transition. The chain starts in the best state.</summary>
    Markov,

    /// <summary>An input for each state but the worst: the probability of being below that state at the time.</summary>
    Levels,

    /// <summary>An input for each state: its probability at the time, which the user's method gives.</summary>
    States,
}

/// <summary>A step of a Markov chain. It is a repair when it leads to a higher state.</summary>
internal readonly record struct Transition(int From, int To)
{
    public bool IsRepair => To > From;
}

/// <summary>How one variable's state probabilities come about.</summary>
/// <param name="Kind">Which of the other members count.</param>
/// <param name="Probabilities">Those of a fixed law, worst state first.</param>
/// <param name="Inputs">Indexes of <see cref="LawSet.Expressions"/>.</param>
/// <param name="Transitions">Those of a Markov chain.</param>
/// <param name="Method">The expression that calls the variable's own lifetime method, if it has one.</param>
/// <param name="IsShare">The probability is one common-cause event's part of a component's.</param>
internal sealed record Law(
    LawKind Kind,
    EquatableArray<double> Probabilities = default,
    EquatableArray<int> Inputs = default,
    EquatableArray<Transition> Transitions = default,
    int? Method = null,
    bool IsShare = false
)
{
    /// <summary>The data are given at run time.</summary>
    public static Law None { get; } = new(LawKind.None);

    /// <summary>It gives the probabilities of several states at each time, but not the moves between them.</summary>
    public bool IsMultiStateLifetime => Kind is LawKind.Levels or LawKind.States;

    /// <summary>Probabilities that do not change in time, worst state first.</summary>
    public static Law Fixed(EquatableArray<double> probabilities) => new(LawKind.Fixed, probabilities);

    /// <summary>Two states, the expression being the probability of the lower.</summary>
    public static Law Failure(int expression) => new(LawKind.Failure, Inputs: [expression]);

    /// <summary>The same law once its expressions have moved.</summary>
    public Law Renumbered(IReadOnlyList<int> numbers) =>
        Inputs.Count == 0
            ? this
            : this with
            {
                Inputs = Inputs.Select(input => numbers[input]).ToEquatable(),
                Method = Method is { } call ? numbers[call] : null,
            };
}
