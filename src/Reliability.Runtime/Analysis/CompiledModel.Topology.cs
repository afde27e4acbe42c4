using System.Numerics;
using Reliability.Analysis;

namespace Reliability;

// What the structure alone decides. A state vector has a state for every component and every condition.
public sealed partial class CompiledModel
{
    private double[]? _uniformSlots;

    /// <summary>Every state of a variable equally likely: under these, a probability is a truth density.</summary>
    internal ReadOnlySpan<double> UniformSlots =>
        _uniformSlots ??= [.. Structure.VariableStates.SelectMany(states => Enumerable.Repeat(1.0 / states, states))];

    /// <summary>The share of all state vectors in which the system is at least at the level.</summary>
    /// <param name="level">The level that counts as working.</param>
    public double StateFrequency(SystemLevel level = default)
    {
        RequireExact();
        RequireCompiledLogic();
        return Evaluator.Evaluate(UniformSlots, LevelIndex(level), failure: false);
    }

    /// <summary>The share of all state vectors that give each of <see cref="States"/>.</summary>
    public IReadOnlyList<double> StateFrequencies()
    {
        RequireExact();
        RequireCompiledLogic();
        RequireStates(nameof(StateFrequencies));
        var results = new double[States.Count];
        Evaluator.Distribution(UniformSlots, results);
        return Array.AsReadOnly(results);
    }

    /// <summary>The exact number of state vectors that give each of <see cref="States"/>.</summary>
    public IReadOnlyList<BigInteger> StateVectorCounts()
    {
        RequireExact();
        RequireCompiledLogic();
        RequireStates(nameof(StateVectorCounts));
        return Array.AsReadOnly(StateCounts.Of(Structure));
    }
}
