using Reliability.Core.Analysis;
using Reliability.Core.Chains;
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

    /// <summary>What an expression, or a transition of a chain, is taken to cost, in visits.</summary>
    private const int VisitsPerExpression = 20;

    private readonly ReviewedModel _model;
    private readonly LawSet _data;
    private readonly CompiledStructure _view;
    private readonly CancellationToken _cancellation;

    // Each dependent group is one more variable of the view, after those of the model.
    private readonly GroupChains? _chains;

    // The variables that matter and are in no group.
    private readonly int[] _relevant;
    private readonly int[] _expressions;
    private readonly double[] _work;
    private readonly double[] _slots;
    private readonly CurveShape _shape;

    // What the integration has met so far: the time of the highest unavailability, and a reason to refuse.
    private (double Time, double Unavailability) _worst;
    private string? _invalid;

    public MissionMeans(ReviewedModel model, int level, CancellationToken cancellation)
    {
        _model = model;
        _data = model.Body.Data;
        _view = DeclaredFigures.ForProbabilities(model.Body, model.Structure).Unspliced(level);
        _chains = model.Body.Joint?.Chains;
        _cancellation = cancellation;
        _relevant = [.. Enumerable.Range(0, FirstGroup).Where(_view.IsRelevant)];
        _expressions = _data.Needed(_relevant, ExpressionUses.Time);
        _work = new double[_data.Evaluator.WorkLength];
        _slots = new double[_view.SlotCount];
        _shape = new(_data, _relevant, hasChains: _chains is not null);
    }

    /// <summary>Whether a component that matters at the level is tested.</summary>
    public bool HasTests => _shape.HasTests;

    /// <summary>Whether the curve has teeth: from tests, or from a file's own arithmetic on whole parts of the time.</summary>
    public bool HasTeeth => _shape.HasTests || _shape.Recurrences.Length > 0;

    private int FirstGroup => _model.Variables.Count;

    public MissionMean Unavailability() => Mean(t => FiguresAt(t).Unavailability);

    public MissionMean Frequency()
    {
        if (_model.Review.IsCoherent(_cancellation) != true)
        {
            return Refused("a frequency of failure needs a model that is known to be coherent");
        }

        var members = _chains?.Groups.SelectMany(group => group.Variables) ?? [];
        foreach (var variable in _relevant.Concat(members))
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

    /// <summary>After a mean: the component or group that adds most where the system is at its worst; null if none adds any.</summary>
    public string? Weakest()
    {
        var gains = FiguresAt(_worst.Time).GainsIfPerfect();
        return Enumerable
            .Range(0, gains.Length)
            .Where(variable =>
                gains[variable] > 0 && (variable >= FirstGroup || !_model.Variables[variable].IsCondition)
            )
            .OrderByDescending(variable => gains[variable])
            .Select(variable =>
                variable < FirstGroup
                    ? $"'{_model.Variables[variable].Name}'"
                    : _chains!.Groups[variable - FirstGroup].Name
            )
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

        Estimate mean;
        try
        {
            mean = CurveMean.Of(_shape, Evaluate, 0, mission, MostVisits / VisitsPerPoint());
        }
        catch (ChainLimitException)
        {
            return Refused("the chain of a dependent group is past the solver's limits");
        }

        if (_invalid is not null)
        {
            return Refused(_invalid);
        }

        return MeanRules.IsAccurate(mean) ? new(mean.Value) : Refused(MeanRules.WhyInaccurate(mean));
    }

    private long VisitsPerPoint()
    {
        const long Overhead = 100;
        var chains = Enumerable.Range(0, _view.VariableCount - FirstGroup).Select(SolverOf).Distinct();
        var steps = _expressions.Length + chains.Sum(solver => (long)solver.Chain.Rates.Length);
        return Overhead + _view.NodeCount + _view.SlotCount + (VisitsPerExpression * steps);
    }

    private ChainSolver SolverOf(int group) => _chains!.Of(group, withRepair: true, _cancellation).Solver;

    private MissionMean? Obstacle()
    {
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

        _chains?.Fill(t, Regime.WithRepair, _slots.AsSpan(_view.Offsets[FirstGroup]));
        var figures = DeclaredFigures.For(_view, _slots, FirstGroup);
        if (figures.Unavailability > _worst.Unavailability)
        {
            _worst = (t, figures.Unavailability);
        }

        return figures;
    }

    /// <summary>The members of a dependent group fail as its chain flows from label to label.</summary>
    private double FrequencyOfGroups(double t, double[] losses)
    {
        var frequency = 0.0;
        for (var variable = FirstGroup; variable < _view.VariableCount; variable++)
        {
            var first = _view.Offsets[variable];
            var labels = _view.VariableStates[variable];
            var flows = new double[labels * labels];
            SolverOf(variable - FirstGroup).FlowsAt(t, flows);
            foreach (var move in Enumerable.Range(0, flows.Length).Where(move => flows[move] > 0))
            {
                var from = move / labels;
                var to = move % labels;
                frequency += flows[move] * Math.Max(0, losses[first + to] - losses[first + from]);
                RefuseIfBothWays(_chains!.Groups[variable - FirstGroup], from, to);
            }
        }

        return frequency;
    }

    /// <summary>A move that fails one output and restores another adds less to the risk than it causes failures.</summary>
    private void RefuseIfBothWays(NamedGroup named, int from, int to)
    {
        var group = named.Group;
        var changes = Enumerable
            .Range(0, group.Outputs.Count)
            .Select(output => group.FailedIn(to, output) - group.FailedIn(from, output))
            .ToList();
        if (changes.Min() < 0 && changes.Max() > 0)
        {
            _invalid ??=
                $"one event in {named.Name} can both fail and restore a block. Check AverageFailureFrequency in a test";
        }
    }

    /// <summary>The sum, over each way that a variable gets worse, of how often it does times what that adds to the risk.</summary>
    private double FrequencyAt(double t, ClosedForm?[] forms)
    {
        var losses = FiguresAt(t).LossesBySlot();
        var frequency = FrequencyOfGroups(t, losses);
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

            if (law.Kind == LawKind.Levels)
            {
                // A drop across a level costs the difference between the states on its two sides.
                var levels = MultiStateLifetimes.FormsOf(_data, law);
                for (var below = 0; below < levels.Length; below++)
                {
                    frequency +=
                        levels[below]!.Density(t) * Math.Max(0, losses[first + below] - losses[first + below + 1]);
                }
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
