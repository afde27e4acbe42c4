using System.Collections.Concurrent;
using Reliability.Core.Analysis;
using Reliability.Sets;

namespace Reliability;

public sealed partial class CompiledModel
{
    // The values of a level's view, which its sets force.
    private const int BelowLevel = 0;
    private const int AtLevel = 1;

    private const string UseDerivative = "Derivative tells when one change fails it.";

    // Lazy, so that threads which ask at once build a family only once.
    private readonly ConcurrentDictionary<FamilyKey, Lazy<MinimalSetFamily>> _families = new(
        concurrencyLevel: 1,
        capacity: 1
    );
    private StateRange? _stateRange;

    internal StateRange StateRange => _stateRange ??= new(Structure, Coherence.NewBudget(default));

    /// <summary>
    /// The minimal sets of components whose failure puts the system below the level; with several states, its minimal
    /// cut vectors.
    /// </summary>
    /// <param name="level">The level that counts as working.</param>
    /// <exception cref="InvalidOperationException">
    /// The model is not coherent, or the diagram of the sets is too large.
    /// </exception>
    public MinimalSetFamily MinimalCutSets(SystemLevel level = default)
    {
        RequireExact();
        RequireCoherent(
            "Minimal cut sets are defined",
            InPlaceOfSets("Use PrimeImplicants or CutSetsWithoutSuccesses.")
        );
        return Family(level, BelowLevel);
    }

    /// <summary>
    /// The cut sets of a tree with NOT gates, as analysts list them: the minimal sets of components whose failure puts
    /// the system below the level while all others work. Further failures may undo a set, so their union overstates the
    /// system's failure. For a coherent model they are its minimal cut sets.
    /// </summary>
    /// <param name="level">The level that counts as working.</param>
    /// <exception cref="InvalidOperationException">The diagram of the sets is too large.</exception>
    public MinimalSetFamily CutSetsWithoutSuccesses(SystemLevel level = default)
    {
        RequireExact();
        return Family(level, BelowLevel, dropsSuccesses: !IsCoherent);
    }

    /// <summary>
    /// The minimal sets of components whose working keeps the system at the level; with several states, its minimal
    /// path vectors.
    /// </summary>
    /// <param name="level">The level that counts as working.</param>
    /// <exception cref="InvalidOperationException">
    /// The model is not coherent, or the diagram of the sets is too large.
    /// </exception>
    public MinimalSetFamily MinimalPathSets(SystemLevel level = default)
    {
        RequireExact();
        RequireCoherent(
            "Minimal path sets are defined",
            InPlaceOfSets("PrimeImplicants gives the ways in which it fails.")
        );
        return Family(level, AtLevel);
    }

    /// <summary>
    /// The minimal combinations of failed and working components that put the system below the level, whatever the others
    /// do. For a coherent model they are its minimal cut sets.
    /// </summary>
    /// <param name="level">The level that counts as working.</param>
    /// <exception cref="InvalidOperationException">
    /// The model is neither coherent nor made of two-state components, or the diagram of the sets is too large.
    /// </exception>
    public MinimalSetFamily PrimeImplicants(SystemLevel level = default)
    {
        RequireExact();
        if (FirstOfSeveralStates() is { } several)
        {
            RequireCoherent(
                $"With a component of more than two states, such as '{several.Name}', prime implicants are defined",
                UseDerivative
            );
        }

        return Family(level, BelowLevel);
    }

    /// <summary>
    /// Exact Fussell-Vesely importance, in the order of the rows of <see cref="Importance(ProbabilitySet, SystemLevel)"/>:
    /// given that the system has failed, the probability that a minimal cut set with the component has occurred.
    /// NaN if the system cannot fail.
    /// </summary>
    /// <param name="p">The probabilities; the declared data if left out.</param>
    /// <param name="level">The level that counts as working.</param>
    /// <param name="kind">Whether to use cut sets or path sets, and how to treat a component with several states.</param>
    /// <param name="cancellationToken">
    /// Stops the work, which builds a diagram for each component and can take minutes on a large tree.
    /// </param>
    /// <exception cref="InvalidOperationException">
    /// The model is not coherent, or the diagrams that this needs are too large.
    /// </exception>
    public IReadOnlyList<double> FussellVesely(
        ProbabilitySet? p = null,
        SystemLevel level = default,
        FussellVeselyKind kind = FussellVeselyKind.CutSets,
        CancellationToken cancellationToken = default
    )
    {
        RequireExact();
        if (!Enum.IsDefined(kind))
        {
            throw new ArgumentOutOfRangeException(nameof(kind), kind, "There is no such kind.");
        }

        RequireIndependent("Fussell-Vesely importance", "Use Criticality or Diagnostic, in Importance.");
        var slots = SlotsOf(p);
        RequireCoherent(
            "Fussell-Vesely importance is defined",
            "Use the failure and repair parts of Criticality, in Importance."
        );
        var usesCuts = kind is FussellVeselyKind.CutSets or FussellVeselyKind.CutSetsExactState;
        var exactState = kind is FussellVeselyKind.CutSetsExactState or FussellVeselyKind.PathSetsExactState;
        var family = Family(level, usesCuts ? BelowLevel : AtLevel);
        var shares = SetUnions.Shares(family.Diagram, slots, exactState, cancellationToken);

        // A row is a step between two states. A cut set names the lower one, and a path set the upper.
        return Array.AsReadOnly([.. RowSlots().Select(upper => shares[usesCuts ? upper - 1 : upper])]);
    }

    private ComponentInfo? FirstOfSeveralStates() =>
        Components.FirstOrDefault(component => component.IsRelevant && component.States > 2);

    /// <summary>A noncoherent model has prime implicants only if its components have two states.</summary>
    private string InPlaceOfSets(string usePrimes) =>
        IsCoherent || FirstOfSeveralStates() is null ? usePrimes : UseDerivative;

    private MinimalSetFamily Family(SystemLevel level, int value, bool dropsSuccesses = false)
    {
        var wanted = new FamilyKey(LevelIndex(level), value, dropsSuccesses);
        var family = _families.GetOrAdd(wanted, key => new(() => BuildFamily(key)));
        return family.Value;
    }

    private MinimalSetFamily BuildFamily(FamilyKey key) =>
        new(new SetDiagram(this, key.Level, key.Value, key.DropsSuccesses));

    private readonly record struct FamilyKey(int Level, int Value, bool DropsSuccesses);
}
