using Reliability.Core.Chains;
using Reliability.Core.Laws;
using Reliability.Dependence;
using Reliability.Time;

namespace Reliability.Uncertainty;

/// <summary>Fills in a model's dependent groups in each trial. A group with an uncertain number gets a chain for each.</summary>
internal sealed class GroupTrials
{
    /// <summary>The states that the chains of all trials may have together: some minutes of work.</summary>
    private const double MostStates = 2e7;

    private readonly JointModel _joint;
    private readonly double _time;
    private readonly bool _withRepair;
    private readonly double[] _atMeans;

    /// <summary>For each group, the uncertain expressions that its numbers come from.</summary>
    private readonly int[][] _uncertain;

    private readonly LawSet _data;

    public GroupTrials(CompiledModel model, JointModel joint, int trials, double time, Regime regime)
    {
        _joint = joint;
        _data = model.Data;
        _time = time;
        _withRepair = regime != Regime.WithoutRepair;
        _atMeans = new double[joint.Structure.SlotCount];
        joint.Fill(time, regime, _atMeans);
        _uncertain = [.. joint.Chains.Groups.Select(group => _data.Needed(group.Variables, ExpressionUses.Deviate))];

        var states = Enumerable
            .Range(0, joint.GroupCount)
            .Where(group => _uncertain[group].Length > 0)
            .Sum(group => (double)joint.Chains.Of(group, _withRepair).Explored.StatesVisited);
        if (states * trials > MostStates)
        {
            throw new InvalidOperationException(
                FormattableString.Invariant(
                    $"Each trial of {model.Name} makes chains of {states:N0} states for its dependent groups, "
                )
                    + FormattableString.Invariant(
                        $"so it can have at most {Math.Floor(MostStates / states):N0} trials. Lower Trials."
                    )
            );
        }
    }

    /// <summary>Call it once the program has evaluated the expressions of these lanes, and found the members' laws valid.</summary>
    public void Fill(LaneProgram program, int lanes, Span<double> memory, CancellationToken cancellation)
    {
        for (var group = 0; group < _uncertain.Length; group++)
        {
            var variable = _joint.VariableOf(group);
            var labels = _atMeans[_joint.Structure.Offsets[variable].._joint.Structure.Offsets[variable + 1]];
            for (var lane = 0; lane < lanes; lane++)
            {
                if (_uncertain[group].Length > 0)
                {
                    SolverOf(group, program, lane, memory, cancellation).LabelsAt(_time, labels);
                }

                program.SetStates(variable, lane, labels, memory);
            }
        }
    }

    private ChainSolver SolverOf(
        int group,
        LaneProgram program,
        int lane,
        Span<double> memory,
        CancellationToken cancellation
    )
    {
        var drawn = new Dictionary<int, double>();
        foreach (var expression in _uncertain[group])
        {
            drawn.Add(expression, program.Values(expression, memory)[lane]);
        }

        double ValueOf(int expression) =>
            drawn.GetValueOrDefault(expression, _data.Evaluator.Constant(expression).Value);

        return _joint.Chains.With(group, _withRepair, ValueOf, cancellation).Solver;
    }
}
