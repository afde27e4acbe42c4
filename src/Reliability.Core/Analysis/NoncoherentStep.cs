using Reliability.Core.Structure;

namespace Reliability.Core.Analysis;

/// <summary>States of other variables under which a step lowers the system's state, whatever the rest are.</summary>
/// <param name="Others">In declaration order; empty if the step always lowers it.</param>
/// <param name="Before">The root's state before the step, or null if that depends on the rest.</param>
/// <param name="After">The root's state after the step, or null if that depends on the rest.</param>
internal sealed record Witness(IReadOnlyList<Assignment> Others, int? Before, int? After);

/// <summary>A variable's step from <see cref="State"/> - 1 up to <see cref="State"/> that can lower the system's state.</summary>
internal sealed class NoncoherentStep(
    int variable,
    int state,
    CompiledStructure view,
    StepSearch search,
    Lazy<StateRange> wholeRange
)
{
    /// <summary>Nodes visited in shortening one witness. Past this it stays longer than it need be, but true.</summary>
    private const long ShorteningSteps = 4_000_000;

    public int Variable => variable;

    public int State => state;

    /// <summary>A witness from which no variable can be dropped. Ask only for those that will be shown, one at a time.</summary>
    public Witness FindWitness(CancellationToken cancellation)
    {
        var others = search.Witness(variable, state - 1, state);
        var states = new int[view.VariableCount];
        states.AsSpan().Fill(StateRange.Unknown);
        others.ForEach(other => states[other.Variable] = other.State);
        var range = new StateRange(view, Coherence.NewBudget(cancellation));
        var work = new int[Math.Max(range.WorkLength, wholeRange.Value.WorkLength)];

        // Try to do without each variable in turn. A try takes two passes over the view, one on each side of the step.
        var stepsForEachTry = 2L * (range.WorkLength + (long)view.NodeCount);
        foreach (var other in others.Take((int)(ShorteningSteps / stepsForEachTry)))
        {
            states[other.Variable] = StateRange.Unknown;
            var alwaysFalls = RangeAt(range, state - 1).Least == 1 && RangeAt(range, state).Most == 0;
            if (!alwaysFalls)
            {
                states[other.Variable] = other.State;
            }
        }

        var needed = others.FindAll(other => states[other.Variable] != StateRange.Unknown);
        return new(needed, Before: CertainState(state - 1), After: CertainState(state));

        (int Least, int Most) RangeAt(StateRange of, int ownState)
        {
            cancellation.ThrowIfCancellationRequested();
            states[variable] = ownState;
            return of.Of(states, work);
        }

        int? CertainState(int ownState)
        {
            var (least, most) = RangeAt(wholeRange.Value, ownState);
            return least == most ? least : null;
        }
    }
}
