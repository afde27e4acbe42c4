using Reliability.Core.Analysis;
using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Structure;

namespace Reliability.Compiler.Review;

/// <summary>A mean, or else why the build cannot find it: a sentence without its full stop.</summary>
internal readonly record struct MissionMean(double Value, string? Refusal = null);

/// <summary>A level's means over the mission, worked out at build time by the same integration as at run time.</summary>
internal sealed class MissionMeans
{
    /// <summary>Bounds the work of a mean, in visits of a node, to some seconds.</summary>
    private const long MostVisits = 400_000_000;

    /// <summary>What evaluating an expression is taken to cost, in visits.</summary>
    private const int VisitsPerExpression = 20;

    private readonly ReviewedModel _model;
    private readonly LawSet _data;
    private readonly CompiledStructure _view;
    private readonly CancellationToken _cancellation;
    private readonly int[] _relevant;
    private readonly int[] _expressions;
    private readonly double[] _work;
    private readonly double[] _slots;
    private readonly CurveShape _shape;

    // What the integration has met so far: the time of the highest unavailability, and a law that gave no probability.
    private (double Time, double Unavailability) _worst;
    private string? _invalid;

    public MissionMeans(ReviewedModel model, int level, CancellationToken cancellation)
    {
        _model = model;
        _data = model.Body.Data;
        _view = model.Structure.AtLevel(level);
        _cancellation = cancellation;
        _relevant = [.. Enumerable.Range(0, _view.VariableCount).Where(_view.IsRelevant)];
        _expressions = _data.Needed(_relevant, ExpressionUses.Time);
        _work = new double[_data.Evaluator.WorkLength];
        _slots = new double[_view.SlotCount];
        _shape = new(_data, _relevant);
    }

    /// <summary>Whether a component that matters at the level is tested.</summary>
    public bool HasTests => _shape.HasTests;

    /// <summary>Whether the curve has teeth: from tests, or from a file's own arithmetic on whole parts of the time.</summary>
    public bool HasTeeth => _shape.HasTests || _shape.Recurrences.Length > 0;

    public MissionMean Unavailability() => Mean(t => FiguresAt(t).Unavailability);

    public MissionMean Frequency()
    {
        if (_model.Review.IsCoherent(_cancellation) != true)
        {
            return Refused("a frequency of failure needs a model that is known to be coherent");
        }

        foreach (var variable in _relevant)
        {
            var hasData = _data.Laws[variable].Kind != LawKind.None;
            if (hasData && MeanRules.WhyNoFrequency(_data, variable, _model.Variables[variable]) is { } reason)
            {
                return Refused(variable, reason);
            }
        }

        var forms = Array.ConvertAll(_relevant, variable => ClosedForm.Of(_data, _data.Laws[variable]));
        return Mean(t => FrequencyAt(t, forms));
    }

    /// <summary>After a mean: the component whose failures add most where the system is at its worst; null if none adds any.</summary>
    public string? WeakestComponent()
    {
        var gains = FiguresAt(_worst.Time).GainsIfPerfect();
        return _relevant
            .Where(variable => !_model.Variables[variable].IsCondition && gains[variable] > 0)
            .OrderByDescending(variable => gains[variable])
            .Select(variable => _model.Variables[variable].Name)
            .FirstOrDefault();
    }

    private static MissionMean Refused(string reason) => new(double.NaN, reason);

    private MissionMean Refused(int variable, string reason) =>
        Refused($"'{_model.Variables[variable].Name}' {reason}");

    private MissionMean Mean(Func<double, double> valueAt)
    {
        if (_data.MissionTime is not { } mission)
        {
            return Refused(
                "it is a mean over the mission. Declare the MissionTime, such as the time until the overhaul"
            );
        }

        if (Obstacle() is { } refusal)
        {
            return refusal;
        }

        void Evaluate(Span<double> times)
        {
            _cancellation.ThrowIfCancellationRequested();
            foreach (ref var t in times)
            {
                t = valueAt(t);
            }
        }

        var visitsPerPoint = 100L + _view.NodeCount + _view.SlotCount + (VisitsPerExpression * _expressions.Length);
        var mean = CurveMean.Of(_shape, Evaluate, 0, mission, MostVisits / visitsPerPoint);
        if (_invalid is not null)
        {
            return Refused(_invalid);
        }

        return MeanRules.IsAccurate(mean) ? new(mean.Value) : Refused(MeanRules.WhyInaccurate(mean));
    }

    private MissionMean? Obstacle()
    {
        if (!_model.Body.Dependence.IsEmpty)
        {
            return Refused(
                "its components depend on each other. Check AverageUnavailability or AverageFailureFrequency in a test"
            );
        }

        foreach (var variable in _relevant)
        {
            if (_data.NeedsMethod(variable))
            {
                return Refused(variable, "gets its lifetime from a method, which cannot run during the build");
            }

            if (!_data.HasDeclaredValue(variable))
            {
                return Refused(variable, _data.WhyNoDeclaredValue(_model.Body.Description, variable));
            }
        }

        return _shape.Unfollowed is { } unfollowed ? Refused(unfollowed, MeanRules.Unfollowed) : null;
    }

    private DeclaredFigures FiguresAt(double t)
    {
        _data.Evaluator.Run(_expressions, t, Regime.WithRepair, _work);
        foreach (var variable in _relevant)
        {
            var states = _slots.AsSpan(_view.Offsets[variable], _view.VariableStates[variable]);
            _data.Evaluator.Fill(_data.Laws[variable], t, Regime.WithRepair, _work, states);
            if (!(states[0] >= 0 && states[1] >= 0))
            {
                _invalid ??= FormattableString.Invariant(
                    $"'{_model.Variables[variable].Name}' has no probability from 0 to 1 at t = {t}"
                );
            }
        }

        var figures = DeclaredFigures.For(_view, _slots);
        if (figures.Unavailability > _worst.Unavailability)
        {
            _worst = (t, figures.Unavailability);
        }

        return figures;
    }

    /// <summary>The sum, over each way that a variable gets worse, of how often it does times what that adds to the risk.</summary>
    private double FrequencyAt(double t, ClosedForm?[] forms)
    {
        var losses = FiguresAt(t).LossesBySlot();
        var frequency = 0.0;
        for (var index = 0; index < _relevant.Length; index++)
        {
            var variable = _relevant[index];
            var first = _view.Offsets[variable];
            var law = _data.Laws[variable];
            if (forms[index] is { } form)
            {
                var failures = _data.HasRepair(variable)
                    ? form.FrequencyWithRepair(_slots.AsSpan(first, 2))
                    : form.Density(t);
                frequency += failures * Math.Max(0, losses[first]);
            }

            for (var step = 0; step < law.Transitions.Count; step++)
            {
                // In a coherent model a repair adds nothing.
                var (from, to) = law.Transitions[step];
                var flow = _slots[first + from] * _data.Evaluator.Constant(law.Inputs[step]).Value;
                frequency += to < from ? flow * Math.Max(0, losses[first + to] - losses[first + from]) : 0;
            }
        }

        return frequency;
    }
}
