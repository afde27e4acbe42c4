using System.Numerics;
using Reliability.Testing;

namespace Reliability.Tests.RunTime;

/// <summary>What every analysis of a model gives, or that it refuses, for comparing two models that should be the same.</summary>
internal sealed class Results
{
    private const double Time = 0.7;
    private const int Trials = 40;

    /// <summary>Past this only the analyses that cost one pass are run.</summary>
    private const int MostNodes = 2_000;

    private readonly Dictionary<string, double[]?> _figures = [];
    private readonly CompiledModel _model;
    private readonly Func<string, string?> _keyOf;

    /// <param name="model">The model.</param>
    /// <param name="keyOf">What a component is compared under, where names may differ; null to leave it out.</param>
    public Results(CompiledModel model, Func<string, string?>? keyOf = null)
    {
        _model = model;
        _keyOf = keyOf ?? (name => name);
        Add("states", () => [.. model.States, model.LowestWorkingState, model.IsUncertain ? 1 : 0]);
        Add("declared", () => [model.Availability(), model.Unavailability(), model.ExpectedPerformance()]);
        Add("at a time", () => [model.AvailabilityAt(Time), model.UnavailabilityAt(Time)]);
        Add("reliability", () => [model.ReliabilityAt(Time), model.UnreliabilityAt(Time)]);
        Add("samples", () => [
                .. model
                    .Uncertainty(
                        new()
                        {
                            Trials = Trials,
                            Seed = 1,
                            MaxThreads = 1,
                        }
                    )
                    .Samples,
            ]);
        if (model.NodeCount > MostNodes)
        {
            return;
        }

        AddLife();
        foreach (var level in model.States.Skip(1).Take(3))
        {
            AddLevel(level);
        }

        AddLive();
    }

    /// <summary>The analyses that gave figures.</summary>
    public IEnumerable<string> Answered => _figures.Where(entry => entry.Value is not null).Select(entry => entry.Key);

    public void AssertSameAs(Results actual, string context)
    {
        var missing = _figures
            .Keys.Except(actual._figures.Keys)
            .Concat(actual._figures.Keys.Except(_figures.Keys))
            .ToList();
        Assert.True(missing.Count == 0, $"Only one has: {string.Join("; ", missing.Take(8))}. {context}");
        foreach (var (key, expected) in _figures)
        {
            var other = actual._figures[key];
            Assert.True(
                expected?.Length == other?.Length,
                $"Only one refuses '{key}', or its length differs. {context}"
            );
            foreach (
                var (one, another) in (expected ?? []).Zip(other ?? []).Where(pair => !pair.First.Equals(pair.Second))
            )
            {
                Near.Equal(one, another, 1e-9, $"In '{key}'. {context}");
            }
        }
    }

    /// <summary>For a model and its export, which changes all but the letters and digits of a name, and renames a group's events.</summary>
    public static Results OfExport(CompiledModel model) =>
        new(model, name => IsCommonCause(name) ? null : string.Concat(name.Where(char.IsLetterOrDigit)).TrimStart('N'));

    private static bool IsCommonCause(string name) =>
        name.Contains(", ") || name.EndsWith("[all copies]", StringComparison.Ordinal);

    private static double[] Counts(IEnumerable<BigInteger> counts) => [.. counts.Select(count => (double)count)];

    private bool IsCompared(ComponentInfo component) => component.IsRelevant && _keyOf(component.Name) is not null;

    private void AddLife()
    {
        var model = _model;
        Add("density", () => [model.FailureDensityAt(Time), model.HazardRateAt(Time)]);
        Add("mttf", () => [model.Mttf()]);
        Add("frequency", () => [model.FailureFrequency(), model.Mtbf(), model.MeanDownTime()]);
        Add("frequency at a time", () => [model.FailureFrequencyAt(Time)]);
        Add("mean unavailability", () => [model.AverageUnavailability(0, Time)]);
        Add("mean frequency", () => [model.AverageFailureFrequency(0, Time)]);
        Add("spurious trips", () => [model.SpuriousTripRate()]);
        if (model.Components.Count(component => component.IsRelevant) <= 8)
        {
            Add("with repair", () => [model.UnreliabilityWithRepairAt(Time)]);
            Add("mttf with repair", () => [model.MttfWithRepair()]);
        }
    }

    private void AddLevel(int level)
    {
        var model = _model;
        Add($"availability at {level}", () => [model.Availability(level: level), model.Unavailability(level: level)]);
        Add($"cut sets at {level}", () => Counts(model.MinimalCutSets(level).CountByOrder));
        Add($"prime implicants at {level}", () => Counts(model.PrimeImplicants(level).CountByOrder));
        Add($"Fussell-Vesely at {level}", () => [model.FussellVesely(level: level).Sum()]);
        Add($"path sets at {level}", () => Counts(model.MinimalPathSets(level).CountByOrder));
        Add($"likeliest cut set at {level}", () =>
            [.. model.MinimalCutSets(level).MostProbableFirst().Take(1).Select(set => set.Probability())]
        );
        Add($"importance at {level}", () =>
        {
            foreach (var measure in model.Importance(level: level).Where(measure => IsCompared(measure.Component)))
            {
                _figures[$"importance of {_keyOf(measure.Name)} in {measure.State} at {level}"] =
                [
                    measure.Birnbaum,
                    measure.Criticality,
                    measure.Raw,
                    measure.Structural,
                ];
            }

            return [];
        });
    }

    /// <summary>With one component seen failed and one seen working, which is evidence about their common causes too.</summary>
    private void AddLive() => Add("live", () =>
        {
            var live = _model.CreateLiveState();
            var members = _model.Components.Where(component => IsCompared(component) && !IsCommonCause(component.Name));
            var seen = members.OrderBy(component => _keyOf(component.Name), StringComparer.Ordinal).Take(2);
            foreach (var (state, component) in seen.Index())
            {
                live.Set(component.Name, state);
            }

            return [live.FailureProbability(Time), live.FewestFailures() ?? -1];
        });

    private void Add(string analysis, Func<double[]> figures)
    {
        try
        {
            _figures[analysis] = figures();
        }
        catch (InvalidOperationException)
        {
            _figures[analysis] = null;
        }
    }
}
