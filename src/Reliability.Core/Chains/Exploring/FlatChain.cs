using Reliability.Core.Analysis;

namespace Reliability.Core.Chains.Exploring;

/// <summary>The merged chain of a graph's timed states, once an option is chosen wherever there are several.</summary>
internal sealed class FlatChain
{
    /// <summary>What following and merging one transition cost, beside looking at one slot of a state.</summary>
    private const int StepsForTransition = 20;

    /// <summary>Sums of the same probabilities in another order differ by less than this share.</summary>
    private const double SameProbability = 1e-13;

    private readonly StateGraph _graph;
    private readonly AnalysisBudget _budget;
    private readonly BranchSum _sum = new();

    /// <summary>For each node, the states in which its instant can end.</summary>
    private readonly Branches[] _endings;
    private readonly int[] _mergedStates;

    /// <param name="graph">The graph.</param>
    /// <param name="nodes">Those to take, with all that the chosen options lead to from them.</param>
    /// <param name="chosen">The option of each node.</param>
    /// <param name="labelCount">How many labels the group has.</param>
    /// <param name="budget">Counts the steps.</param>
    public FlatChain(StateGraph graph, IEnumerable<int> nodes, int[] chosen, int labelCount, AnalysisBudget budget)
    {
        _graph = graph;
        _budget = budget;
        _endings = [.. Enumerable.Repeat(new Branches([], []), graph.Count)];

        int[] timed = [.. nodes.Where(node => graph[node].Label is not null)];
        double[] certain = [1];
        for (var state = 0; state < timed.Length; state++)
        {
            _endings[timed[state]] = new([state], certain);
        }

        foreach (var node in graph.SuccessorsFirst(node => node.Label is null).Order)
        {
            Follow(graph[node].Options[chosen[node]], _sum.Add);
            _endings[node] = _sum.Take();
        }

        var initial = new double[timed.Length];
        Follow(new([0], certain), (state, probability) => initial[state] = probability);

        var rows = new ChainRows(timed.Length);
        foreach (var node in timed)
        {
            Follow(graph[node].Options[0], rows.Add);
            rows.EndRow();
        }

        var labels = Array.ConvertAll(timed, node => graph[node].Label!.Value);
        (Chain, _mergedStates) = AlikeStates.Merge(rows.ToChain(initial, labels, labelCount));
    }

    public LabelledChain Chain { get; }

    public int StatesBeforeMerging => _mergedStates.Length;

    /// <summary>Whether the options of each node end in the same merged states, so that no choice matters.</summary>
    public bool AreOptionsAlike()
    {
        var choices = Enumerable.Range(0, _graph.Count).Select(node => _graph[node].Options);
        foreach (var options in choices.Where(options => options.Length > 1))
        {
            var first = MergedEndings(options[0]);
            if (!options.Skip(1).All(option => AreAlike(first, MergedEndings(option))))
            {
                return false;
            }
        }

        return true;
    }

    private static bool AreAlike(Branches first, Branches second)
    {
        var areClose = first.Weights.Zip(second.Weights, (one, other) =>
            Math.Abs(one - other) <= SameProbability * one
        );
        return first.Targets.SequenceEqual(second.Targets) && areClose.All(isClose => isClose);
    }

    private Branches MergedEndings(Branches option)
    {
        Follow(option, (state, probability) => _sum.Add(_mergedStates[state], probability));
        return _sum.Take();
    }

    /// <summary>Follows branches to the end of the instant, and hands over each state with its share of their weight.</summary>
    private void Follow(Branches branches, Action<int, double> add)
    {
        for (var index = 0; index < branches.Targets.Length; index++)
        {
            var (states, probabilities) = _endings[branches.Targets[index]];
            _budget.Spend((long)StepsForTransition * states.Length);
            for (var ending = 0; ending < states.Length; ending++)
            {
                add(states[ending], branches.Weights[index] * probabilities[ending]);
            }
        }
    }
}
