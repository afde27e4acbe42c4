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

        // Models with the same diagrams share these steps, and a search for a witness uses their working memory.
        lock (steps)
        {
            var found = steps.ConvertAll(step => new Finding(step.Variable, () => Message(model, step, cancellation)));
            findings.Add(ProblemKind.Noncoherent, "are noncoherent", found);
        }
    }

    private static string Message(ReviewedModel model, NoncoherentStep step, CancellationToken cancellation)
    {
        var witness = step.FindWitness(cancellation);
        var variable = model.Variables[step.Variable];
        var change =
            variable.Type.Kind == StateKind.Boolean
                ? $"repairing {variable.Name}"
                : $"raising {variable.Name} from {variable.StateName(step.State - 1)} to {variable.StateName(step.State)}";
        return $"'{variable.Name}' is noncoherent: {change} {Effect(model, witness)}{model.When(witness.Others)}. "
            + "If that is meant, declare the model Noncoherent.";
    }

    private static string Effect(ReviewedModel model, Witness witness)
    {
        if (model.Body.Structure.IsBoolean)
        {
            return "fails the system";
        }

        return witness is { Before: { } before, After: { } after }
            ? $"lowers the system from {model.StateName(before)} to {model.StateName(after)}"
            : "lowers the system's state";
    }
}
