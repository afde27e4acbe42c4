using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Reliability.Core.Description;
using Reliability.Core.Structure;
using Reliability.Evaluation;

namespace Reliability;

// A model that was past its budget, and has two diagrams that enclose its structure in place of its own.
public sealed partial class CompiledModel
{
    private ConcurrentDictionary<CompiledStructure, Evaluator>? _boundEvaluators;

    /// <summary>
    /// Whether the model was past its budget and has only <see cref="UnavailabilityBounds"/>. Every member that promises an
    /// exact figure then throws <see cref="InvalidOperationException"/>.
    /// </summary>
    public bool IsBounded => Structure.Bounds is not null;

    /// <summary>
    /// Two numbers between which the probability that the system is below the level is certain to lie. They are equal unless
    /// the model <see cref="IsBounded"/>. Then they hold for any probabilities, and are closest near the declared data.
    /// </summary>
    /// <param name="p">The probabilities; the declared data if left out.</param>
    /// <param name="level">The level that counts as working.</param>
    public GuaranteedBounds UnavailabilityBounds(ProbabilitySet? p = null, SystemLevel level = default)
    {
        if (!IsBounded)
        {
            var exact = Unavailability(p, level);
            return new(exact, exact);
        }

        // This refuses a level that is out of range.
        LevelIndex(level);
        if (Joint is not { } joint)
        {
            return Enclose(Structure.Bounds!, SlotsOf(p), level);
        }

        using var slots = Scratch.Rent(joint.Structure.SlotCount);
        joint.Fill(p, slots.Span);
        if (joint.Structure.Bounds is { } bounds)
        {
            return Enclose(bounds, slots.Span, level);
        }

        var ofGroups = joint.Evaluator.Evaluate(slots.Span, IndexAmong(joint.Structure.Values, level), failure: true);
        return new(ofGroups, ofGroups);
    }

    /// <summary>Starts every public member that promises an exact figure.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void RequireExact([CallerMemberName] string member = "")
    {
        if (IsBounded)
        {
            ThrowBounded(member);
        }
    }

    /// <summary>A two-state system has both its states. Of any other, bounds do not tell which can occur.</summary>
    private void RequireKnownStates([CallerMemberName] string member = "")
    {
        if (Description.StructureType.Kind != StateKind.Boolean)
        {
            RequireExact(member);
        }
    }

    [DoesNotReturn]
    private void ThrowBounded(string member) =>
        throw new InvalidOperationException(
            $"{member} needs the exact diagram, and {Name} has only bounds, because it outgrew its budget. "
                + "Use UnavailabilityBounds, or raise MaxNodes."
        );

    /// <summary>Only the structure over the members of dependent groups was past the budget, so the joint one has the states.</summary>
    private int IndexAmong(int[] values, SystemLevel level)
    {
        if (level.Value is not { } least)
        {
            return Description.DefaultLevel(values);
        }

        ArgumentOutOfRangeException.ThrowIfGreaterThan(least, values[^1], nameof(level));
        var index = Array.BinarySearch(values, least);
        return index < 0 ? ~index : index;
    }

    private GuaranteedBounds Enclose(StructureBounds bounds, ReadOnlySpan<double> slots, SystemLevel level)
    {
        var (optimistic, pessimistic) = bounds.At(Description, level.Value);
        var lower = EvaluatorOf(optimistic).Evaluate(slots, level: 1, failure: true);
        var upper = EvaluatorOf(pessimistic).Evaluate(slots, level: 1, failure: true);

        // Where the two agree, rounding may put either above the other.
        return new(Math.Min(lower, upper), Math.Max(lower, upper));
    }

    private Evaluator EvaluatorOf(CompiledStructure side) =>
        LazyInitializer
            .EnsureInitialized(ref _boundEvaluators, static () => new())
            .GetOrAdd(side, static own => new(own));
}
