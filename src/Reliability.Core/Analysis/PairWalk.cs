using Reliability.Core.Structure;

namespace Reliability.Core.Analysis;

/// <summary>A function's state before a change and after it.</summary>
internal readonly record struct StateChange(int Before, int After)
{
    /// <summary>Stands for every case in which the state stays, as nothing above can then change.</summary>
    public static StateChange Same => new(0, 0);
}

/// <summary>
/// The universal algorithm for logic derivatives, on one module: its two cofactors are walked side by side as views of
/// the one diagram, so neither is ever built.
/// </summary>
internal sealed class PairWalk
{
    private readonly Module _module;
    private readonly int _changedPosition;
    private readonly IReadOnlyList<StateChange> _inputChanges;
    private readonly AnalysisBudget _budget;

    // The pairs of nodes that were reached, by the position of the higher node, and each pair's index in its list.
    // A terminal's number is its state, so a pair of terminals is a change of the module's state.
    private readonly PairTable _numbers = new();
    private readonly List<StateChange>[] _pairsAt;

    /// <param name="module">A module with a single root.</param>
    /// <param name="position">That of the input that changes.</param>
    /// <param name="changes">The ways in which it may change. They become its states.</param>
    /// <param name="budget">Pays for each pair.</param>
    public PairWalk(Module module, int position, IReadOnlyList<StateChange> changes, AnalysisBudget budget)
    {
        _module = module;
        _changedPosition = position;
        _inputChanges = changes;
        _budget = budget;
        _pairsAt = [.. Enumerable.Range(0, module.Inputs.Length + 1).Select(_ => new List<StateChange>())];
        Note(Start);

        // A pair's children lie at later positions, so a list is complete before it is read.
        for (var at = 0; at < module.Inputs.Length; at++)
        {
            foreach (var pair in _pairsAt[at])
            {
                for (var state = 0; state < StatesAt(at); state++)
                {
                    Note(Child(pair, at, state));
                }
            }
        }
    }

    /// <summary>The changes of the module's own state that can occur: the pairs of terminals.</summary>
    public IReadOnlyList<StateChange> ModuleChanges => _pairsAt[_module.Inputs.Length];

    private StateChange Start => new(_module.Roots[0], _module.Roots[0]);

    /// <summary>The module whose state is the terminal given for each of <see cref="ModuleChanges"/>.</summary>
    public Module Build(int[] terminals, int states)
    {
        var builder = new ModuleBuilder(states);
        var built = new int[_pairsAt.Length][];
        built[_module.Inputs.Length] = terminals;
        int Built(StateChange pair)
        {
            // The constructor followed the same edges, so every pair is there.
            _numbers.TryGet(pair.Before, pair.After, out var number);
            return built[PositionOf(pair)][number];
        }

        for (var at = _module.Inputs.Length - 1; at >= 0; at--)
        {
            built[at] = new int[_pairsAt[at].Count];
            var children = new int[StatesAt(at)];
            for (var number = 0; number < built[at].Length; number++)
            {
                _budget.Spend();
                for (var state = 0; state < children.Length; state++)
                {
                    children[state] = Built(Child(_pairsAt[at][number], at, state));
                }

                built[at][number] = builder.Node(at, children);
            }
        }

        return builder.Build(
            states,
            _module.Inputs,
            [.. Enumerable.Range(0, _module.Inputs.Length).Select(StatesAt)],
            [Built(Start)]
        );
    }

    private int StatesAt(int position) =>
        position == _changedPosition ? _inputChanges.Count : _module.InputStates[position];

    private int PositionOf(StateChange pair) =>
        Math.Min(_module.PositionOf(pair.Before), _module.PositionOf(pair.After));

    private StateChange Child(StateChange pair, int at, int state)
    {
        // Every other input is in the same state on both sides.
        var input = at == _changedPosition ? _inputChanges[state] : new(state, state);
        var before = _module.Cofactor(pair.Before, at, input.Before);
        var after = _module.Cofactor(pair.After, at, input.After);

        // Two walks that meet below the changing input can never part again.
        var haveMet = before == after && _module.PositionOf(before) > _changedPosition;
        return haveMet ? StateChange.Same : new(before, after);
    }

    private void Note(StateChange pair)
    {
        _budget.Spend();
        if (!_numbers.TryGet(pair.Before, pair.After, out _))
        {
            var pairs = _pairsAt[PositionOf(pair)];
            _numbers.Add(pair.Before, pair.After, pairs.Count);
            pairs.Add(pair);
        }
    }
}
