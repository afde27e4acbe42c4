using System.Numerics;

namespace Reliability.Reports.Results;

/// <summary>Runs every analysis that a report shows.</summary>
internal sealed class Analyst(CompiledModel model, ReportOptions options, CancellationToken cancellation)
{
    /// <summary>Exact Fussell-Vesely importance builds a diagram for each component, which past this size takes longer than all the rest.</summary>
    private const int MostFussellVeselyNodes = 2_000;

    /// <summary>The nodes that the default trials may visit in all.</summary>
    private const double SamplingSteps = 2e9;

    private readonly ProbabilitySet? _p = options.Probabilities;
    private readonly SystemLevel _level = options.Level;

    public Findings Run()
    {
        var level = LowestWorkingState();
        var known = _p ?? model.CreateProbabilities();
        var states = States();
        var curves = Try(() => new CurveTracer(model, _level).Trace(options.Horizon));
        return new(
            model,
            options,
            level,
            [
                .. model
                    .Components.Concat(model.Conditions)
                    .Select(component => Outcome.Of(() => known.Get(component.Index).ToArray()).Value),
            ],
            [.. Summary(hasLifetimes: curves.Reason != CurveTracer.Timeless)],
            states,
            curves,
            Try(Importance),
            Try(CutSets),
            Try(Uncertainty)
        );
    }

    private Outcome<T> Try<T>(Func<T> analysis)
    {
        cancellation.ThrowIfCancellationRequested();
        return Outcome.Of(analysis);
    }

    private int LowestWorkingState()
    {
        // This refuses a level that the model does not have.
        model.StateFrequency(_level);
        return _level.Value is { } value
            ? model.States.First(state => state >= value)
            : model.States[Math.Min(1, model.States.Count - 1)];
    }

    private IEnumerable<Measure> Summary(bool hasLifetimes)
    {
        // With fixed probabilities alone the integral of the reliability is infinite, which would read as a promise.
        Outcome<double> InTime(Func<double> measure) => hasLifetimes ? Try(measure) : new(0, CurveTracer.Timeless);
        var unavailability = Try(() => model.Unavailability(_p, _level));
        yield return new(
            "availability",
            "Availability",
            Try(() => model.Availability(_p, _level)),
            Complement: unavailability.Value
        );
        yield return new(
            "unavailability",
            model.IsFaultTree ? "Top event probability" : "Unavailability",
            unavailability
        );
        if (model.States.Count > 2)
        {
            yield return new("expectedPerformance", "Expected performance", Try(() => model.ExpectedPerformance(_p)));
        }

        if (model.MissionTime is { } mission && model.IsCoherent)
        {
            var complement = InTime(() => model.UnreliabilityAt(mission, _level));
            yield return new(
                "missionReliability",
                "Mission reliability",
                InTime(() => model.ReliabilityAt(mission, _level)),
                Complement: complement.Value
            );
        }

        yield return new("mttf", "MTTF without repair", InTime(() => model.Mttf(_level)), Quantity.Time);
        yield return new(
            "failureFrequency",
            "Failure frequency",
            InTime(() => model.FailureFrequency(_level)),
            Quantity.Rate
        );
        yield return new("meanDownTime", "Mean down time", InTime(() => model.MeanDownTime(_level)), Quantity.Time);
        yield return new(
            "toleratedFailures",
            "Failures tolerated",
            Try<double>(() =>
                model.CreateLiveState().FewestFailures(level: _level) switch
                {
                    null => double.PositiveInfinity,
                    0 => throw new InvalidOperationException(
                        "The system can be down with every component in its best state."
                    ),
                    { } fewest => fewest - 1,
                }
            )
        );
    }

    private Partial<StateRow> States()
    {
        var (count, frequencies) = (model.States.Count, model.StateFrequencies());
        var (exact, gap) = Try(() =>
        {
            var results = new double[count];
            model.StateProbabilities(_p, results);
            return results;
        });

        // Both tails are sums, so a small one keeps its digits.
        var (below, atLeast) = (new double[count + 1], new double[count + 1]);
        for (var state = 0; exact is not null && state < count; state++)
        {
            below[state + 1] = below[state] + exact[state];
            atLeast[count - 1 - state] = Math.Min(1, atLeast[count - state] + exact[count - 1 - state]);
        }

        return new(
            [
                .. model.States.Select(
                    (value, state) =>
                        new StateRow(
                            value,
                            model.StateName(value),
                            frequencies[state],
                            exact?[state],
                            exact is null ? null : atLeast[state],
                            exact is null ? null : below[state]
                        )
                ),
            ],
            gap
        );
    }

    private Partial<ImportanceRow> Importance()
    {
        var structural = model.StructuralImportance(_level);
        var (rows, gap) = Try(() => model.Importance(_p, _level));
        var (fussellVesely, otherGap) =
            rows is null ? default
            : model.IsCoherent && model.NodeCount > MostFussellVeselyNodes
                ? new(
                    null,
                    $"Fussell-Vesely importance is left out above {Text.Count(MostFussellVeselyNodes, "node")}, where it is slow. Model.FussellVesely() computes it."
                )
            : Try(() => model.FussellVesely(_p, _level));
        var steps = model.Components.SelectMany(
            component => Enumerable.Range(1, component.States - 1),
            (component, state) => (component, state)
        );
        return new(
            [
                .. steps.Select(
                    (step, row) =>
                        new ImportanceRow(step.component, step.state, structural[row], rows?[row], fussellVesely?[row])
                ),
            ],
            gap ?? otherGap
        );
    }

    private CutSets CutSets()
    {
        var family = model.IsCoherent ? model.MinimalCutSets(_level) : model.PrimeImplicants(_level);
        var (leading, gap) = Try(() =>
            family
                .MostProbableFirst(_p)
                .Take(options.MaxRows)
                .Select(set => (set, (double?)set.Probability(_p)))
                .ToList()
        );
        return new(
            family.Count,
            [.. family.CountByOrder.Index().Where(order => order.Item > BigInteger.Zero)],
            new(leading ?? [.. family.Take(options.MaxRows).Select(set => (set, (double?)null))], gap)
        );
    }

    private Spread Uncertainty()
    {
        var trials = options.Trials ?? (1_000 * (int)Math.Clamp(SamplingSteps / 1_000 / (model.NodeCount + 1), 1, 10));
        return new(
            model.Uncertainty(
                new()
                {
                    Trials = trials,
                    Seed = options.Seed,
                    Level = _level,
                },
                null,
                cancellation
            ),
            options.Seed
        );
    }
}
