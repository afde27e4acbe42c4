using Reliability.Compiler.Authoring;
using Reliability.Compiler.Problems;
using Reliability.Core.Analysis;
using Reliability.Core.Description;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Review;

/// <summary>REL001: a component whose improvement can make the system worse.</summary>
internal static class CoherenceCheck
{
    /// <summary>A suggestion keeps the code fix from declaring the model noncoherent, as there is a better mend.</summary>
    private const string ReorderEnum = "Reorder the enum";

    public static void Run(ReviewedModel model, FindingList findings, CancellationToken cancellation)
    {
        if (model.Options.Noncoherent)
        {
            return;
        }

        var steps = model.Review.Violations(cancellation) ?? throw SpentBudget.Exception("Coherence is undecided.");

        // Models with the same diagrams share these steps, and a search for a witness uses their working memory.
        lock (steps)
        {
            var found = steps.ConvertAll(step => FindingOf(model, step, cancellation));
            findings.Add(ProblemKind.Noncoherent, "are noncoherent", found);
        }
    }

    private static Finding FindingOf(ReviewedModel model, NoncoherentStep step, CancellationToken cancellation)
    {
        if (StateOrderRules.IsReversed(model.Variables[step.Variable].Type))
        {
            const string Advice = "The names of its states run the wrong way. " + StateOrderRules.Mend;
            return new(step.Variable, () => $"{Message(model, step, cancellation)} {Advice}", ReorderEnum);
        }

        return new(step.Variable, () => $"{Message(model, step, cancellation)} {Advice(model)}");
    }

    /// <summary>Declaring a model noncoherent that is merely upside down would keep its availability inverted.</summary>
    private static string Advice(ReviewedModel model)
    {
        const string Declare = "If that is meant, declare the model Noncoherent.";
        if (model.Options.IsFromFiles || !IsUpsideDown(model))
        {
            return Declare;
        }

        return "The system is better with everything failed than with everything working, so check what true means: "
            + $"working for [Component] and [Structure], failed for [BasicEvent] and [TopEvent]. {Declare}";
    }

    private static bool IsUpsideDown(ReviewedModel model)
    {
        var structure = model.Structure;
        var states = new int[structure.InputCount];
        var allFailed = structure.StateAt(states);
        for (var variable = 0; variable < structure.VariableCount; variable++)
        {
            states[variable] = model.Review.IsCondition(variable) ? 0 : structure.VariableStates[variable] - 1;
        }

        return structure.StateAt(states) < allFailed;
    }

    private static string Message(ReviewedModel model, NoncoherentStep step, CancellationToken cancellation)
    {
        var witness = step.FindWitness(cancellation);
        var variable = model.Variables[step.Variable];
        var change =
            variable.Type.Kind == StateKind.Boolean
                ? $"repairing {variable.Name}"
                : $"raising {variable.Name} from {variable.StateName(step.State - 1)} to {variable.StateName(step.State)}";
        return $"'{variable.Name}' is noncoherent: {change} {Effect(model, witness)}{model.When(witness.Others)}.";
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
