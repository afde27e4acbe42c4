using Reliability.Core.Analysis;

namespace Reliability;

public sealed partial class CompiledModel
{
    private const int Coherent = -1;

    private Assignment[]? _noncoherentStep;

    /// <summary>
    /// Whether the structure is monotone in every component: no repair ever lowers the system's state. Conditions are
    /// free of this, and irrelevant components do not count against it.
    /// </summary>
    public bool IsCoherent => NoncoherentStep.Variable == Coherent;

    private Assignment NoncoherentStep =>
        (
            _noncoherentStep ??= [
                Coherence.FirstViolation(Structure, IsCondition, default) is { } step
                    ? new(step.Variable, step.State)
                    : new(Coherent, 0),
            ]
        )[0];

    internal bool IsCondition(int variable) => Description.Variables[variable].IsCondition;

    /// <param name="subject">What is undefined, as the start of a sentence that goes on "for a coherent model only".</param>
    /// <param name="advice">What to use in its place.</param>
    internal void RequireCoherent(string subject, string advice)
    {
        if (!IsCoherent)
        {
            var (variable, state) = (Description.Variables[NoncoherentStep.Variable], NoncoherentStep.State);
            throw new InvalidOperationException(
                $"{subject} for a coherent model only, and {Name} is not one: '{variable.Name}' going from {variable.StateName(state - 1)} "
                    + $"to {variable.StateName(state)} can lower the system's state. {advice}"
            );
        }
    }
}
