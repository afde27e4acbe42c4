using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Analysis;
using Reliability.Core.Description;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;
using static System.FormattableString;

namespace Reliability.Compiler.Review;

/// <summary>REL004. A requirement that cannot be checked counts as missed.</summary>
internal static class RequirementCheck
{
    public static void Run(
        ReviewedModel model,
        Requirement requirement,
        FindingList findings,
        CancellationToken cancellation
    )
    {
        void Report(string? miss)
        {
            if (miss is not null)
            {
                findings.Add(ProblemKind.RequirementMissed, requirement.Place, $"{miss}");
            }
        }

        if (model.Structure.Bounds is not null)
        {
            BoundedRequirement.Run(model, requirement, findings, cancellation);
            return;
        }

        if (LevelOf(model, requirement) is not { } level)
        {
            var best = model.StateName(model.Structure.Values.Length - 1);
            Report($"'{model.Name}' never reaches the required level: its best state is {best}.");
            return;
        }

        try
        {
            if (requirement.Availability is { } availability)
            {
                Report(MissedAvailability(model, level, availability, cancellation));
            }

            if (requirement.PfdAverage is { } pfd)
            {
                Report(new MeanRequirements(model, level, cancellation).MissedPfd(pfd));
            }

            if (requirement.Pfh is { } pfh)
            {
                Report(new MeanRequirements(model, level, cancellation).MissedPfh(pfh));
            }

            if (requirement.ToleratedFailures is { } failures)
            {
                Report(MissedTolerance(model, level, failures, requirement.IndependentOnly, cancellation));
            }
        }
        catch (InvalidOperationException exception) when (SpentBudget.IsCauseOf(exception))
        {
            Report($"The requirement on '{model.Name}' cannot be checked. {exception.Message}");
        }
    }

    /// <summary>The lowest of the system's states that meets the requirement's level; null if none does.</summary>
    private static int? LevelOf(ReviewedModel model, Requirement requirement)
    {
        if (requirement.Level is not { } value)
        {
            return model.DefaultLevel;
        }

        var level = Array.FindIndex(model.Structure.Values, state => state >= value);
        return level >= 0 ? level : null;
    }

    private static string? MissedAvailability(
        ReviewedModel model,
        int level,
        double required,
        CancellationToken cancellation
    )
    {
        if (DeclaredFigures.Of(model.Body, model.Structure, level) is not { } figures)
        {
            return $"The required availability of '{model.Name}' cannot be checked: {MissingData(model, level)}.";
        }

        var errorOfInputs = figures.ErrorOfInputs(model.Body.Data, RequirementRules.LiteralRounding);
        var allowed = RequirementRules.AllowedUnavailability(required, errorOfInputs);
        if (RequirementRules.MeetsAvailability(figures.Availability, figures.Unavailability, required, allowed))
        {
            return new MeanRequirements(model, level, cancellation).MissedAvailability(required, allowed);
        }

        var at = model.AtLevel(level);
        var reached = Invariant($"{figures.Availability:G12} (unavailability {figures.Unavailability:G4})");
        var advice = Advice(model, figures);
        return Invariant(
            $"The availability of '{model.Name}'{at} is {reached}, below the required {required:G15}. {advice}"
        );
    }

    private static string MissingData(ReviewedModel model, int level)
    {
        var slots = DeclaredFigures.Slots(model.Body, model.Structure);
        var view = DeclaredFigures.ForProbabilities(model.Body, model.Structure).Unspliced(level);
        var missing = Enumerable
            .Range(0, view.VariableCount)
            .First(variable => view.IsRelevant(variable) && double.IsNaN(slots[view.Offsets[variable]]));

        if (missing >= model.Variables.Count)
        {
            var chains = model.Body.Joint!.Chains;
            var group = missing - model.Variables.Count;
            if (model.Body.Data.MissionTime is not null || chains.Unsettled(group) is not { } unsettled)
            {
                return $"the chain of {chains.Groups[group].Name}, or of another group, is past the solver's limits";
            }

            missing = unsettled;
        }

        var data = model.Body.Data;
        var why = data.NeedsMethod(missing)
            ? "gets its lifetime from a method, which cannot run during the build"
            : data.WhyNoDeclaredValue(model.Body.Description, missing);
        return $"'{model.Variables[missing].Name}' {why}";
    }

    private static string Advice(ReviewedModel model, DeclaredFigures figures)
    {
        var gains = figures.GainsIfPerfect();
        bool IsGroup(int variable) => variable >= model.Variables.Count;
        var helpful = Enumerable
            .Range(0, gains.Length)
            .Where(variable => (IsGroup(variable) || !model.Variables[variable].IsCondition) && gains[variable] > 0)
            .ToList();
        if (helpful.Count == 0)
        {
            return "No single component's improvement would help.";
        }

        var best = helpful.OrderByDescending(variable => gains[variable]).First();
        var name = IsGroup(best)
            ? model.Body.Joint!.Chains.Groups[best - model.Variables.Count].Name
            : $"'{model.Variables[best].Name}'";
        var isPerfect = IsGroup(best) ? "never failed" : NeverFails(model, best);
        var improved = figures.Availability + gains[best];
        return Invariant(
            $"Improving {name} would help most: if it {isPerfect}, the availability would be {improved:G12}."
        );
    }

    /// <summary>A member of a common-cause group stands for its own failures only, and the group's would remain.</summary>
    private static string NeverFails(ReviewedModel model, int variable)
    {
        var described = model.Variables[variable];
        if (described.Role == VariableRole.CommonCause)
        {
            return "never occurred";
        }

        // A group wraps each member in a block of the member's name.
        var isMember = model.Body.Description.Blocks.Any(block => block.Name == described.Name);
        return isMember ? "never failed but by a common cause" : "never failed";
    }

    private static string? MissedTolerance(
        ReviewedModel model,
        int level,
        int required,
        bool independentOnly,
        CancellationToken cancellation
    )
    {
        if (model.Structure.Folded is [var flag, ..])
        {
            return $"The ToleratedFailures of '{model.Name}' cannot be checked: events such as '{model.Variables[flag.Variable].Name}' "
                + "were folded into constants, so their failures cannot be counted. Raise MaxNodes.";
        }

        bool IsCommonCause(int variable) => model.Variables[variable].Role == VariableRole.CommonCause;
        var view = model.Structure.Unspliced(level);
        var cut = FaultTolerance.SmallestCut(
            view,
            model.Review.IsCondition,
            cancellation,
            independentOnly ? IsCommonCause : null
        );
        if (cut is not var (failed, conditions) || failed.Count > required)
        {
            return null;
        }

        var demand = Invariant($"'{model.Name}' must tolerate {required} failure{(required == 1 ? "" : "s")}");
        var when = model.When(conditions);
        if (failed.Count == 0)
        {
            return $"{demand}, but it is down with every component working{when}.";
        }

        var names = string.Join(", ", failed.OrderBy(part => part.Variable).Select(part => FailureName(model, part)));
        var advice = failed.Exists(part => IsCommonCause(part.Variable))
            ? " A common-cause event counts as one failure. To leave such events out, set IndependentOnly = true."
            : "";
        return Invariant(
            $"{demand}, but tolerates {failed.Count - 1}: the cut set {{{names}}} {model.Loses(level)}{when}.{advice}"
        );
    }

    private static string FailureName(ReviewedModel model, Assignment failure)
    {
        var variable = model.Variables[failure.Variable];
        return variable.States == 2 ? variable.Name : $"{variable.Name} at {variable.StateName(failure.State)}";
    }
}
