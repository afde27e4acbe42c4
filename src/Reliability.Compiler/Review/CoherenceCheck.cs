using Reliability.Compiler.Problems;
using Reliability.Core.Analysis;
using Reliability.Core.Description;

namespace Reliability.Compiler.Review;

/// <summary>REL001: a component whose improvement can make the system worse.</summary>
internal static class CoherenceCheck
{
    public static void Run(ReviewedModel model, FindingList findings, CancellationToken cancellation)
    {
        if (model.Options.Noncoherent)
        {
            return;
        }

        var steps = model.Review.Violations(cancellation)
            ?? throw new InvalidOperationException("Coherence is undecided.");
        lock (steps)
        {
            findings.Add(
                ProblemKind.Noncoherent,
                "are noncoherent",
                [
                    .. steps.Select(step => new Finding(step.Variable, () =>
                        Message(model, step, step.FindWitness(cancellation))
                    )),
                ]
            );
        }
    }

    private static string Message(ReviewedModel model, NoncoherentStep step, Witness witness)
    {
        var variable = model.Variables[step.Variable];
        var change =
            variable.Type.Kind == StateKind.Boolean
                ? $"repairing {variable.Name}"
                : $"raising {variable.Name} from {variable.StateName(step.State - 1)} to {variable.StateName(step.State)}";
        var effect =
            model.Body.Structure.IsBoolean ? "fails the system"
            : witness is { Before: { } before, After: { } after }
                ? $"lowers the system from {model.StateName(before)} to {model.StateName(after)}"
            : "lowers the system's state";
        var when = witness.Others.Count == 0 ? "" : $" when {model.Describe(witness.Others)}";
        return $"'{variable.Name}' is noncoherent: {change} {effect}{when}. If that is meant, declare the model Noncoherent.";
    }
}
