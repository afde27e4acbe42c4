using System.Runtime.CompilerServices;
using Reliability.Core.Analysis;

namespace Reliability;

public sealed partial class CompiledModel
{
    // Null until it has been looked for. The box is stored in one step, so another thread never sees half of an answer.
    private StrongBox<Assignment?>? _noncoherentStep;

    /// <summary>
    /// Whether the structure is monotone in every component: no repair ever lowers the system's state. Conditions are
    /// free of this, and irrelevant components do not count against it.
    /// </summary>
    public bool IsCoherent
    {
        get
        {
            RequireExact();
            return NoncoherentStep is null;
        }
    }

    /// <summary>A component, and a state such that the step up to it can lower the system's; null if there is none.</summary>
    private Assignment? NoncoherentStep => (_noncoherentStep ??= new(FindNoncoherentStep())).Value;

    internal bool IsCondition(int variable) => Description.Variables[variable].IsCondition;

    /// <param name="subject">What is undefined, as the start of a sentence that goes on "for a coherent model only".</param>
    /// <param name="advice">What to use in its place.</param>
    internal void RequireCoherent(string subject, string advice)
    {
        if (NoncoherentStep is { } step)
        {
            var variable = Description.Variables[step.Variable];
            throw new InvalidOperationException(
                $"{subject} for a coherent model only, and {Name} is not one: '{variable.Name}' going from "
                    + $"{variable.StateName(step.State - 1)} to {variable.StateName(step.State)} "
                    + $"can lower the system's state. {advice}"
            );
        }
    }

    private Assignment? FindNoncoherentStep() =>
        Coherence.FirstViolation(Structure, IsCondition, default) is { } step ? new(step.Variable, step.State) : null;
}
