using Reliability.Core.Laws;

namespace Reliability.Core.Chains;

/// <summary>
/// The rest of time, for a chain whose classes keep their shape and lead only to states that are never left. Each class
/// then drains at a constant rate, which is its flow out divided by its probability.
/// </summary>
internal sealed class ChainTail
{
    /// <summary>How far the states of a class may differ in the factor by which they changed over half the time.</summary>
    private const double ShapeTolerance = 1e-12;

    /// <summary>A state this unlikely may have lost digits to underflow, so its change says nothing.</summary>
    private const double LeastCompared = 1e-285;

    private readonly LabelledChain _chain;
    private readonly ChainClasses _classes;
    private readonly double[] _states;
    private readonly Drain[] _drains;

    private ChainTail(LabelledChain chain, ChainClasses classes, double[] states)
    {
        _chain = chain;
        _classes = classes;
        _states = states;
        _drains = [.. Enumerable.Range(0, classes.Count).Select(DrainOf)];
    }

    /// <summary>The tail from now on, or null if the chain has not settled.</summary>
    /// <param name="jumps">The chain.</param>
    /// <param name="classes">Of the states that can still be reached.</param>
    /// <param name="states">The distribution now.</param>
    /// <param name="earlier">The distribution some time ago, if there is one.</param>
    /// <param name="pace">At least the rate of leaving any of those states.</param>
    /// <param name="jumpsSince">The pace times the time between the two.</param>
    public static ChainTail? Find(
        ChainJumps jumps,
        ChainClasses classes,
        double[] states,
        double[]? earlier,
        double pace,
        double jumpsSince
    )
    {
        var indexes = Enumerable.Range(0, classes.Count);
        if (!indexes.All(index => LeadsOnlyToEnds(jumps, classes, index)))
        {
            return null;
        }

        var larger = indexes.Where(index => classes.Members(index).Length > 1).ToList();
        var isSettled =
            larger.All(index => earlier is not null && KeepsShape(classes.Members(index), earlier, states))
            && larger.All(index => MixesWithin(jumps, classes, index, states, pace, jumpsSince));
        return isSettled ? new(jumps.Chain, classes, states) : null;
    }

    public void LabelsAfter(double time, Span<double> labels)
    {
        labels.Clear();
        foreach (var drain in _drains)
        {
            var (left, exposure) = drain.After(time);
            foreach (var (label, mass, inflow) in drain.Labels)
            {
                labels[label] += (mass * left) + (inflow * exposure);
            }
        }
    }

    public void StatesAfter(double time, Span<double> states)
    {
        states.Clear();
        for (var index = 0; index < _drains.Length; index++)
        {
            var (left, exposure) = _drains[index].After(time);
            foreach (var state in _classes.Members(index))
            {
                states[state] += _states[state] * left;
                for (var i = _chain.RowStarts[state]; i < _chain.RowStarts[state + 1]; i++)
                {
                    if (_classes.ClassOf[_chain.Targets[i]] != index)
                    {
                        states[_chain.Targets[i]] += _states[state] * _chain.Rates[i] * exposure;
                    }
                }
            }
        }
    }

    /// <summary>Whether every way out of a class is to a state that is never left.</summary>
    public static bool LeadsOnlyToEnds(ChainJumps jumps, ChainClasses classes, int index)
    {
        foreach (var state in classes.Members(index))
        {
            foreach (var target in jumps.Chain.TargetsFrom(state))
            {
                if (classes.ClassOf[target] != index && jumps.Leaving[target] > 0)
                {
                    return false;
                }
            }
        }

        return true;
    }

    private static bool KeepsShape(ReadOnlySpan<int> members, double[] earlier, double[] states)
    {
        var least = double.PositiveInfinity;
        var most = 0.0;
        foreach (var state in members)
        {
            if (Math.Max(earlier[state], states[state]) > LeastCompared)
            {
                var factor = states[state] / earlier[state];
                least = Math.Min(least, factor);
                most = Math.Max(most, factor);
            }
        }

        return least > 0 && most / least <= 1 + ShapeTolerance;
    }

    /// <summary>
    /// A shape could also seem to last because it drifts too slowly to be seen. That is ruled out if, in the time that was
    /// watched, every state has most likely led to the likeliest one.
    /// </summary>
    private static bool MixesWithin(
        ChainJumps jumps,
        ChainClasses classes,
        int index,
        double[] states,
        double pace,
        double jumpsSince
    )
    {
        var (rowStarts, targets, rates, _, _, _) = jumps.Chain;
        var members = classes.Members(index).ToArray();
        var home = members.Aggregate((best, state) => states[state] > states[best] ? state : best);

        // For each member, the probability that so many jumps from it have neither come home nor left the class.
        var away = members.Select(state => state == home ? 0.0 : 1).ToArray();
        var next = new double[members.Length];
        for (var jump = 0; jump < jumpsSince; jump++)
        {
            for (var place = 0; place < members.Length; place++)
            {
                var state = members[place];
                var sum = (pace - jumps.Leaving[state]) * away[place];
                for (var i = rowStarts[state]; i < rowStarts[state + 1]; i++)
                {
                    if (classes.ClassOf[targets[i]] == index)
                    {
                        sum += rates[i] * away[classes.PlaceInClass[targets[i]]];
                    }
                }

                next[place] = state == home ? 0 : sum / pace;
            }

            (away, next) = (next, away);
            if (away.Max() <= 0.5)
            {
                return true;
            }
        }

        return false;
    }

    private Drain DrainOf(int index)
    {
        var byLabel = new SortedDictionary<int, LabelShare>();
        var mass = 0.0;
        var outflow = 0.0;
        foreach (var state in _classes.Members(index))
        {
            mass += _states[state];
            Add(_chain.Labels[state], _states[state], inflow: 0);
            for (var i = _chain.RowStarts[state]; i < _chain.RowStarts[state + 1]; i++)
            {
                if (_classes.ClassOf[_chain.Targets[i]] != index)
                {
                    var flow = _states[state] * _chain.Rates[i];
                    outflow += flow;
                    Add(_chain.Labels[_chain.Targets[i]], held: 0, flow);
                }
            }
        }

        return new(outflow == 0 ? 0 : outflow / mass, [.. byLabel.Values]);

        void Add(int label, double held, double inflow)
        {
            byLabel.TryGetValue(label, out var share);
            byLabel[label] = new(label, share.Mass + held, share.Inflow + inflow);
        }
    }

    /// <summary>What a class holds of a label, and how fast it fills the ends with that label, at the tail's start.</summary>
    private readonly record struct LabelShare(int Label, double Mass, double Inflow);

    private sealed record Drain(double Rate, LabelShare[] Labels)
    {
        /// <summary>The part of the class that is left after a time, and the integral of that part.</summary>
        public (double Left, double Exposure) After(double time) =>
            Rate == 0 ? (1, time) : (Math.Exp(-Rate * time), -SpecialFunctions.ExpM1(-Rate * time) / Rate);
    }
}
