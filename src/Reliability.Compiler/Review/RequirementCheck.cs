using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Analysis;
using Reliability.Core.Structure;

namespace Reliability.Compiler.Review;

/// <summary>REL004. A requirement that cannot be checked counts as missed.</summary>
internal static class RequirementCheck
{
    /// <summary>The evaluators' relative error, within which a design that meets its figure exactly must pass.</summary>
    private const double Rounding = 1e-12;

    /// <summary>Half the spacing of doubles below 1: the error in a required availability as it was written.</summary>
    private const double LiteralRounding = 5.6e-17;

    public static void Run(
        ReviewedModel model,
        Requirement requirement,
        FindingList findings,
        CancellationToken cancellation
    )
    {
        var values = model.Structure.Values;
        var level = requirement.Level is { } value
            ? Array.FindIndex(values, state => state >= value)
            : model.DefaultLevel;
        void Miss(FormattableString? message)
        {
            if (message is not null)
            {
                findings.Add(ProblemKind.RequirementMissed, requirement.Place, message);
            }
        }

        try
        {
            if (level < 0)
            {
                Miss(
                    $"'{model.Name}' never reaches the required level: its best state is {model.StateName(values.Length - 1)}."
                );
                return;
            }

            Miss(requirement.Availability is { } availability ? Availability(model, level, availability) : null);
            Miss(
                requirement.ToleratedFailures is { } failures ? Tolerance(model, level, failures, cancellation) : null
            );
        }
        catch (InvalidOperationException exception)
        {
            Miss($"The requirement on '{model.Name}' cannot be checked. {exception.Message}");
        }
    }

    private static FormattableString? Availability(ReviewedModel model, int level, double required)
    {
        if (DeclaredFigures.Of(model.Body, model.Structure, level) is not { } figures)
        {
            var (slots, view, data) = (
                DeclaredFigures.Slots(model.Body, model.Structure),
                model.Structure.AtLevel(level),
                model.Body.Data
            );
            var missing = Enumerable
                .Range(0, view.VariableCount)
                .First(variable => view.IsRelevant(variable) && double.IsNaN(slots[view.Offsets[variable]]));
            var why = data.NeedsMethod(missing)
                ? "gets its lifetime from a method, which cannot run during the build"
                : data.WhyNoDeclaredValue(missing);
            return $"The required availability of '{model.Name}' cannot be checked: '{model.Variables[missing].Name}' {why}.";
        }

        if (
            required < 0.5
                ? figures.Availability >= required * (1 - Rounding)
                : figures.Unavailability <= ((1 - required) * (1 + Rounding)) + (required < 1 ? LiteralRounding : 0)
        )
        {
            return null;
        }

        var gains = figures.GainsIfPerfect();
        var best = Enumerable
            .Range(0, gains.Length)
            .Where(variable => !model.Variables[variable].IsCondition && gains[variable] > 0)
            .OrderByDescending(variable => gains[variable])
            .DefaultIfEmpty(-1)
            .First();
        var advice =
            best < 0
                ? "No single component's improvement would help."
                : FormattableString.Invariant(
                    $"Improving '{model.Variables[best].Name}' would help most: if it never failed, the availability would be {figures.Availability + gains[best]:G12}."
                );
        var at = model.Body.Structure.IsBoolean ? "" : $" at level {model.StateName(level)}";
        return $"The availability of '{model.Name}'{at} is {figures.Availability:G12} (unavailability {figures.Unavailability:G4}), below the required {required:G15}. {advice}";
    }

    private static FormattableString? Tolerance(
        ReviewedModel model,
        int level,
        int required,
        CancellationToken cancellation
    )
    {
        if (
            FaultTolerance.SmallestCut(model.Structure.AtLevel(level), model.Review.IsCondition, cancellation)
                is not var (failed, conditions)
            || failed.Count > required
        )
        {
            return null;
        }

        var when = conditions.Count == 0 ? "" : $" when {model.Describe(conditions)}";
        var names = failed
            .OrderBy(part => part.Variable)
            .Select(part =>
                model.Variables[part.Variable] is var variable && variable.States == 2
                    ? variable.Name
                    : $"{variable.Name} at {variable.StateName(part.State)}"
            );
        var demand = FormattableString.Invariant(
            $"'{model.Name}' must tolerate {required} failure{(required == 1 ? "" : "s")}"
        );
        return failed.Count == 0
            ? (FormattableString)$"{demand}, but it is down with every component working{when}."
            : $"{demand}, but tolerates {failed.Count - 1}: the cut set {{{string.Join(", ", names)}}} {model.Loses(level)}{when}.";
    }
}
