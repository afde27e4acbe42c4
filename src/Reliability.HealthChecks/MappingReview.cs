using static System.FormattableString;

namespace Reliability.HealthChecks;

/// <summary>Finds at start-up all that would make a model's health check wrong or useless.</summary>
internal sealed class MappingReview(ModelRegistration registration, CheckCatalog catalog)
{
    /// <summary>The longest wait that a timer takes.</summary>
    private static readonly TimeSpan LongestTimeout = TimeSpan.FromDays(49);

    private readonly CompiledModel _model = registration.Model;
    private readonly ModelHealthOptions _options = registration.Options;
    private readonly List<Source> _sources = [.. registration.Sources(catalog)];
    private readonly List<string> _faults = [];

    /// <exception cref="InvalidOperationException">Something is wrong. The message has a line for each fault.</exception>
    public void Run()
    {
        ReviewSources();
        ReviewCoverage();
        ReviewBounds();
        if (_faults.Count == 0)
        {
            Try(ReviewDesign);
        }

        if (_faults.Count > 0)
        {
            throw new InvalidOperationException(
                $"The health check '{registration.Name}' of the model {_model.Name} is set up wrongly:\n- {string.Join("\n- ", _faults)}"
            );
        }
    }

    private static bool Covers(string name, ComponentInfo component) =>
        component.Name.StartsWith(name, StringComparison.Ordinal)
        && (component.Name.Length == name.Length || component.Name[name.Length] is '.' or '[');

    private void ReviewSources()
    {
        foreach (var source in _sources)
        {
            Try(() =>
                Require(
                    !registration.IsCondition(_model.Component(source.Component))
                        || source is not { Check: not null, StateOf: null },
                    $"'{source.Component}' is a condition, which is neither healthy nor failed. Give Map a function that tells its state, or use Observe."
                )
            );
            if (source.Check is { } check)
            {
                var count = catalog.Checks[check].Count();
                if (count == 0)
                {
                    _faults.Add(
                        $"'{source.Component}' is mapped to the check '{check}', which is not registered. There are {Wording.List(catalog.Checks.Select(group => group.Key))}."
                    );
                }

                Require(
                    count <= 1,
                    $"'{source.Component}' is mapped to the check '{check}', but several have that name. Rename them."
                );
                Require(
                    !catalog.LeadsTo(check, registration),
                    $"'{source.Component}' is mapped to the check '{check}', which would run '{registration.Name}' itself. Map it to a check of its own."
                );
            }
        }

        _faults.AddRange(
            _sources
                .CountBy(source => source.Component)
                .Where(uses => uses.Value > 1)
                .Select(uses => $"'{uses.Key}' is mapped more than once. Keep one mapping.")
        );
        _options.Ages.ForEach(age => Try(() => _model.Component(age.Component)));
    }

    // A forgotten component would count as working for ever.
    private void ReviewCoverage()
    {
        var mapped = _sources.Select(source => source.Component).ToHashSet();
        var all = _model.Components.Concat(_model.Conditions).ToList();
        foreach (var name in _options.UnobservedNames)
        {
            Require(!mapped.Contains(name), $"'{name}' is both mapped and left unobserved. Keep one of the two.");
            if (name is null || !all.Exists(component => Covers(name, component)))
            {
                Try(() => _model.Component(name!));
            }
        }

        var forgotten = all.FindAll(component =>
            component.IsRelevant
            && !mapped.Contains(component.Name)
            && !_options.UnobservedNames.Exists(name => name is not null && Covers(name, component))
        );
        Require(
            forgotten.Count == 0,
            $"Nothing observes {Wording.List(forgotten)}. Call Map, Observe or LeaveUnobserved for each."
        );
    }

    private void ReviewBounds()
    {
        Require(
            _options.Timeout > TimeSpan.Zero && _options.Timeout <= LongestTimeout,
            "Timeout must be above zero and at most 49 days."
        );
        Require(_options.ToleratedFailures is null or >= 0, "ToleratedFailures must be 0 or more.");
        Require(
            _options.Horizon is null or (>= 0 and < double.PositiveInfinity),
            "Horizon must be finite, and 0 or more."
        );
        Require(
            _options.MaxFailureProbability is null or (>= 0 and <= 1),
            "MaxFailureProbability must be from 0 to 1."
        );
        Require(
            _options.MaxFailureProbability is null || _options.Horizon is not null,
            "MaxFailureProbability needs a Horizon: the time within which the system must not fail."
        );
    }

    /// <summary>Asks of a perfect system what each probe will ask, so that missing data and a bound that can never be met show now.</summary>
    private void ReviewDesign()
    {
        var live = _model.CreateLiveState(_options.Probabilities);
        var observed = _sources.ConvertAll(source => _model.Component(source.Component));
        observed.ForEach(component => live.Set(component.Index, component.States - 1));
        _options.Ages.ForEach(age => live.SetAge(age.Component, 0));
        var fewest = live.FewestFailures(level: _options.Level);
        if (_options.Horizon is { } horizon)
        {
            live.FailureProbability(horizon, _options.Level);
        }

        // Otherwise there may be a better case than this one.
        if (_model.IsCoherent && !observed.Exists(registration.IsCondition))
        {
            Require(
                fewest != 0,
                "The system is below its level even with every component at its best."
                    + (
                        _model.Conditions.Count > 0
                            ? $" An unobserved condition counts at its most adverse: observe {Wording.List(_model.Conditions)}."
                            : ""
                    )
            );
            Require(
                !(fewest > 0 && fewest <= _options.ToleratedFailures),
                Invariant(
                    $"ToleratedFailures is {_options.ToleratedFailures}, but the design tolerates only {fewest - 1}, so it would never be healthy."
                )
            );
        }
    }

    private void Require(bool holds, string fault)
    {
        if (!holds)
        {
            _faults.Add(fault);
        }
    }

    private void Try(Action action)
    {
        try
        {
            action();
        }
        catch (Exception exception) when (exception is ArgumentException or InvalidOperationException)
        {
            _faults.Add(exception.Message);
        }
    }
}
