using Reliability.Core.Chains;
using Outcomes = System.Collections.Generic.List<(int State, decimal Weight)>;

namespace Reliability.Compiler.Tests.Groups;

/// <summary>The unreduced chain of a group, solved in 28 digits. It shares no code with the explorer or the solvers.</summary>
internal sealed class PlainChain
{
    private readonly DependentGroup _group;
    private readonly Func<int, EventRates> _rates;
    private readonly Dictionary<string, int> _numbers = [];
    private readonly List<PlainState> _states = [];

    /// <summary>The ways in which each state can go on at the same instant. Time passes in one that has none.</summary>
    private readonly List<List<Outcomes>> _options = [];
    private readonly List<Outcomes> _moves = [];
    private readonly Outcomes _start;

    public PlainChain(DependentGroup group, Func<int, EventRates> rates, int mostStates)
    {
        _group = group;
        _rates = rates;
        _start = Run(new(group), Start);
        while (_options.Count < _states.Count && _states.Count <= mostStates)
        {
            var state = _states[_options.Count];
            _options.Add(Options(state));
            _moves.Add(_options[^1].Count == 0 ? Moves(state) : []);
        }
    }

    private delegate bool Step(PlainState state, Func<decimal[], int> pick);

    public bool IsComplete => _options.Count == _states.Count;

    public int TimedStates => _options.Count(options => options.Count == 0);

    /// <summary>The labels' probabilities, if dependents fail first to last or last to first. A stopping label is never left.</summary>
    public decimal[] LabelsAt(decimal t, bool lastFirst, Func<int, bool> stops)
    {
        var endings = new Dictionary<int, Outcomes>();
        var rows = _moves.Select((moves, state) => stops(_states[state].Label) ? [] : Follow(moves)).ToList();
        var pace = 1 + rows.Max(row => row.Sum(move => move.Weight));
        var now = new decimal[_states.Count];
        Follow(_start).ForEach(start => now[start.State] += start.Weight);

        // Short stretches keep the Poisson weights, which are normalised at the end, within a decimal's range.
        var stretches = (int)(pace * t / 20) + 1;
        for (var stretch = 0; stretch < stretches; stretch++)
        {
            now = Advance(now, rows, pace, pace * t / stretches);
        }

        var labels = new decimal[_group.LabelCount];
        for (var state = 0; state < now.Length; state++)
        {
            labels[_states[state].Label] += now[state];
        }

        return labels;

        Outcomes Follow(Outcomes outcomes) =>
            [
                .. outcomes
                    .SelectMany(
                        first => Endings(first.State),
                        (first, end) => (end.State, Weight: first.Weight * end.Weight)
                    )
                    .GroupBy(end => end.State, (state, ends) => (state, ends.Sum(end => end.Weight))),
            ];

        Outcomes Endings(int state)
        {
            var options = _options[state];
            if (!endings.TryGetValue(state, out var found))
            {
                found = options.Count == 0 ? [(state, 1)] : Follow(lastFirst ? options[^1] : options[0]);
                endings.Add(state, found);
            }

            return found;
        }
    }

    /// <summary>
    /// The extreme, over all orders of dependents, of the probability of some labels at a time that is exponential with
    /// this rate. Only without repair.
    /// </summary>
    public decimal AtRandomTime(decimal rate, Func<int, bool> isCounted, Func<IEnumerable<decimal>, decimal> extreme)
    {
        var values = new decimal?[_states.Count];
        return Sum(_start);

        decimal Sum(Outcomes outcomes) => outcomes.Sum(outcome => outcome.Weight * Value(outcome.State));

        decimal Value(int state)
        {
            if (_options[state].Count > 0)
            {
                return values[state] ??= extreme(_options[state].Select(Sum));
            }

            var moves = _moves[state].FindAll(move => move.State != state);
            var here = isCounted(_states[state].Label) ? rate : 0;
            return values[state] ??= (here + Sum(moves)) / (rate + moves.Sum(move => move.Weight));
        }
    }

    private static decimal[] Advance(decimal[] now, List<Outcomes> rows, decimal pace, decimal meanJumps)
    {
        var sum = new decimal[now.Length];
        var weight = 1m;
        var total = 0m;
        var shares = rows.ConvertAll(row => row.ConvertAll(move => (move.State, Share: move.Weight / pace)));
        for (var jumps = 1; weight > total * 1e-22m; jumps++)
        {
            decimal[] next = [.. now];
            for (var state = 0; state < now.Length; state++)
            {
                sum[state] += weight * now[state];
                foreach (var (target, share) in shares[state])
                {
                    var flow = now[state] * share;
                    next[state] -= flow;
                    next[target] += flow;
                }
            }

            now = next;
            total += weight;
            weight *= meanJumps / jumps;
        }

        return Array.ConvertAll(sum, value => value / total);
    }

    private static bool Toss(Func<decimal[], int> pick, double chance) =>
        pick([(decimal)chance, 1 - (decimal)chance]) == 0;

    private EventRates RatesOf(int member) => _rates(_group.Events[member].Variable);

    private bool Start(PlainState state, Func<decimal[], int> pick)
    {
        foreach (var (index, gate) in _group.Gates.Index().Where(gate => gate.Item.Kind == GroupGateKind.Spare))
        {
            gate.Inputs.Take(gate.Count).ToList().ForEach(input => state.User[input] = _group.Events.Count + index);
        }

        foreach (var (index, member) in _group.Events.Index())
        {
            state.Immune[index] = !Toss(pick, member.Susceptibility);
            state.Due[index] = Toss(pick, RatesOf(index).FailedAtStart);
        }

        foreach (var cause in _group.Causes.Where(cause => Toss(pick, _rates(cause.Variable).FailedAtStart)))
        {
            cause.Members.ToList().ForEach(member => state.Due[member] = true);
        }

        return state.Change([], isDown: true, pick);
    }

    private void Trigger(PlainState state, Func<decimal[], int> pick)
    {
        foreach (var (index, dependency) in _group.Dependencies.Index())
        {
            state.Coins[index] = state.Down[dependency.Trigger]
                ? state.Coins[index] ?? Toss(pick, dependency.Probability)
                : null;
            foreach (var dependent in dependency.Dependents)
            {
                state.Due[dependent] |= state.Coins[index] == true && !state.Down[dependent];
            }
        }
    }

    private List<Outcomes> Options(PlainState state)
    {
        var due = Enumerable.Range(0, _group.Events.Count).Where(member => state.Due[member]);
        var options = due.Select(member => Run(state, Failing([member])))
            .Where(outcomes => outcomes.Count > 0)
            .ToList();
        if (options.Count > 0)
        {
            return options;
        }

        foreach (var (index, crew) in _group.Crews.Index())
        {
            var waiting = crew
                .Members.Where(member => state.Down[member] && RatesOf(member).Repair > 0)
                .Except(state.Queues[index])
                .ToList();
            if (waiting.Count > 0)
            {
                return [Run(state, Queueing(index, waiting))];
            }
        }

        return [];
    }

    private static Step Failing(IEnumerable<int> members) => (state, pick) => state.Change(members, isDown: true, pick);

    private static Step Queueing(int crew, List<int> waiting) =>
        (state, pick) =>
        {
            state.Queues[crew].Add(waiting[pick([.. waiting.Select(_ => 1m / waiting.Count)])]);
            return true;
        };

    private static Step Ageing(int member) =>
        (state, _) =>
        {
            state.Phase[member]++;
            return true;
        };

    private Outcomes Moves(PlainState state)
    {
        var moves = new Outcomes();
        foreach (var (index, member) in _group.Events.Index())
        {
            if (state.Down[index])
            {
                var isQueued = _group
                    .Crews.Where((crew, number) => state.Queues[number].IndexOf(index) >= crew.Size)
                    .Any();
                Add(isQueued ? 0 : RatesOf(index).Repair, (next, pick) => next.Change([index], isDown: false, pick));
            }
            else if (!state.Immune[index])
            {
                Add(
                    FailureRate(state, index),
                    state.Phase[index] + 1 < member.Phases ? Ageing(index) : Failing([index])
                );
            }
        }

        foreach (var cause in _group.Causes)
        {
            Add(_rates(cause.Variable).Failure, Failing(cause.Members));
        }

        return moves;

        void Add(double rate, Step step)
        {
            if (rate > 0)
            {
                moves.AddRange(Run(state, step).Select(outcome => (outcome.State, outcome.Weight * (decimal)rate)));
            }
        }
    }

    private double FailureRate(PlainState state, int index)
    {
        var member = _group.Events[index];
        var rate = RatesOf(index).Failure * (member.WakesWith is { } head && !state.Awake[head] ? member.Dormancy : 1);
        foreach (var load in _group.Loads.Where(load => load.Members.Contains(index)))
        {
            rate *= load.Factors.Take(load.Members.Count(other => state.Down[other])).LastOrDefault(1);
        }

        return rate;
    }

    /// <summary>Runs a step under every script of answers. It has no outcomes if any of them breaks a restriction.</summary>
    private Outcomes Run(PlainState from, Step step)
    {
        var results = new List<(PlainState State, decimal Weight)>();
        var scripts = new Stack<List<int>>([
            [],
        ]);
        while (scripts.TryPop(out var script))
        {
            var state = from.Copy();
            var weight = 1m;
            var asked = 0;
            if (!step(state, Pick))
            {
                return [];
            }

            Trigger(state, Pick);
            results.Add((state, weight));

            int Pick(decimal[] weights)
            {
                if (asked == script.Count)
                {
                    var answers = Enumerable.Range(0, weights.Length).Where(answer => weights[answer] > 0).ToList();
                    answers.Skip(1).ToList().ForEach(answer => scripts.Push([.. script, answer]));
                    script.Add(answers[0]);
                }

                weight *= weights[script[asked]];
                return script[asked++];
            }
        }

        return results.ConvertAll(result => (NumberOf(result.State), result.Weight));
    }

    private int NumberOf(PlainState state)
    {
        var key = state.Key();
        if (_numbers.TryAdd(key, _states.Count))
        {
            _states.Add(state);
        }

        return _numbers[key];
    }
}
