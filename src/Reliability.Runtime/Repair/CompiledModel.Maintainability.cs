using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using Reliability.Core.Chains;
using Reliability.Repair;
using Reliability.Time;

namespace Reliability;

// How long an outage lasts, of the system or of a component. It is one picked at random from all that begin in the long run.
public sealed partial class CompiledModel
{
    private const string OnlyOneIsNamed = "Only the overload for a component takes a name, so no call fits both.";

    private ConcurrentDictionary<int, SystemOutages>? _systemOutages;
    private ConcurrentDictionary<(int Variable, int State), OutageChain>? _componentOutages;

    /// <summary>M(t): the probability that the system is back at the level within a time of dropping below it.</summary>
    /// <exception cref="InvalidOperationException">
    /// The model is noncoherent, has no long run or has a law that no Markov chain can hold; or its chain is too large, and
    /// <see cref="MaintainabilityBoundsAt"/> is all that is known.
    /// </exception>
    [SuppressMessage("ApiDesign", "RS0026", Justification = OnlyOneIsNamed)]
    public double MaintainabilityAt(double t, SystemLevel level = default)
    {
        RequireExact();
        var bounds = MaintainabilityBoundsAt(t, level);
        return AreClosed(bounds)
            ? bounds.Lower
            : throw OnlyBounded("maintainability", bounds, nameof(MaintainabilityBoundsAt));
    }

    /// <summary>The probability that a component is restored within a time of its failure, any wait for a crew included.</summary>
    /// <param name="component">Its name.</param>
    /// <param name="t">The time since it failed.</param>
    /// <param name="state">The lowest state that counts as restored, numbered from 0, the worst.</param>
    /// <exception cref="InvalidOperationException">It is never repaired, or its failures wait for a test.</exception>
    [SuppressMessage("ApiDesign", "RS0026", Justification = OnlyOneIsNamed)]
    public double MaintainabilityAt(string component, double t, int state = 1)
    {
        RequireExact();
        return OutagesOf(component, state).After(TimeEvaluator.Checked(t)).Over;
    }

    /// <summary>Bounds on the system's maintainability, also where its Markov chain is too large.</summary>
    /// <exception cref="InvalidOperationException">
    /// The model is noncoherent, has no long run or has a law that no Markov chain can hold.
    /// </exception>
    public GuaranteedBounds MaintainabilityBoundsAt(double t, SystemLevel level = default)
    {
        RequireExact();
        TimeEvaluator.Checked(t);
        var known = LazyInitializer.EnsureInitialized(ref _systemOutages, () => new(concurrencyLevel: 1, capacity: 1));
        var outages = known.GetOrAdd(LevelIndex(level), index =>
            new(this, index, Outages("maintainability", level).Rate)
        );
        return outages.OverAfter(t, AreClosed);
    }

    /// <summary>The mean time from a component's failure until it is restored, any wait for a crew included.</summary>
    /// <param name="component">Its name.</param>
    /// <param name="state">The lowest state that counts as restored, numbered from 0, the worst.</param>
    /// <exception cref="InvalidOperationException">It is never repaired, or its failures wait for a test.</exception>
    /// <seealso cref="MeanDownTime"/>
    public double MeanTimeToRestore(string component, int state = 1)
    {
        RequireExact();
        return OutagesOf(component, state).Mean;
    }

    private OutageChain OutagesOf(string name, int state)
    {
        var component = Component(name);
        if (component.CheckedState(state, nameof(state)) == 0)
        {
            throw new ArgumentOutOfRangeException(nameof(state), state, $"'{name}' is never below its worst state.");
        }

        var known = LazyInitializer.EnsureInitialized(ref _componentOutages, () =>
            new(concurrencyLevel: 1, capacity: 1)
        );
        return known.GetOrAdd((component.Variable, state), _ => ComponentOutages.Of(this, component, state));
    }
}
