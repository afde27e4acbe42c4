using Reliability.Compiler.Problems;

namespace Reliability.Compiler.Authoring;

/// <summary>One way to say how likely a variable's states are.</summary>
/// <param name="Name">What messages call it: the name of its attribute or argument.</param>
/// <param name="Place">Where it is declared.</param>
internal abstract record LawSource(string Name, Place Place);

/// <summary>The ways to give a fixed probability. Messages and <see cref="UncertaintyDeclaration.Of"/> use these names.</summary>
internal enum ProbabilityKind
{
    Availability,
    Unavailability,

    /// <summary>That a basic event has occurred, or that a condition holds.</summary>
    Probability,
}

internal sealed record FixedProbability(ProbabilityKind Kind, DeclaredNumber Number)
    : LawSource(Kind.ToString(), Number.Place);

/// <summary>A fixed probability for each state, worst first.</summary>
internal sealed record FixedDistribution(IReadOnlyList<DeclaredNumber> Probabilities, Place Place)
    : LawSource("Probabilities", Place);

internal sealed record ConstantFailureRate(DeclaredRate Rate) : LawSource(Rate.Name, Rate.Number.Place);

/// <summary>A built-in lifetime whose hazard changes with age. A number that is null was left out.</summary>
internal abstract record AgeingLifetime(string Name, Place Place) : LawSource(Name, Place);

internal sealed record WeibullLifetime(
    DeclaredNumber? Scale,
    DeclaredNumber? Shape,
    DeclaredNumber? Location,
    Place Place
) : AgeingLifetime("Weibull", Place);

internal sealed record LogNormalLifetime(DeclaredNumber? Mu, DeclaredNumber? Sigma, Place Place)
    : AgeingLifetime("LogNormal", Place);

internal sealed record GammaLifetime(DeclaredNumber? Shape, DeclaredNumber? Scale, Place Place)
    : AgeingLifetime("Gamma", Place);

/// <summary>A lifetime that the user's own function of time gives.</summary>
/// <param name="Method">The function's name.</param>
/// <param name="OfFailure">It gives the probability of failure, as it always does for a basic event; null if left out.</param>
/// <param name="Uncallable">Why it cannot be called, which only the reader can know; null if it can.</param>
/// <param name="Place">Where the lifetime is declared.</param>
internal sealed record MethodLifetime(string Method, bool? OfFailure, Problem? Uncallable, Place Place)
    : LawSource("Lifetime", Place);

/// <summary>At least one lifetime that ends when the component drops below a level.</summary>
internal sealed record LevelLifetimes(IReadOnlyList<LevelLifetime> Levels)
    : LawSource("a lifetime with a Level", Levels[0].Lifetime.Place);

/// <param name="Level">The state below which the component is once this life has ended.</param>
/// <param name="Lifetime">An <see cref="AgeingLifetime"/> or a <see cref="MethodLifetime"/>.</param>
internal sealed record LevelLifetime(DeclaredState Level, LawSource Lifetime);

/// <summary>The user's own function of time writes the probability of every state.</summary>
/// <param name="Method">The function's name.</param>
/// <param name="OfFailure">Where that is stated, which is a mistake; null if it is not.</param>
/// <param name="Place">Where the lifetime is declared.</param>
internal sealed record StatesMethod(string Method, Place? OfFailure, Place Place) : LawSource("Lifetime", Place);

/// <summary>A Markov chain of at least one transition.</summary>
internal sealed record MarkovTransitions(IReadOnlyList<TransitionDeclaration> Transitions)
    : LawSource("Transition", Transitions[0].Place);

/// <summary>A step of a Markov chain. Its name, if it has one, is what an uncertainty calls its rate.</summary>
internal sealed record TransitionDeclaration(
    DeclaredState From,
    DeclaredState To,
    DeclaredNumber Rate,
    string? Name,
    Place Place
);

/// <summary>A state as a truth value, or as an integer or an enum's number. With neither, it was some other value.</summary>
internal readonly record struct DeclaredState(bool? Truth, long? Number, Place Place);
