using Reliability.Core.Analysis;

namespace Reliability.Core.Chains.Exploring;

/// <summary>Finds the states of a group, breadth first.</summary>
internal sealed class StateSearch
{
    /// <summary>States that are left at once cost less later on, so there may be this many times more of them.</summary>
    private const int PassingStatesForEach = 5;
    private const int MostBytes = 1 << 28;

    private readonly GroupLayout _layout;
    private readonly AnalysisBudget _budget;
    private readonly int _maxStates;
    private readonly Lots _lots = new();
    private readonly BranchSum _sum = new();
    private readonly List<int> _due = [];
    private readonly Contention _contention;
    private readonly GroupDynamics _dynamics;
    private readonly Forgetting? _forgetting;
    private readonly Symmetry _symmetry;
    private readonly StateStore _store;

    /// <summary>The state whose moves are being tried, and the one that a move is turning it into.</summary>
    private readonly int[] _state;
    private readonly int[] _next;

    /// <summary>How many events each stands for in the state; see <see cref="Symmetry.CountAlike"/>.</summary>
    private readonly int[] _alike;

    /// <summary>Whether a state was met in which the order of dependents could matter.</summary>
    private bool _hasContest;

    public StateSearch(GroupLayout layout, AnalysisBudget budget, int maxStates)
    {
        _layout = layout;
        _budget = budget;
        _maxStates = maxStates;
        _contention = new(layout, budget);
        _dynamics = new(layout, _contention, _lots, budget);
        _forgetting = layout.HasRepair ? null : new(layout, _contention);
        _symmetry = new(layout, budget);
        _store = new(layout.SlotCount);
        _state = new int[layout.SlotCount];
        _next = new int[layout.SlotCount];
        _alike = new int[layout.EventCount];
    }

    /// <summary>Gives null if the layout has pools and dependents compete. The worst order may depend on what a pool hides.</summary>
    public StateGraph? Run()
    {
        // Node 0 is no state, so a state's node is its number in the store plus 1.
        Try(new(MoveKind.Start, 0), 1);
        var nodes = new List<StateNode> { new(null, [_sum.Take()]) };
        var timed = 0;
        for (var number = 0; number < _store.Count; number++)
        {
            _store.Load(number, _state);
            var node = Expand();
            if (_layout.Pools.Length > 0 && _hasContest)
            {
                return null;
            }

            nodes.Add(node);
            timed += node.Label is null ? 0 : 1;
            if (timed > _maxStates || _store.Count > (PassingStatesForEach + 1L) * _maxStates)
            {
                throw _budget.Refusal(FormattableString.Invariant($"{_maxStates:N0} states"));
            }
        }

        return new(nodes);
    }

    private StateNode Expand()
    {
        _symmetry.CountAlike(_state, _alike);
        if (_dynamics.NextChance(_state) is { } chance)
        {
            TryChance(chance);
            return new(null, [_sum.Take()]);
        }

        if (DueOptions() is { Length: > 0 } options)
        {
            return new(null, options);
        }

        if (TryPlaces())
        {
            return new(null, [_sum.Take()]);
        }

        TryTimedMoves();
        var moves = _sum.Take();
        if (double.IsInfinity(moves.Weights.Sum()))
        {
            throw _budget.Refusal("the largest number that there is for the sum of its rates");
        }

        return new(_layout.LabelOf(_state), [moves]);
    }

    private void TryChance(Move move)
    {
        if (move.Kind != MoveKind.Hit)
        {
            Try(move, 1);
            return;
        }

        var pool = _layout.Pools[move.Index];
        double drawnAmong = pool.NotYetHit(_state[_layout.FirstPool + move.Index]);
        var exposed = pool.Exposed(_state).ToList();
        foreach (var alike in exposed.GroupBy(_symmetry.FirstAlike))
        {
            Try(move with { Target = alike.First() }, alike.Count() / drawnAmong);
        }

        Try(move, (drawnAmong - exposed.Count) / drawnAmong);
    }

    /// <summary>An option for each due event that may fail next, or just for one if its place in the order cannot matter.</summary>
    private Branches[] DueOptions()
    {
        _dynamics.ListDue(_state, _due);
        if (_due.Count == 0)
        {
            return [];
        }

        var allowed = _due.FindAll(member => _alike[member] > 0 && IsAllowed(new(MoveKind.Fail, member)));
        var uncontested = allowed.Where(member => _contention.IsUncontested(member, _due)).Take(1).ToList();
        _hasContest |= allowed.Count > 0 && uncontested.Count == 0;
        var candidates = uncontested.Count > 0 ? uncontested : allowed;
        var options = new List<Branches>();
        foreach (var member in candidates)
        {
            Try(new(MoveKind.Fail, member), 1);
            options.Add(_sum.Take());
        }

        return [.. options];
    }

    /// <summary>Draws which of the events that failed together queues next. The crews' draws do not affect each other.</summary>
    private bool TryPlaces()
    {
        var unplaced = 0;
        foreach (var slot in _state.AsSpan(0, _layout.EventCount))
        {
            unplaced += (slot & Slot.Unplaced) != 0 ? 1 : 0;
        }

        for (var member = 0; unplaced > 0 && member < _layout.EventCount; member++)
        {
            if ((_state[member] & Slot.Unplaced) != 0)
            {
                Try(new(MoveKind.Place, member), (double)_alike[member] / unplaced);
            }
        }

        return unplaced > 0;
    }

    private void TryTimedMoves()
    {
        for (var member = 0; member < _layout.EventCount; member++)
        {
            var slot = _state[member];
            if (_alike[member] == 0 || (slot & Slot.Never) != 0)
            {
                continue;
            }

            if ((slot & Slot.Failed) != 0)
            {
                var isUnderRepair = slot < Slot.Counter;
                Try(new(MoveKind.Repair, member), isUnderRepair ? _alike[member] * _layout.Rates[member].Repair : 0);
            }
            else if ((slot & Slot.Immune) == 0)
            {
                var isLastPhase = (slot / Slot.Counter) + 1 == _layout.Group.Events[member].Phases;
                Try(new(isLastPhase ? MoveKind.Fail : MoveKind.Age, member), _alike[member] * FailureRate(member));
            }
        }

        for (var cause = 0; cause < _layout.CauseRates.Length; cause++)
        {
            Try(new(MoveKind.Shock, cause), _layout.CauseRates[cause].Failure);
        }
    }

    private double FailureRate(int member)
    {
        var rate = _layout.Rates[member].Failure;
        if (_layout.WakesWith[member] is { } head && (_state[head] & Slot.Awake) == 0)
        {
            rate *= _layout.Group.Events[member].Dormancy;
        }

        foreach (var index in _layout.LoadsOn[member])
        {
            var (members, factors) = _layout.Group.Loads[index];
            var failed = GroupLayout.CountFailed(_state, members);
            rate *= failed == 0 ? 1 : factors[Math.Min(failed, factors.Count) - 1];
        }

        return rate;
    }

    private bool IsAllowed(Move move)
    {
        var isGuarded = move.Kind switch
        {
            MoveKind.Fail => _contention.Guards[move.Index].Length > 0,
            MoveKind.Shock => _layout.Group.Restrictions.Count > 0,
            _ => false,
        };
        if (!isGuarded)
        {
            return true;
        }

        _lots.Restart();
        do
        {
            _state.CopyTo(_next, 0);
            if (!_dynamics.Make(_next, move))
            {
                return false;
            }
        } while (_lots.MoveNext());

        return true;
    }

    /// <summary>Shares out a move's weight among the states that it can lead to.</summary>
    private void Try(Move move, double weight)
    {
        if (weight == 0 || !IsAllowed(move))
        {
            return;
        }

        _lots.Restart();
        do
        {
            _budget.Spend(1 + _layout.SlotCount);
            _state.CopyTo(_next, 0);
            _dynamics.Make(_next, move);
            _dynamics.Continue(_next);
            Reduce(_next);
            _sum.Add(_store.NumberOf(_next) + 1, weight * _lots.Probability);
            if (_store.ByteCount > MostBytes)
            {
                throw _budget.Refusal(FormattableString.Invariant($"{MostBytes >> 20} MB for its states"));
            }
        } while (_lots.MoveNext());
    }

    private void Reduce(int[] state)
    {
        if (_forgetting is not null)
        {
            while (_forgetting.CloseUnfailing(state))
            {
                _dynamics.Make(state, new(MoveKind.Settle, 0));
            }

            _forgetting.Forget(state);
        }

        _symmetry.Sort(state);
    }
}
