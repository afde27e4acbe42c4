using static System.FormattableString;

namespace Reliability.HealthChecks;

/// <summary>Finds at start-up all that would make a model's health check wrong or useless.</summary>
internal sealed class MappingReview(ModelRegistration registration, CheckCatalog catalog)
{
    /// <summary>The longest wait that a timer takes.</summary>
    private static readonly TimeSpan LongestTimeout = TimeSpan.FromDays(49);

    private readonly CompiledModel _model = registration.Model;
    private readonly ModelHealthOptions _options = registration.Options;
    private readonly List<StateSource> _sources = [.. registration.Sources(catalog)];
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
            var lines = string.Join("\n- ", _faults);
            throw new InvalidOperationException(
                $"The health check '{registration.Name}' of the model {_model.Name} is set up wrongly:\n- {lines}"
            );
        }
    }

    /// <summary>Whether a name is the component's own, or that of an array, subsystem or group that it is part of.</summary>
    private static bool Covers(string name, ComponentInfo component) =>
        component.Name.StartsWith(name, StringComparison.Ordinal)
        && (component.Name.Length == name.Length || component.Name[name.Length] is '.' or '[');

    private static bool IsTimerSpan(TimeSpan? span) =>
        span is null || (span >= TimeSpan.Zero && span <= LongestTimeout);

    private void ReviewSources()
    {
        foreach (var source in _sources)
        {
            Try(() => ReviewComponentOf(source));
            if (source.Check is { } check)
            {
                ReviewCheck(source.Component, check);
            }
        }

        foreach (var (component, mappings) in _sources.CountBy(source => source.Component))
        {
            Require(mappings == 1, $"'{component}' is mapped more than once. Keep one mapping.");
        }

        foreach (var age in _options.Ages)
        {
            RequireComponent(age.Component);
        }
    }

    private void ReviewComponentOf(StateSource source)
    {
        var isCondition = registration.IsCondition(_model.Component(source.Component));
        var takesStateFromStatus = source is { Check: not null, StateOf: null };
        if (isCondition && takesStateFromStatus)
        {
            _faults.Add(
                $"'{source.Component}' is a condition, which is neither healthy nor failed. "
                    + "Give Map a function that tells its state, or use Observe."
            );
        }
    }

    private void ReviewCheck(string component, string check)
    {
        var mapping = $"'{component}' is mapped to the check '{check}'";
        var count = catalog.Checks[check].Count();
        if (count == 0)
        {
            var registered = Wording.List(catalog.Checks.Select(group => group.Key));
            _faults.Add($"{mapping}, which is not registered. There are {registered}.");
        }

        Require(count <= 1, $"{mapping}, but several have that name. Rename them.");
        Require(
            !catalog.LeadsTo(check, registration),
            $"{mapping}, which would run '{registration.Name}' itself. Map it to a check of its own."
        );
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
                RequireComponent(name!);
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
        Require(IsTimerSpan(_options.Delay), "Delay must be from 0 to 49 days.");
        Require(
            IsTimerSpan(_options.Period) && _options.Period != TimeSpan.Zero,
            "Period must be above zero and at most 49 days."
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

    /// <summary>
    /// Asks of a perfect system what each probe will ask, so that missing data and a bound that can never be met show
    /// now.
    /// </summary>
    private void ReviewDesign()
    {
        var live = _model.CreateLiveState(_options.Probabilities);
        var observed = _sources.ConvertAll(source => _model.Component(source.Component));
        foreach (var component in observed)
        {
            live.Set(component.Index, component.States - 1);
        }

        foreach (var age in _options.Ages)
        {
            live.SetAge(age.Component, 0);
        }

        var fewest = registration.FewestFailures(live);
        if (_options.Horizon is { } horizon)
        {
            // This throws if data are missing. Its value is of no interest yet.
            _ = live.FailureProbability(horizon, _options.Level);
        }

        // If a failure can help, or a probe can find a condition in a kinder state, there may be a better case than this one.
        if (_model.IsCoherent && !observed.Exists(registration.IsCondition))
        {
            ReviewBestCase(fewest, live.FewestIndependentFailures(level: _options.Level));
        }
    }

    private void ReviewBestCase(int? fewestFailures, int? fewestIndependent)
    {
        if (fewestFailures == 0)
        {
            var advice =
                _model.Conditions.Count > 0
                    ? $" An unobserved condition counts at its most adverse: observe {Wording.List(_model.Conditions)}."
                    : "";
            _faults.Add($"The system is below its level even with every component at its best.{advice}");
        }
        else if (fewestFailures <= _options.ToleratedFailures)
        {
            var advice =
                fewestIndependent == fewestFailures
                    ? ""
                    : " A common-cause event counts as one failure, unless IndependentOnly is set.";
            _faults.Add(
                Invariant($"ToleratedFailures is {_options.ToleratedFailures}, ")
                    + Invariant($"but the design tolerates only {fewestFailures - 1}, so it would never be healthy.")
                    + advice
            );
        }
    }

    /// <summary>The model's own complaint about an unknown name becomes the fault.</summary>
    private void RequireComponent(string name) => Try(() => _model.Component(name));

    private void Require(bool holds, string fault)
    {
        if (!holds)
        {
            _faults.Add(fault);
        }
    }

    /// <summary>Records what the model refuses as a fault, so that the review goes on to find the others.</summary>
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
