using Reliability.Compiler.Logic;

namespace Reliability.Compiler.Networks;

/// <summary>Holds a sweep to its <see cref="SweepCap"/>, by following the probability of reaching each state.</summary>
/// <remarks>The two bounds differ only where a state was given up, so the least likely states cost least.</remarks>
internal sealed class StatePruning
{
    private readonly SweepCap _cap;
    private readonly Target _givenUp;

    /// <summary>For each of the network's inputs, its position in the term.</summary>
    private readonly int[] _positions;
    private double[] _reach = [1];
    private int _statesLeft;
    private int _stepsLeft;

    public StatePruning(SweepCap cap, Term term)
    {
        _cap = cap;
        _givenUp = Target.OfValue((int)(cap.IsUpper ? term.Bounds.Max : term.Bounds.Min));
        _positions = new int[term.Inputs.Length];
        for (var position = 0; position < _positions.Length; position++)
        {
            _positions[term.Numbers[position]] = position;
        }

        _statesLeft = cap.MostStates;
        _stepsLeft = term.Inputs.Length;
    }

    /// <summary>Takes a finished step. It copies the states to keep, and turns the targets to their new numbers.</summary>
    public void Prune(int input, int[] values, Target[] targets, StateTable found, StateTable kept)
    {
        var reach = Reach(input, values, targets, found.Count);

        // What a narrow step leaves unused goes to those after it.
        var allowed = Math.Max(1, _statesLeft / _stepsLeft);
        int[] likeliest = [.. Enumerable.Range(0, found.Count).OrderByDescending(state => reach[state]).Take(allowed)];
        _statesLeft -= likeliest.Length;
        _stepsLeft--;
        _reach = Array.ConvertAll(likeliest, state => reach[state]);

        var newTargets = new Target[found.Count];
        newTargets.AsSpan().Fill(_givenUp);
        kept.Clear();
        foreach (var state in likeliest)
        {
            newTargets[state] = Target.OfState(kept.Add(found[state]));
        }

        foreach (ref var target in targets.AsSpan())
        {
            target = target.IsState ? newTargets[target.State] : target;
        }
    }

    private double[] Reach(int input, int[] values, Target[] targets, int states)
    {
        var chances = Array.ConvertAll(values, value => _cap.Probability(_positions[input], value));
        var reach = new double[states];
        for (var edge = 0; edge < targets.Length; edge++)
        {
            if (targets[edge].IsState)
            {
                reach[targets[edge].State] += _reach[edge / values.Length] * chances[edge % values.Length];
            }
        }

        return reach;
    }
}
