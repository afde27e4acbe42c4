using System.Runtime.CompilerServices;
using Reliability.Evaluation;

namespace Reliability;

// The evaluators. None allocates after its first call on a thread.
public sealed partial class CompiledModel
{
    /// <summary>The probability that the system is at least at the level.</summary>
    /// <param name="p">The probabilities; the declared data if left out.</param>
    /// <param name="level">The level that counts as working.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Availability(ProbabilitySet? p = null, SystemLevel level = default) =>
        Code is { } code
            ? code.Availability(SlotsFor(code, p), code.LevelIndex(level))
            : ByTables(p, level, failure: false);

    /// <summary>The probability that the system is below the level, with all its digits however small it is.</summary>
    /// <param name="p">The probabilities; the declared data if left out.</param>
    /// <param name="level">The level that counts as working.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Unavailability(ProbabilitySet? p = null, SystemLevel level = default) =>
        Code is { } code
            ? code.Unavailability(SlotsFor(code, p), code.LevelIndex(level))
            : ByTables(p, level, failure: true);

    /// <summary>The probability of each of <see cref="States"/>, in one pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StateProbabilities(ProbabilitySet? p, Span<double> results)
    {
        if (Code is { } code)
        {
            code.StateProbabilities(SlotsFor(code, p), results);
        }
        else
        {
            StatesByTables(p, results);
        }
    }

    /// <summary>The mean of the structure's value.</summary>
    public double ExpectedPerformance(ProbabilitySet? p = null)
    {
        RequireExact();
        RequireLevels(nameof(ExpectedPerformance));
        var values = Structure.Values;
        using var scratch = Scratch.Rent(values.Length);
        StateProbabilities(p, scratch.Span);
        var mean = 0.0;
        for (var state = 0; state < values.Length; state++)
        {
            mean += values[state] * scratch.Span[state];
        }

        return mean;
    }

    /// <summary>
    /// For each component and each of its states s but the worst, the availability with it at s less that with it at
    /// s - 1. For a coherent model this is Birnbaum importance.
    /// </summary>
    /// <param name="p">The probabilities; the declared data if null.</param>
    /// <param name="level">The level that counts as working.</param>
    /// <param name="results">Takes <see cref="GradientLength"/> numbers, by component and then by state.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Gradient(ProbabilitySet? p, SystemLevel level, Span<double> results)
    {
        if (Code is { } code)
        {
            code.Gradient(SlotsFor(code, p), code.LevelIndex(level), results);
        }
        else
        {
            GradientByTables(p, level, results);
        }
    }

    /// <summary>The system's state, one of <see cref="States"/>, as the diagrams give it for a state vector.</summary>
    public int StateOf(IStateVector state)
    {
        RequireExact();
        RequireStates(nameof(StateOf));
        using var scratch = IntScratch.Rent(Structure.InputCount);
        var states = scratch.Span;
        StatesOf(state, states);
        return Structure.Values[Structure.StateAt(states)];
    }

    private double ByTables(ProbabilitySet? p, SystemLevel level, bool failure)
    {
        RequireExact(failure ? nameof(Unavailability) : nameof(Availability));
        return Joint is { } joint
            ? joint.Evaluate(p, LevelIndex(level), failure)
            : EvaluateTables(p, LevelIndex(level), failure);
    }

    private void GradientByTables(ProbabilitySet? p, SystemLevel level, Span<double> results)
    {
        RequireExact(nameof(Gradient));
        if (Joint is { } joint)
        {
            DependentGradient(joint, p, LevelIndex(level), Check.Room(results, GradientLength));
        }
        else
        {
            GradientEvaluator.Evaluate(SlotsOf(p), LevelIndex(level), Check.Room(results, GradientLength));
        }
    }

    private void StatesByTables(ProbabilitySet? p, Span<double> results)
    {
        RequireExact(nameof(StateProbabilities));
        results = Check.Room(results, States.Count);
        RequireStates(nameof(StateProbabilities));
        if (Joint is { } joint)
        {
            joint.Distribution(p, results);
        }
        else
        {
            Evaluator.Distribution(SlotsOf(p), results);
        }
    }
}
