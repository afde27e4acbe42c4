using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Structure;

namespace Reliability.Compiler.Review;

/// <summary>REL004 for a model that has only bounds. A requirement is met if the pessimistic structure meets it.</summary>
internal static class BoundedRequirement
{
    public static void Run(
        ReviewedModel model,
        Requirement requirement,
        FindingList findings,
        CancellationToken cancellation
    )
    {
        void Report(string message) => findings.Add(ProblemKind.RequirementMissed, requirement.Place, $"{message}");

        if (requirement.Pfh is not null)
        {
            Report(
                $"The required Pfh of '{model.Name}' cannot be checked: it has only bounds, and they do not bound a frequency."
            );
        }

        // The diagrams that are bounded read each group as one variable, so they do not tell its members' failures.
        var hasGroups = model.Body.Joint is not null;
        if (hasGroups && requirement.ToleratedFailures is not null)
        {
            Report(
                $"The ToleratedFailures of '{model.Name}' cannot be checked: it has only bounds, and dependent components."
            );
        }

        var rest = requirement with
        {
            Level = null,
            Pfh = null,
            ToleratedFailures = hasGroups ? null : requirement.ToleratedFailures,
        };
        var worse = WorseEnd(model, requirement.Level);
        var misses = new FindingList(worse);
        RequirementCheck.Run(worse, rest, misses, cancellation);
        foreach (var miss in misses.Problems)
        {
            const string Mend = "A larger MaxNodes may show that it is met.";
            Report(
                $"'{model.Name}' has only bounds, so its requirement is judged on the worse one. {miss.Message} {Mend}"
            );
        }
    }

    /// <summary>A two-state model that fails whenever this one is below the level.</summary>
    private static ReviewedModel WorseEnd(ReviewedModel model, int? level)
    {
        var body = model.Body;
        var pessimistic = Pessimistic(DeclaredFigures.ForProbabilities(body, model.Structure), body.Description, level);
        var twoState = body with
        {
            Structure = body.Structure with { IsBoolean = true },
            Description = body.Description with { StructureType = StateType.Boolean, WorkingLevel = null },
            Joint = body.Joint is { } joint ? joint with { Structure = pessimistic } : null,
        };
        var structure = body.Joint is null ? pessimistic : model.Structure.Bounds!.AlwaysFails;
        return new(twoState, model.Places, model.Options, new(twoState, structure));
    }

    private static CompiledStructure Pessimistic(CompiledStructure source, NameTable names, int? level)
    {
        if (source.Bounds is { } bounds)
        {
            return bounds.At(names, level).Pessimistic;
        }

        // The structure over the dependent groups fits, though that over their members does not.
        var values = source.Values;
        return source.AtLevel(level is { } least ? values.Count(value => value < least) : names.DefaultLevel(values));
    }
}
