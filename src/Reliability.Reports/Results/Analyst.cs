using System.Numerics;

namespace Reliability.Reports.Results;

/// <summary>Runs every analysis that a report shows.</summary>
internal sealed class Analyst(CompiledModel model, ReportOptions options, CancellationToken cancellation)
{
    /// <summary>
    /// Exact Fussell-Vesely importance builds a diagram for each component, which past this size takes longer than all the rest.
    /// </summary>
    private const int MostFussellVeselyNodes = 2_000;

    /// <summary>The nodes that the default trials may visit in all. It trades the time a report takes against sampling error.</summary>
    private const double SamplingSteps = 2e9;

    /// <summary>The default number of trials is a whole number of rounds, at least one.</summary>
    private const int TrialsInRound = 1_000;
    private const int MostRounds = 10;

    private const string NotAsked = "It was not asked for.";

    private readonly ProbabilitySet? _probabilities = options.Probabilities;
    private readonly SystemLevel _level = options.Level;

    public ReportContent Run()
    {
        if (model.IsEventTree)
        {
            return OfSequencesAlone();
        }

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
    private ReportContent OfSequencesAlone()
    {
        var own = options with { Sections = options.Sections & ReportSections.Sequences };
        return new(
            model,
            own,
            Level: 0,
            ComponentProbabilities(),
            [],
            new([], NotAsked),
            default,
            default,
            default,
            default
        )
        {
            Sequences = Sequences(),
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

    private IEnumerable<Measure> Summary(bool hasLifetimes)
    {
        // With fixed probabilities alone the integral of the reliability is infinite, which would read as a promise.
        Attempt<double> InTime(Func<double> measure) => hasLifetimes ? Try(measure) : new(0, CurveTracer.Timeless);
        var unavailability = Try(() => model.Unavailability(_probabilities, _level));
        yield return new(
            "availability",
            "Availability",
            Try(() => model.Availability(_probabilities, _level)),
            Complement: unavailability.Value
        );
        yield return new(
            "unavailability",
            model.IsFaultTree ? "Top event probability" : "Unavailability",
            unavailability
        );

        // Between periodic tests the unavailability is a sawtooth, and the mission may end at the foot of a tooth.
        if (hasLifetimes && model.MissionTime is { } end and > 0 && Try(model.TestSchedules).Value is { Count: > 0 })
        {
            yield return new(
                "averageUnavailability",
                "Average unavailability (PFDavg)",
                Try(() => model.AverageUnavailability(0, end, _level))
            );
        }

        if (model.States.Count > 2)
        {
            yield return new(
                "expectedPerformance",
                "Expected performance",
                Try(() => model.ExpectedPerformance(_probabilities))
            );
        }

        if (model.MissionTime is { } mission && model.IsCoherent)
        {
            yield return new(
                "missionReliabilityWithRepair",
                "Mission reliability",
                InTime(() => model.ReliabilityWithRepairAt(mission, _level)),
                Complement: InTime(() => model.UnreliabilityWithRepairBoundsAt(mission, _level).Upper).Value,
                Counterpart: "missionReliability"
            );
            yield return new(
                "missionReliability",
                "Mission reliability without repair",
                InTime(() => model.ReliabilityAt(mission, _level)),
                Complement: InTime(() => model.UnreliabilityAt(mission, _level)).Value,
                IgnoresRepair: true
            );
        }

        yield return new(
            "mttfWithRepair",
            "MTTF with repair",
            InTime(() => model.MttfWithRepair(_level)),
            Quantity.Time,
            Counterpart: "mttf"
        );
        yield return new(
            "mttf",
            "MTTF without repair",
            InTime(() => model.Mttf(_level)),
            Quantity.Time,
            IgnoresRepair: true
        );
        yield return new(
            "failureFrequency",
            "Failure frequency",
            InTime(() => model.FailureFrequency(_level)),
            Quantity.Rate
        );
        yield return new("meanDownTime", "Mean down time", InTime(() => model.MeanDownTime(_level)), Quantity.Time);
        yield return new("toleratedFailures", "Failures tolerated", Try(ToleratedFailures));
    }

    private double ToleratedFailures() =>
        model.CreateLiveState().FewestFailures(level: _level) switch
        {
            null => double.PositiveInfinity,
            0 => throw new InvalidOperationException("The system can be down with every component in its best state."),
            { } fewest => fewest - 1,
        };

    private ResultRows<StateRow> States()
    {
        var count = model.States.Count;
        var frequencies = model.StateFrequencies();
        var (probabilities, gap) = Try(() =>
        {
            var results = new double[count];
            model.StateProbabilities(_probabilities, results);
            return results;
        });

        var below = probabilities is null ? null : SumsBelow(probabilities);
        var atLeast = probabilities is null ? null : SumsAtLeast(probabilities);
        StateRow Row(int value, int state) =>
            new(
                value,
                model.StateName(value),
                frequencies[state],
                probabilities?[state],
                atLeast?[state],
                below?[state]
            );
        return new([.. model.States.Select(Row)], gap);
    }

    /// <summary>Each tail is a sum of its own, never one minus the other, so that a small one keeps its digits.</summary>
    private static double[] SumsBelow(double[] probabilities)
    {
        var sums = new double[probabilities.Length + 1];
        for (var state = 0; state < probabilities.Length; state++)
        {
            sums[state + 1] = sums[state] + probabilities[state];
        }

        return sums;
    }

    private static double[] SumsAtLeast(double[] probabilities)
    {
        var sums = new double[probabilities.Length + 1];
        for (var state = probabilities.Length - 1; state >= 0; state--)
        {
            // Rounding can take the sum just past 1.
            sums[state] = Math.Min(1, sums[state + 1] + probabilities[state]);
        }

        return sums;
    }

    private ResultRows<ImportanceRow> Importance()
    {
        var structural = model.StructuralImportance(_level);
        var (probabilistic, gap) = Try(() => model.Importance(_probabilities, _level));

        // Fussell-Vesely importance needs the same data, so it is not tried if they are missing.
        var (fussellVesely, fussellVeselyGap) = probabilistic is null ? default : FussellVesely();

        // All three have a row for each state of each component but its worst, in this order.
        var rows = new List<ImportanceRow>();
        foreach (var component in model.Components)
        {
            for (var state = 1; state < component.States; state++)
            {
                var row = rows.Count;
                rows.Add(new(component, state, structural[row], probabilistic?[row], fussellVesely?[row]));
            }
        }

        return new(rows, gap ?? fussellVeselyGap);
    }

    private Attempt<IReadOnlyList<double>> FussellVesely()
    {
        // For a noncoherent model the runtime refuses, and its reason is the better one to show.
        if (model.IsCoherent && model.NodeCount > MostFussellVeselyNodes)
        {
            var limit = Text.Count(MostFussellVeselyNodes, "node");
            return new(
                null,
                $"Fussell-Vesely importance is left out above {limit}, where it is slow. Model.FussellVesely() computes it."
            );
        }

        return Try<IReadOnlyList<double>>(() => model.FussellVesely(_probabilities, _level));
    }

    private CutSets CutSets() =>
        Leading(model.IsCoherent ? model.MinimalCutSets(_level) : model.PrimeImplicants(_level));

    /// <summary>Null unless they are asked for and the model is a fault tree whose prime implicants hold successes.</summary>
    private Attempt<CutSets>? CutSetsWithoutSuccesses() =>
        model.IsFaultTree && Starts(ReportSections.CutSets) && !model.IsCoherent
            ? Try(() => Leading(model.CutSetsWithoutSuccesses(_level)))
            : null;

    private CutSets Leading(MinimalSetFamily family)
    {
        var maxOrder = options.MaxOrder ?? int.MaxValue;
        var isLimited = options.MaxOrder is not null || options.MinProbability is not null;

        // Any least probability above 0 has the sets come most probable first.
        var minProbability = Math.Max(options.MinProbability ?? 0, double.Epsilon);
        IEnumerable<MinimalSet> Likeliest() =>
            isLimited
                ? family.Within(maxOrder, minProbability, _probabilities)
                : family.MostProbableFirst(_probabilities);
        var (leading, gap) = Try(() =>
            Likeliest().Take(options.MaxRows).Select(set => (set, (double?)set.Probability(_probabilities))).ToList()
        );
        var byOrder = family.CountByOrder.Index().Where(order => order.Item > BigInteger.Zero).ToList();

        // Without probabilities, the smallest sets lead.
        leading ??= [.. family.Within(maxOrder).Take(options.MaxRows).Select(set => (set, (double?)null))];
        return new(family.Count, byOrder, new(leading, gap))
        {
            MaxOrder = options.MaxOrder,
            MinProbability = gap is null ? options.MinProbability : null,
        };
    }

    /// <summary>A row for each value of a block, but for one that is true or false only a row for true.</summary>
    private IReadOnlyList<BlockRow> Blocks()
    {
        var rows = new List<BlockRow>();
        foreach (var block in model.BlockProbabilities(_probabilities))
        {
            if (block.ByValue.Keys.All(value => value is 0 or 1))
            {
                rows.Add(new(block.Block, Value: null, block.True, block.False));
                continue;
            }

            foreach (var (value, probability) in block.ByValue)
            {
                var others = block.ByValue.Where(other => other.Key != value).Sum(other => other.Value);
                rows.Add(new(block.Block, value, probability, others));
            }
        }

        return rows;
    }

    private Spread Uncertainty()
    {
        var result = model.Uncertainty(
            new()
            {
                Trials = options.Trials ?? DefaultTrials(),
                Seed = options.Seed,
                Level = _level,
            },
            null,
            cancellation
        );
        return new(result, options.Seed);
    }

    private int DefaultTrials()
    {
        var affordableRounds = SamplingSteps / TrialsInRound / (model.NodeCount + 1);
        return TrialsInRound * (int)Math.Clamp(affordableRounds, 1, MostRounds);
    }
}
