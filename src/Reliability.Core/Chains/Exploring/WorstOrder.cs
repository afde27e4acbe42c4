using Reliability.Core.Analysis;

namespace Reliability.Core.Chains.Exploring;

/// <summary>Chooses, wherever several dependents could fail next, the one that is worst for the system.</summary>
/// <remarks>
/// A coherent system is down for a set of labels that is closed upwards, and the group does not know which. So an option
/// is the worst if it makes every such set likeliest, however much time is left. Those probabilities are followed by
/// implicit Euler steps that grow with time. They subtract nothing and are stable at any length; each is exact for a
/// time that is a little random, which is the same for all options.
/// </remarks>
internal sealed class WorstOrder
{
    private const double Growth = 1.03;

    /// <summary>The first step, as a share of the shortest mean stay in a state.</summary>
    private const double FirstStep = 1e-3;

    /// <summary>Time is followed until it is this many times the sum of the mean stays in all states.</summary>
    private const double Horizon = 50;

    /// <summary>Options whose probabilities differ by less than this share count as equal.</summary>
    private const double Tolerance = 1e-11;

    /// <summary>Probabilities below this have lost digits on their way.</summary>
    private const double Negligible = 1e-280;

    private const int MostSets = 200;

    private readonly StateGraph _graph;
    private readonly DependentGroup _group;
    private readonly AnalysisBudget _budget;
    private readonly List<int> _order;
    private readonly bool _hasCycle;

    /// <summary>For each option of a choice: how far it fell short of the worst, summed over time, and whether it ever did.</summary>
    private readonly Dictionary<int, (double Sum, bool IsShort)[]> _shortfalls = [];

    public WorstOrder(StateGraph graph, DependentGroup group, AnalysisBudget budget)
    {
        _graph = graph;
        _group = group;
        _budget = budget;
        (_order, _hasCycle) = graph.SuccessorsFirst(_ => true);
        foreach (var node in _order.Where(node => graph[node].Options.Length > 1))
        {
            _shortfalls.Add(node, new (double, bool)[graph[node].Options.Length]);
        }
    }

    /// <summary>Writes the option of each node.</summary>
    public DependencyOrder Choose(int[] chosen)
    {
        var (sets, hasAllSets) = UpwardSets();
        sets.ForEach(Follow);
        foreach (var entry in _shortfalls)
        {
            var options = Enumerable.Range(0, entry.Value.Length);
            chosen[entry.Key] = options
                .OrderBy(option => entry.Value[option].IsShort)
                .ThenBy(option => entry.Value[option].Sum)
                .First();
        }

        // Around a cycle a step uses values of the step before, which is good for a guess only.
        var met = _graph.Reachable(chosen).Where(_shortfalls.ContainsKey).ToList();
        if (_hasCycle || !hasAllSets || met.Any(node => _shortfalls[node][chosen[node]].IsShort))
        {
            return DependencyOrder.Undecided;
        }

        // A milder order may show only at a choice that the worst one never meets.
        var differs = _shortfalls.Values.Any(options => options.Any(option => option.IsShort));
        return differs ? DependencyOrder.Worst : DependencyOrder.Irrelevant;
    }

    /// <summary>The sets of the labels that occur which hold every label worse than one of theirs; or some, if they are many.</summary>
    private (List<HashSet<int>> Sets, bool IsComplete) UpwardSets()
    {
        var outputs = Enumerable.Range(0, _group.Outputs.Count).ToList();
        var labels = _order
            .Select(node => _graph[node].Label)
            .OfType<int>()
            .Distinct()
            .OrderByDescending(label => label)
            .ToList();
        List<HashSet<int>> sets =
        [
            [],
        ];
        foreach (var label in labels)
        {
            // A worse label is a higher one, so all of them have had their turn.
            var worse = labels.Where(other => other > label && IsWorse(other, label)).ToList();
            sets.AddRange(sets.FindAll(set => worse.All(set.Contains)).Select(set => new HashSet<int>(set) { label }));
            if (sets.Count > MostSets)
            {
                return (
                    outputs.ConvertAll(output => new HashSet<int>(
                        labels.Where(any => _group.FailedIn(any, output) > 0)
                    )),
                    false
                );
            }
        }

        return (sets.FindAll(set => set.Count > 0 && set.Count < labels.Count), true);

        bool IsWorse(int first, int second) =>
            outputs.All(output => _group.FailedIn(first, output) >= _group.FailedIn(second, output));
    }

    private void Follow(HashSet<int> labels)
    {
        var exits = new double[_graph.Count];
        var values = new double[_graph.Count];
        foreach (var node in _order)
        {
            if (_graph[node].Label is { } label)
            {
                exits[node] = _graph[node].Options[0].Weights.Sum();
                values[node] = labels.Contains(label) ? 1 : 0;
            }
        }

        Step(values, exits, length: 0);
        var stays = exits.Where(exit => exit > 0).Select(exit => Math.Min(1 / exit, 1e290)).DefaultIfEmpty(1).ToList();
        var end = Horizon * stays.Sum();
        var length = Math.Max(FirstStep * stays.Min(), 1e-300);
        for (var time = 0.0; time < end; time += length)
        {
            length *= Growth;
            Step(values, exits, length);
        }
    }

    /// <summary>Each value is the probability of being in the set when the time left is up. That time grows by one step.</summary>
    private void Step(double[] values, double[] exits, double length)
    {
        foreach (var node in _order)
        {
            var (label, options) = _graph[node];
            if (label is not null)
            {
                var pace = 1 / length;
                values[node] =
                    length == 0
                        ? values[node]
                        : ((pace * values[node]) + Mean(options[0], values)) / (pace + exits[node]);
            }
            else
            {
                values[node] = options.Length == 1 ? Mean(options[0], values) : Compare(node, values, length);
            }
        }
    }

    private double Compare(int node, double[] values, double length)
    {
        var means = Array.ConvertAll(_graph[node].Options, option => Mean(option, values));
        var worst = means.Max();
        var shortfalls = _shortfalls[node];
        for (var option = 0; option < means.Length; option++)
        {
            var gap = worst - means[option];
            if (gap > Tolerance * worst && worst > Negligible)
            {
                shortfalls[option] = (shortfalls[option].Sum + (gap * length), true);
            }
        }

        return worst;
    }

    private double Mean(Branches branches, double[] values)
    {
        var (targets, weights) = branches;
        _budget.Spend(1 + (targets.Length / 2));
        var sum = 0.0;
        for (var index = 0; index < targets.Length; index++)
        {
            sum += weights[index] * values[targets[index]];
        }

        return sum;
    }
}
