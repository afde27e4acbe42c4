namespace Reliability.Tests.Dependence;

/// <summary>One unreduced Markov chain of a whole <see cref="RandomPlant"/>. It shares no code with the product.</summary>
internal sealed class WholeChain
{
    private readonly RandomPlant _plant;
    private readonly List<State> _states = [];
    private readonly List<(int From, int To, double Rate)> _moves = [];
    private readonly double[] _probabilities;

    public WholeChain(RandomPlant plant, double t)
    {
        _plant = plant;
        var inUse = plant.Standbys.Select(block => Bits(block.Members.Take(block.Running))).Append(0).ToArray();
        _states.Add(new(0, "", inUse[0], inUse[1], IsInOrder: false, Missed: false));
        var numbers = new Dictionary<State, int> { [_states[0]] = 0 };
        for (var from = 0; from < _states.Count; from++)
        {
            foreach (var (target, rate) in Moves(_states[from]).Where(move => move.Rate > 0))
            {
                if (numbers.TryAdd(target, _states.Count))
                {
                    _states.Add(target);
                }

                _moves.Add((from, numbers[target], rate));
            }
        }

        _probabilities = Uniformize(t, [1, .. new double[_states.Count - 1]], _moves);
    }

    public double Unavailability => Sum(state => !Works(state));

    public double Frequency =>
        _moves
            .Where(move => Works(_states[move.From]) && !Works(_states[move.To]))
            .Sum(move => _probabilities[move.From] * move.Rate);

    /// <summary>The probability that an outage of the system, or of a unit, is over within a time. The chain has to be repaired.</summary>
    public double Maintainability(double t, int? unit = null)
    {
        bool IsUp(int state) => unit is { } own ? !Has(_states[state].Failed, own) : Works(_states[state]);

        // Repairs are fast enough for the start to be forgotten in this time.
        var longRun = _probabilities;
        for (var round = 0; round < 80; round++)
        {
            longRun = Uniformize(1, longRun, _moves);
        }

        var entering = new double[_states.Count];
        foreach (var (from, to, rate) in _moves.Where(move => IsUp(move.From) && !IsUp(move.To)))
        {
            entering[to] += longRun[from] * rate;
        }

        var later = Uniformize(t, entering, _moves.FindAll(move => !IsUp(move.From)));
        return later.Where((_, state) => IsUp(state)).Sum() / entering.Sum();
    }

    public double Failed(int unit) => Sum(state => Has(state.Failed, unit));

    public double DownGiven(int unit, bool isFailed) =>
        Sum(state => Has(state.Failed, unit) == isFailed && !Works(state))
        / Sum(state => Has(state.Failed, unit) == isFailed);

    /// <summary>The sets of failed components, as bits, with which the system can be down although no switch has missed.</summary>
    public IEnumerable<int> FatalSets() =>
        _states.Where(state => !Works(state) && !state.Missed).Select(state => state.Failed).Distinct();

    private static int Bits(IEnumerable<int> units) => units.Sum(unit => 1 << unit);

    private static bool Has(int bits, int unit) => (bits & (1 << unit)) != 0;

    private double Sum(Func<State, bool> holds) => _probabilities.Where((_, state) => holds(_states[state])).Sum();

    private bool Works(State state)
    {
        var signals = Enumerable.Range(0, RandomPlant.Size).Select(unit => !Has(state.Failed, unit)).ToList();
        signals.AddRange(_plant.Standbys.Select((block, index) => int.PopCount(state.InUse(index)) == block.Running));
        if (_plant.Order.Length > 0)
        {
            signals.Add(!state.IsInOrder);
        }

        _plant.Votes.ForEach(vote => signals.Add(vote.Inputs.Count(input => signals[input]) >= vote.Needed));
        return signals[^1];
    }

    private IEnumerable<(State Target, double Rate)> Moves(State state)
    {
        for (var unit = 0; unit < RandomPlant.Size; unit++)
        {
            var place = state.Queue.IndexOf((char)('a' + unit), StringComparison.Ordinal);
            if (!Has(state.Failed, unit))
            {
                foreach (var (target, chance) in Fail(state, unit))
                {
                    yield return (target, chance * FailureRate(state, unit));
                }
            }
            else if (place < _plant.CrewSize)
            {
                var queue = place < 0 ? state.Queue : state.Queue.Remove(place, 1);
                yield return (
                    OnFirstThatWork(state with { Failed = state.Failed - (1 << unit), Queue = queue }),
                    _plant.RepairRates[unit]
                );
            }
        }
    }

    private double FailureRate(State state, int unit)
    {
        var waits =
            _plant.Standbys.Any(block => block.Members.Contains(unit)) && !Has(state.First | state.Second, unit);
        var load = _plant.Load.Contains(unit) ? 1 + _plant.Load.Count(other => Has(state.Failed, other)) : 1;
        return _plant.FailureRates[unit] * load * (waits ? _plant.Dormancy : 1);
    }

    private (State Target, double Chance)[] Fail(State state, int unit)
    {
        var next = state with
        {
            Failed = state.Failed + (1 << unit),
            Queue = _plant.Crew.Contains(unit) ? state.Queue + (char)('a' + unit) : state.Queue,
            IsInOrder =
                state.IsInOrder
                || (_plant.Order.Length > 0 && unit == _plant.Order[1] && Has(state.Failed, _plant.Order[0])),
        };
        if (_plant.IsRepaired)
        {
            return [(OnFirstThatWork(next), 1)];
        }

        if (!Has(state.First | state.Second, unit))
        {
            return [(next, 1)];
        }

        // Only the first block has a switch that can miss.
        var index = Has(state.First, unit) ? 0 : 1;
        var block = _plant.Standbys[index];
        var lacking = next.WithInUse(index, next.InUse(index) - (1 << unit));
        var free = Bits(block.Members.Where(member => !Has(next.Failed | next.First | next.Second, member)).Take(1));
        if (free == 0 || (index == 0 && state.Missed))
        {
            return [(lacking, 1)];
        }

        return
        [
            (lacking.WithInUse(index, lacking.InUse(index) + free), block.Success),
            (lacking with { Missed = true }, 1 - block.Success),
        ];
    }

    private State OnFirstThatWork(State state)
    {
        foreach (var (index, block) in _plant.Standbys.Index())
        {
            state = state.WithInUse(
                index,
                Bits(block.Members.Where(member => !Has(state.Failed, member)).Take(block.Running))
            );
        }

        return state;
    }

    private double[] Uniformize(double t, double[] now, List<(int From, int To, double Rate)> moves)
    {
        // No state is left faster than this, and the Poisson weights past these terms are below 1e-30.
        const double Pace = 20;
        const int Terms = 120;
        var sum = new double[_states.Count];
        var weight = Math.Exp(-Pace * t);
        for (var jumps = 0; jumps < Terms; jumps++)
        {
            double[] next = [.. now];
            foreach (var (from, to, rate) in moves)
            {
                next[from] -= now[from] * rate / Pace;
                next[to] += now[from] * rate / Pace;
            }

            for (var state = 0; state < sum.Length; state++)
            {
                sum[state] += weight * now[state];
            }

            now = next;
            weight *= Pace * t / (jumps + 1);
        }

        return sum;
    }

    /// <summary>Sets are bits. The queue has a letter for each member of the crew that is down, the earliest first.</summary>
    private sealed record State(int Failed, string Queue, int First, int Second, bool IsInOrder, bool Missed)
    {
        public int InUse(int block) => block == 0 ? First : Second;

        public State WithInUse(int block, int units) =>
            block == 0 ? this with { First = units } : this with { Second = units };
    }
}
