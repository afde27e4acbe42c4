using Reliability.Reports.Audit;

namespace Reliability.Reports.Results;

/// <summary>Runs every analysis that a report shows.</summary>
internal sealed partial class Analyst(CompiledModel model, ReportOptions options, CancellationToken cancellation)
{
    private const string NotAsked = "It was not asked for.";

    private readonly ProbabilitySet? _probabilities = options.Probabilities;
    private readonly SystemLevel _level = options.Level;

    /// <summary>Made when a section first needs it, so that a summary alone never reads the names of the numbers.</summary>
    private AuditedModel Audited => field ??= new(model, options);

    public ReportContent Run()
    {
        var content = model switch
        {
            { IsEventTree: true } => OfSequencesAlone(),
            { IsBounded: true } => OfBoundsAlone(),
            _ => OfExactModel(),
        };
        content = WithAudit(content);
        if (!content.HasExactSystem)
        {
            return content;
        }

        return content with
        {
            Safety = options.Sections.HasFlag(ReportSections.Safety) ? Safety(content) : [],
            Sensitivity = Starts(ReportSections.Sensitivity) ? Try(() => Sensitivity(content)) : null,
        };
    }

    private ReportContent OfExactModel()
    {
        var level = LowestWorkingState();
        var states = Starts(ReportSections.States) ? States() : new([], NotAsked);
        var tracer = new CurveTracer(model, _level);
        var curves = Section(ReportSections.Time, () => tracer.Trace(options.Horizon));

        // The summary has to know whether anything depends on time, which takes far less than the curves.
        var whyNoCurves = curves.Reason == NotAsked ? Try(tracer.FirstChange).Reason : curves.Reason;
        var hasLifetimes = whyNoCurves != CurveTracer.Timeless;
        List<Measure> summary = Starts(ReportSections.Summary) ? [.. Summary(hasLifetimes)] : [];
        var importance = Section(ReportSections.Importance, Importance);
        var cutSets = Section(ReportContent.SetsOf(model), CutSets);
        var uncertainty = Section(ReportSections.Uncertainty, Uncertainty);
        return new(
            model,
            options,
            level,
            ComponentProbabilities(),
            summary,
            states,
            curves,
            importance,
            cutSets,
            uncertainty
        )
        {
            IsTimed = whyNoCurves is null,
            Sequences = Sequences(),
            CutSetsWithoutSuccesses = CutSetsWithoutSuccesses(),
            Blocks = model.HasBlockProbabilities && Starts(ReportSections.Blocks) ? Try(Blocks) : null,
        };
    }

    /// <summary>Every other section needs a system that works or fails.</summary>
    private ReportContent OfSequencesAlone() =>
        Only(ReportSections.Sequences, level: 0) with
        {
            Sequences = Sequences(),
        };

    /// <summary>Every other section needs the exact diagram.</summary>
    private ReportContent OfBoundsAlone()
    {
        // This refuses a level that is out of range.
        model.LevelIndex(_level);
        var level = _level.Value ?? model.Description.WorkingLevel ?? model.Structure.Values[0] + 1;
        return Only(ReportSections.Summary | ReportSections.Requirements, level) with
        {
            Summary = Starts(ReportSections.Summary) ? [BoundedUnavailability()] : [],
        };
    }

    /// <summary>A report without results, which may have these sections and those that any model has.</summary>
    private ReportContent Only(ReportSections sections, int level)
    {
        var own = options with { Sections = options.Sections & (sections | ReportSections.OfAnyModel) };
        return new(
            model,
            own,
            level,
            ComponentProbabilities(),
            [],
            new([], NotAsked),
            default,
            default,
            default,
            default
        );
    }

    /// <summary>Adds what a reviewer needs in order to check the results.</summary>
    private ReportContent WithAudit(ReportContent content)
    {
        bool Has(ReportSections section) => content.Has(section) && Starts(section);
        return content with
        {
            Requirements = Has(ReportSections.Requirements) ? Try(() => Requirements.Of(Audited, cancellation)) : null,
            Findings = Has(ReportSections.Findings) ? Findings.Of(Audited, cancellation) : null,
            Assumptions = Has(ReportSections.Assumptions) ? Assumptions.Of(Audited, options.TimeUnit) : null,
            Inputs = Has(ReportSections.Inputs) ? InputList.Of(Audited) : null,
            Identity = content.Has(ReportSections.Inputs) ? Identity.Of(Audited) : null,
        };
    }

    private Attempt<SequenceResults>? Sequences() =>
        (model.IsEventTree || model.Sequences.Count > 0) && Starts(ReportSections.Sequences)
            ? Try(() => SequenceResults.Of(model, _probabilities))
            : null;

    /// <summary>Whether the section is asked for. If so, the caller's progress moves on to it.</summary>
    private bool Starts(ReportSections section)
    {
        if ((options.Sections & section) == 0)
        {
            return false;
        }

        options.OnSection?.Invoke(section);
        return true;
    }

    private Attempt<T> Section<T>(ReportSections section, Func<T> analysis) =>
        Starts(section) ? Try(analysis) : new(default, NotAsked);

    private double[]?[] ComponentProbabilities()
    {
        var known = _probabilities ?? model.CreateProbabilities();
        var all = model.Components.Concat(model.Conditions);
        return [.. all.Select(component => Attempt.Of(() => known.Get(component.Index).ToArray()).Value)];
    }

    private Attempt<T> Try<T>(Func<T> analysis)
    {
        cancellation.ThrowIfCancellationRequested();
        return Attempt.Of(analysis);
    }

    private int LowestWorkingState()
    {
        if (_level.Value is not { } value)
        {
            return model.LowestWorkingState;
        }

        // This refuses a level that the model does not have.
        model.StateFrequency(_level);
        return model.States.First(state => state >= value);
    }
}
