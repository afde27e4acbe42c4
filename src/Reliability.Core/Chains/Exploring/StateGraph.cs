namespace Reliability.Core.Chains.Exploring;

/// <summary>Weighted edges, each to a different node or state.</summary>
internal readonly record struct Branches(int[] Targets, double[] Weights);

/// <summary>A state that was found, and where it leads.</summary>
/// <param name="Label">Only a state in which time passes has one. Any other is left at the same instant.</param>
/// <param name="Options">
/// One, whose weights are rates if time passes and probabilities if not. Or one for each dependent that could fail next.
/// </param>
internal readonly record struct StateNode(int? Label, Branches[] Options);

/// <summary>All states of a group, before the order of dependents is settled. Node 0 is the instant before time 0.</summary>
internal sealed class StateGraph(List<StateNode> nodes)
{
    public int Count => nodes.Count;

    public StateNode this[int node] => nodes[node];

    /// <summary>The nodes that these options lead to, nearest first.</summary>
    public List<int> Reachable(int[] chosen)
    {
        var found = new List<int> { 0 };
        var seen = new HashSet<int> { 0 };
        for (var index = 0; index < found.Count; index++)
        {
            var node = found[index];
            found.AddRange(nodes[node].Options[chosen[node]].Targets.Where(seen.Add));
        }

        return found;
    }

    /// <summary>The nodes that pass a test, each after those of them that it leads to, as far as cycles allow.</summary>
    public (List<int> Order, bool HasCycle) SuccessorsFirst(Func<StateNode, bool> isIncluded)
    {
        var order = new List<int>();
        var hasCycle = false;
        var isEntered = new bool[Count];
        var isDone = new bool[Count];
        var pending = new Stack<(int Node, bool IsLeaving)>();
        for (var node = Count - 1; node >= 0; node--)
        {
            pending.Push((node, false));
        }

        while (pending.Count > 0)
        {
            var (node, isLeaving) = pending.Pop();
            if (isLeaving)
            {
                isDone[node] = true;
                order.Add(node);
            }
            else if (isEntered[node])
            {
                hasCycle |= !isDone[node];
            }
            else if (isIncluded(nodes[node]))
            {
                isEntered[node] = true;
                pending.Push((node, true));

                // A move that changes nothing that matters leads back to its own state, which is no cycle.
                foreach (var target in nodes[node].Options.SelectMany(option => option.Targets))
                {
                    if (target != node)
                    {
                        pending.Push((target, false));
                    }
                }
            }
        }

        return (order, hasCycle);
    }
}
