using Reliability.Core.Analysis;
using Reliability.Core.Description;
using Reliability.Core.Structure;

namespace Reliability.Reports.Audit;

/// <summary>One limit of a requirement, judged on a report's data.</summary>
/// <param name="Statement">What is required, in words.</param>
/// <param name="Measure">The figure that is judged, by its name in the JSON.</param>
/// <param name="Limit">The least number of failures tolerated, or the most that any other figure may be.</param>
internal sealed record Verdict(string Statement, string Measure, double Limit)
{
    public const string Tolerance = "toleratedFailures";

    /// <summary>Null, as is <see cref="IsMet"/>, if it cannot be judged.</summary>
    public double? Value { get; init; }

    public bool? IsMet { get; init; }

    /// <summary>Why it cannot be judged, or how it was.</summary>
    public string? Note { get; init; }

    /// <summary>The failures to spare. For any other figure, the limit divided by it: below 1 the limit is missed.</summary>
    public double? Margin =>
        Value switch
        {
            null => null,
            _ when Measure == Tolerance => Value - Limit,
            0 => double.PositiveInfinity,
            _ => Limit / Value,
        };

    public string Outcome =>
        IsMet switch
        {
            true => "met",
            false => "missed",
            null => "not judged",
        };
}

/// <summary>Judges a model's requirements as the build does, but on the report's own data.</summary>
internal sealed class Requirements
{
    private readonly AuditedModel _audited;
    private readonly CompiledModel _model;
    private readonly StoredRequirement _required;
    private readonly CancellationToken _cancellation;

    private Requirements(AuditedModel audited, StoredRequirement required, CancellationToken cancellation)
    {
        _audited = audited;
        _model = audited.Model;
        _required = required;
        _cancellation = cancellation;
    }

    /// <summary>A level below all states is met by each of them.</summary>
    private SystemLevel Level =>
        _required.Level is { } level ? Math.Max(level, _model.Structure.Values[0]) : default(SystemLevel);

    private string AtLevel =>
        _required.Level is { } level ? $" at level {_model.Description.SystemStateName(level)}" : "";

    /// <exception cref="InvalidOperationException">The model's requirements are not known.</exception>
    public static List<Verdict> Of(AuditedModel audited, CancellationToken cancellation)
    {
        var provenance = audited.Provenance
            ?? throw new InvalidOperationException(
                "Whether this model has requirements is not known: the release that generated it kept no record of them. "
                    + "Rebuild it with Reliability.Generators 0.2.0 or later."
            );

        // Those of a model are about its structure, and not about its sequences.
        var own = audited.Model.Source is null ? provenance.Requirements : [];
        return [.. own.SelectMany(required => new Requirements(audited, required, cancellation).Judge())];
    }

    private IEnumerable<Verdict> Judge()
    {
        var limit = _required.Limit;
        var shown = Text.Exact(limit);
        switch (_required.Measure)
        {
            case RequiredMeasure.Availability:
                yield return Try(
                    new($"Availability of at least {shown}{AtLevel}", "unavailability", 1 - limit),
                    Availability
                );
                if (HasTeeth())
                {
                    var mean = $"Mean availability over the mission of at least {shown}{AtLevel}";
                    yield return Try(new(mean, "averageUnavailability", 1 - limit), verdict =>
                        Mean(verdict, Allowed())
                    );
                }

                break;
            case RequiredMeasure.PfdAverage:
                yield return Try(new($"PFDavg of at most {shown}{AtLevel}", "averageUnavailability", limit), verdict =>
                    Mean(verdict, limit)
                );
                break;
            case RequiredMeasure.Pfh:
                yield return Try(new($"PFH of at most {shown}{AtLevel}", "pfh", limit), verdict =>
                    Mean(verdict, limit)
                );
                break;
            default:
                var isIndependent = _required.Measure == RequiredMeasure.ToleratedIndependentFailures;
                var failures = Text.Count((int)limit, isIndependent ? "independent failure" : "failure");
                yield return Try(new($"Tolerates {failures}{AtLevel}", Verdict.Tolerance, limit), Tolerance);
                break;
        }
    }

    private Verdict Try(Verdict open, Func<Verdict, Verdict> judge)
    {
        _cancellation.ThrowIfCancellationRequested();
        if (_required.Level > _model.Structure.Values[^1])
        {
            return open with { IsMet = false, Note = "The system never reaches this level." };
        }

        try
        {
            var verdict = judge(open);
            return _model.IsBounded
                ? verdict with
                {
                    Note = $"Judged on the worse bound. {verdict.Note}".TrimEnd(),
                }
                : verdict;
        }
        catch (InvalidOperationException refusal)
        {
            return open with { Note = refusal.Message };
        }
    }

    /// <summary>Each probability that was written near 1 may be off by a rounding, and move the result by no more than that.</summary>
    private double Allowed()
    {
        var written = _model.Data.Laws.Count(law => law.Probabilities is [> 0 and var down, var up] && down == 1 - up);
        return RequirementRules.AllowedUnavailability(_required.Limit, written * RequirementRules.LiteralRounding);
    }

    private Verdict Availability(Verdict open)
    {
        var down = _model.UnavailabilityBounds(_audited.Given, Level).Upper;
        var up = _model.IsBounded ? 1 - down : _model.Availability(_audited.Given, Level);
        return open with
        {
            Value = down,
            IsMet = RequirementRules.MeetsAvailability(up, down, _required.Limit, Allowed()),
        };
    }

    /// <summary>The mission may end just after a test, when the system is at its best, so the instant alone says little.</summary>
    private bool HasTeeth()
    {
        if (_model.MissionTime is null || _required.Level > _model.Structure.Values[^1])
        {
            return false;
        }

        var structure = _model.Joint?.Structure ?? _model.Structure;
        var view = _model.IsBounded ? structure : structure.Unspliced(_model.LevelIndex(Level));
        var shape = new CurveShape(
            _model.Data,
            [.. _audited.Variables.Where(view.IsRelevant)],
            _model.Joint is not null
        );
        return shape.HasTests || shape.Recurrences.Length > 0;
    }

    private Verdict Mean(Verdict open, double allowed)
    {
        var end = _model.MissionTime ?? throw new InvalidOperationException("A mean needs a mission time.");
        var (model, level) = open.Measure == "pfh" ? (_model, Level) : WorseEnd();
        var mean =
            open.Measure == "pfh"
                ? model.AverageFailureFrequency(0, end, level)
                : model.AverageUnavailability(0, end, level);
        if (_audited.IsWhatIf)
        {
            throw new InvalidOperationException(
                $"A mean over time cannot follow the probabilities of a what-if. With the model's own data it is {Text.Number(mean)}."
            );
        }

        return open with
        {
            Value = mean,
            IsMet = RequirementRules.MeetsMean(mean, allowed),
        };
    }

    private Verdict Tolerance(Verdict open)
    {
        _model.RequireCompiledLogic();
        if (_model.Structure.Folded.Count > 0)
        {
            throw new InvalidOperationException(
                "Events were folded into constants, so their failures cannot be counted."
            );
        }

        var variables = _model.Description.Variables;
        bool IsLeftOut(int variable) =>
            _required.Measure == RequiredMeasure.ToleratedIndependentFailures
            && variables[variable].Role == VariableRole.CommonCause;
        var (model, level) = WorseEnd();
        var view = model.Structure.Unspliced(model.LevelIndex(level));
        if (FaultTolerance.SmallestCut(view, _model.IsCondition, _cancellation, IsLeftOut) is not var (failed, _))
        {
            return open with { Value = double.PositiveInfinity, IsMet = true };
        }

        var names = Text.List([.. failed.Select(failure => _audited.NameOf(failure.Variable))], int.MaxValue);
        var cut = failed.Count == 0 ? "It can be down with nothing failed." : $"A smallest cut set is {names}.";
        var whatIf = _audited.IsWhatIf ? " The count starts with everything working, whatever the what-if says." : "";
        return open with { Value = failed.Count - 1, IsMet = failed.Count > open.Limit, Note = cut + whatIf };
    }

    /// <summary>The model itself or, if it has only bounds, a two-state model that fails whenever it is below the level.</summary>
    private (CompiledModel Model, SystemLevel Level) WorseEnd()
    {
        if (_model.Structure.Bounds is not { } bounds)
        {
            return (_model, Level);
        }

        if (_model.Joint is not null)
        {
            throw new InvalidOperationException("The model has only bounds, and dependent components.");
        }

        var pessimistic = bounds.At(_model.Description, _required.Level).Pessimistic;
        var twoState = _model.Description with { StructureType = StateType.Boolean, WorkingLevel = null };
        return (new(new(pessimistic, twoState, _model.Data), _model.Lifetimes), default);
    }
}
