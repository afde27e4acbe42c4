using System.Runtime.CompilerServices;
using Reliability.Core.Laws;
using Reliability.Time;

namespace Reliability;

// The time functions. None allocates after its first call on a thread.
public sealed partial class CompiledModel
{
    private TimeEvaluator? _time;
    private ComponentLives? _lives;

    internal TimeEvaluator TimeEvaluator =>
        Volatile.Read(ref _time) ?? Interlocked.CompareExchange(ref _time, new(this), null) ?? _time;

    private ComponentLives Lives =>
        Volatile.Read(ref _lives) ?? Interlocked.CompareExchange(ref _lives, new(Data, TimeEvaluator), null) ?? _lives;

    /// <summary>The probability that the system is at least at the level at a time, if nothing is repaired.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ReliabilityAt(double t, SystemLevel level = default) =>
        At(t, level, withRepair: false, failure: false);

    /// <summary>The probability that the system is below the level at a time, if nothing is repaired.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double UnreliabilityAt(double t, SystemLevel level = default) =>
        At(t, level, withRepair: false, failure: true);

    /// <summary>The probability that the system is at least at the level at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double AvailabilityAt(double t, SystemLevel level = default) =>
        At(t, level, withRepair: true, failure: false);

    /// <summary>The probability that the system is below the level at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double UnavailabilityAt(double t, SystemLevel level = default) =>
        At(t, level, withRepair: true, failure: true);

    /// <summary>The reliability at many times, on vector instructions.</summary>
    public void ReliabilityAt(ReadOnlySpan<double> times, SystemLevel level, Span<double> results)
    {
        RequireExact();
        TimeEvaluator.Evaluate(times, Regime.WithoutRepair, LevelIndex(level), failure: false, results);
    }

    /// <summary>The unreliability at many times, on vector instructions.</summary>
    public void UnreliabilityAt(ReadOnlySpan<double> times, SystemLevel level, Span<double> results)
    {
        RequireExact();
        TimeEvaluator.Evaluate(times, Regime.WithoutRepair, LevelIndex(level), failure: true, results);
    }

    /// <summary>The availability at many times, on vector instructions.</summary>
    public void AvailabilityAt(ReadOnlySpan<double> times, SystemLevel level, Span<double> results)
    {
        RequireExact();
        TimeEvaluator.Evaluate(times, Regime.WithRepair, LevelIndex(level), failure: false, results);
    }

    /// <summary>The unavailability at many times, on vector instructions.</summary>
    public void UnavailabilityAt(ReadOnlySpan<double> times, SystemLevel level, Span<double> results)
    {
        RequireExact();
        TimeEvaluator.Evaluate(times, Regime.WithRepair, LevelIndex(level), failure: true, results);
    }

    /// <summary>A time function from the model's own laws, with every check.</summary>
    internal double EvaluateLawsAt(double t, SystemLevel level, bool withRepair, bool failure)
    {
        if (withRepair)
        {
            RequireExact(failure ? nameof(UnavailabilityAt) : nameof(AvailabilityAt));
        }
        else
        {
            RequireExact(failure ? nameof(UnreliabilityAt) : nameof(ReliabilityAt));
        }

        var regime = withRepair ? Regime.WithRepair : Regime.WithoutRepair;
        return TimeEvaluator.Evaluate(TimeEvaluator.Checked(t), regime, LevelIndex(level), failure);
    }

    /// <summary>Writes the declared probabilities; NaN for a variable that has none.</summary>
    internal void FillDeclared(Span<double> slots)
    {
        // The machine that built the code may round exp or log the other way, and the static methods use its numbers.
        if (OwnCode?.DeclaredSlots is { } declared)
        {
            declared.CopyTo(slots);
            return;
        }

        if (Data.Expressions.Count > 0 || Joint is not null)
        {
            TimeEvaluator.FillDeclared(slots);
            return;
        }

        // Fixed laws need no evaluator, which takes far longer to make than a model takes to evaluate.
        slots[..Structure.SlotCount].Fill(double.NaN);
        for (var variable = 0; variable < Data.Laws.Count; variable++)
        {
            Data.Laws[variable].Probabilities.Span.CopyTo(slots[Structure.Offsets[variable]..]);
        }
    }

    /// <summary>Checks the time and writes the probabilities then, repair included; NaN for a variable that declares no data.</summary>
    internal void FillAt(double t, Span<double> slots)
    {
        TimeEvaluator.RequireFairShares([TimeEvaluator.Checked(t)], Regime.WithRepair);
        TimeEvaluator.Fill(t, Regime.WithRepair, slots);
    }

    /// <summary>
    /// Writes a variable's state probabilities after a further time without repair, given its present state and the time
    /// since it was new. False, with nothing written, if its data say nothing of time. The times are already checked.
    /// </summary>
    internal bool TryFillAhead(int variable, int state, double age, double t, Span<double> states) =>
        Lives.TryFillAhead(variable, state, age, t, states[..Structure.VariableStates[variable]]);

    /// <summary>The formula of a variable's probability of failure without repair, if it is a built-in lifetime.</summary>
    internal ClosedForm? ClosedFormOf(int variable) => TimeEvaluator.Forms[variable];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double At(double t, SystemLevel level, bool withRepair, bool failure) =>
        OwnCode is { } code ? code.At(t, level, withRepair, failure) : EvaluateLawsAt(t, level, withRepair, failure);
}
