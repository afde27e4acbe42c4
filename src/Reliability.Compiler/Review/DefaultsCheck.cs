using Reliability.Compiler.Authoring;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Laws;
using static System.FormattableString;

namespace Reliability.Compiler.Review;

/// <summary>REL013 and REL018: a default that may answer another question than the one that is meant.</summary>
internal static class DefaultsCheck
{
    public static void Run(ReviewedModel model, FindingList findings)
    {
        if (model.Structure.Bounds is null && DoubtAboutLevel(model) is { } doubt)
        {
            findings.Add(
                ProblemKind.DoubtfulLevel,
                model.Places.Of(model.Body.Description.Top),
                $"{doubt} Say which is the lowest working state, with Level on [Structure]."
            );
        }

        foreach (var subsystem in model.Options.TimedSubsystems)
        {
            ReportMissionTime(model, subsystem, findings);
        }
    }

    private static string? DoubtAboutLevel(ReviewedModel model)
    {
        var description = model.Body.Description;
        var type = description.StructureType;

        // A constant structure has a finding of its own.
        if (type.Kind == StateKind.Boolean || description.WorkingLevel is not null || model.Structure.NodeCount == 0)
        {
            return null;
        }

        var values = model.Structure.Values;
        var working = model.StateName(model.DefaultLevel);
        var typesWorst = type.Kind == StateKind.Enum ? type.Values[0] : 0;
        if (values[0] > typesWorst)
        {
            return $"'{model.Name}' is never {type.NameOf(typesWorst)}, so its worst state, {model.StateName(0)}, counts as "
                + $"failed, and it works only from {working} up.";
        }

        var seemsFailed =
            type.Kind == StateKind.Enum
                ? (StateWords.QualityOf(working) ?? StateWords.QualityOfAmount(working)) == StateQuality.Failed
                : values[model.DefaultLevel] <= 0;
        return seemsFailed
            ? $"Only the worst state of '{model.Name}', {model.StateName(0)}, counts as failed, so {working} counts as working."
            : null;
    }

    private static void ReportMissionTime(ReviewedModel model, TimedSubsystem subsystem, FindingList findings)
    {
        var data = model.Body.Data;
        var (name, first, count) = subsystem.Variables;
        bool ChangesInTime(int variable) =>
            model.Structure.IsRelevant(variable) && data.Depends(data.Laws[variable], ExpressionUses.Time);

        if (data.MissionTime == subsystem.MissionTime || !Enumerable.Range(first, count).Any(ChangesInTime))
        {
            return;
        }

        var when = data.MissionTime is { } time ? Invariant($"at {time:G15}") : "in the long run";
        var own = Invariant($"its own MissionTime of {subsystem.MissionTime:G15}");
        findings.Add(
            ProblemKind.OtherMissionTime,
            model.Places.Variables[first],
            $"The subsystem '{name}' is read {when}, as '{model.Name}' is, and not at {own}. For that, declare it on '{model.Name}'."
        );
    }
}
