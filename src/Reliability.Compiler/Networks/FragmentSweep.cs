using System.Runtime.CompilerServices;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Networks;

/// <summary>A finished sweep over fragments. Its value is the state of their union.</summary>
/// <param name="Layers">One for each step.</param>
/// <param name="Boundary">The vertices that the effects speak of.</param>
/// <param name="Effects">One for each value that can occur: failure, then the ways to join the boundary, and last success.</param>
/// <param name="InnerTerminals">How many terminals it holds that are not on its boundary.</param>
internal sealed record SweptFragment(List<Layer> Layers, int[] Boundary, Effect[] Effects, int InnerTerminals);

/// <summary>Sweeps an undirected network as <see cref="Partitions"/> does, but a whole fragment at each step.</summary>
/// <param name="terminals">Those of the whole network. None of them can fail.</param>
/// <param name="mostStates">For all the sweeps together.</param>
/// <param name="budget">Counts the work.</param>
internal sealed class FragmentSweep(HashSet<int> terminals, long mostStates, StepBudget budget)
{
    /// <summary>A state that reads a large fragment has hundreds of edges, so these need a limit of their own.</summary>
    private const int EdgesPerState = 4;

    // Which values can occur is known only at the end. Until then the tables hold these.
    private static readonly Target s_failure = Target.OfValue(0);
    private static readonly Target s_success = Target.OfValue(1);

    private readonly GroupLabels _groups = new();
    private StateTable _states = new(budget);
    private StateTable _nextStates = new(budget);
    private long _statesLeft = mostStates;
    private long _edgesLeft = EdgesPerState * mostStates;

    /// <summary>The step after which each vertex leaves the frontier. The boundary's vertices never do.</summary>
    public static Dictionary<int, int> LastSteps(IEnumerable<int[]> ends, int[] boundary)
    {
        var lastSteps = new Dictionary<int, int>();
        var step = 0;
        foreach (var vertices in ends)
        {
            foreach (var vertex in vertices)
            {
                lastSteps[vertex] = step;
            }

            step++;
        }

        Array.ForEach(boundary, vertex => lastSteps[vertex] = int.MaxValue);
        return lastSteps;
    }

    /// <summary>Null if the states or the edges run out, or the frontier grows too wide.</summary>
    /// <param name="steps">An unreliable vertex comes before its links.</param>
    /// <param name="boundary">The vertices that the rest of the network touches; null for the whole network.</param>
    public SweptFragment? Run(List<FragmentStep> steps, int[]? boundary)
    {
        var lastSteps = LastSteps(steps.Select(step => step.Boundary), boundary ?? []);
        var layers = new List<Layer>();
        var frontier = new List<int>();
        var terminalsMet = 0;
        _states.Clear();
        _states.Add([]);
        foreach (var step in steps)
        {
            var firstOpening = frontier.Count;
            frontier.AddRange([.. step.Boundary.Except(frontier)]);
            _statesLeft -= _states.Count;
            _edgesLeft -= (long)_states.Count * step.Effects.Length;
            if (frontier.Count > GroupLabels.MostVertices || _statesLeft < 0 || _edgesLeft < 0)
            {
                return null;
            }

            terminalsMet += step.InnerTerminals + frontier.Skip(firstOpening).Count(terminals.Contains);
            _groups.Open(frontier, firstOpening, terminals.Contains);
            var places = Array.ConvertAll(step.Boundary, frontier.IndexOf);
            int[] closing =
            [
                .. places.Where(place => lastSteps[frontier[place]] == layers.Count).OrderBy(place => -place),
            ];
            var targets = Explore(step.Effects, places, closing, areAllMet: terminalsMet == terminals.Count);
            layers.Add(new(step.Input, step.Effects.Length, targets));
            Array.ForEach(closing, frontier.RemoveAt);
        }

        var effects = Finish(layers, frontier.Count, isWhole: boundary is null);
        return new(layers, [.. frontier], effects, terminalsMet - frontier.Count(terminals.Contains));
    }

    private static bool IsOneGroupOfTerminals(ReadOnlySpan<byte> labels)
    {
        var group = GroupLabels.Failed;
        foreach (var label in labels)
        {
            if (GroupLabels.HoldsTerminal(label) && label != group)
            {
                if (group != GroupLabels.Failed)
                {
                    return false;
                }

                group = label;
            }
        }

        return true;
    }

    [MethodImpl(Jit.Inline)]
    private static void Apply(Effect effect, int[] places, Span<byte> labels)
    {
        if (effect.IsVertexFailure)
        {
            labels[places[0]] = GroupLabels.Failed;
        }

        foreach (var (one, other) in effect.Joins)
        {
            GroupLabels.Join(labels, labels[places[one]], labels[places[other]]);
        }

        foreach (var vertex in effect.Terminals)
        {
            // Joining a group to itself with a terminal's mark puts that mark on all of it.
            var label = labels[places[vertex]];
            GroupLabels.Join(labels, label, (byte)(label | 1));
        }
    }

    [MethodImpl(Jit.Hot)]
    private Target[] Explore(Effect[] effects, int[] places, int[] closing, bool areAllMet)
    {
        _nextStates.Clear();
        var targets = new Target[_states.Count * effects.Length];
        for (var state = 0; state < _states.Count; state++)
        {
            budget.Record(effects.Length);
            for (var value = 0; value < effects.Length; value++)
            {
                targets[(state * effects.Length) + value] = Next(state, effects[value], places, closing, areAllMet);
            }
        }

        (_states, _nextStates) = (_nextStates, _states);
        return targets;
    }

    [MethodImpl(Jit.Hot)]
    private Target Next(int state, Effect effect, int[] places, int[] closing, bool areAllMet)
    {
        if (effect.Verdict is { } isConnected)
        {
            return isConnected ? s_success : s_failure;
        }

        var labels = _groups.Unpack(_states[state]);
        Apply(effect, places, labels);
        if (areAllMet && IsOneGroupOfTerminals(labels))
        {
            return s_success;
        }

        return GroupLabels.Close(ref labels, closing)
            ? Target.OfState(_nextStates.Add(_groups.Pack(labels)))
            : s_failure;
    }

    /// <summary>Turns the states after the last step into values, and returns the effect of each value.</summary>
    private Effect[] Finish(List<Layer> layers, int width, bool isWhole)
    {
        // The whole network is Boolean. It has no frontier left, and whatever has not succeeded by then has failed.
        bool Occurs(Target value) => isWhole || layers.Exists(layer => Array.IndexOf(layer.Targets, value) >= 0);

        List<Effect> effects = Occurs(s_failure) ? [Effect.Fails] : [];
        var firstPartition = effects.Count;
        for (var state = 0; state < _states.Count && !isWhole; state++)
        {
            effects.Add(Effect.Of(_states[state], width));
        }

        if (Occurs(s_success))
        {
            var success = Target.OfValue(effects.Count);
            effects.Add(Effect.Succeeds);
            foreach (var layer in layers)
            {
                foreach (ref var target in layer.Targets.AsSpan())
                {
                    target = target == s_success ? success : target;
                }
            }
        }

        foreach (ref var target in layers[^1].Targets.AsSpan())
        {
            if (target.IsState)
            {
                target = isWhole ? s_failure : Target.OfValue(firstPartition + target.State);
            }
        }

        return [.. effects];
    }
}
