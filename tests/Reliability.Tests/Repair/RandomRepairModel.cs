using System.Globalization;
using Reliability.Core.Chains;

namespace Reliability.Tests.Repair;

/// <summary>A small coherent model, as source and as plain data from which its life is found in two other ways.</summary>
/// <remarks>A state lists those of the units, and then the crew's failed members in the order of their failures.</remarks>
internal sealed class RandomRepairModel
{
    private readonly Random _random;
    private readonly bool _isStiff;
    private readonly List<Unit> _units = [];
    private readonly Term _structure;
    private readonly int[] _crew = [];
    private readonly int _crewSize;

    public RandomRepairModel(int seed, bool isStiff, int mostStates, bool hasCrew = false)
    {
        _random = new(seed);
        _isStiff = isStiff;
        _units.Add(Repaired());
        while (_units.Aggregate(2, (states, unit) => states * unit.Initial.Length) <= mostStates)
        {
            _units.Add(NextUnit());
        }

        _structure = NextTerm(depth: 3);
        var repaired = Enumerable.Range(0, _units.Count).Where(index => _units[index].Moves.Length == 2).ToArray();
        if (hasCrew && repaired.Length > 1)
        {
            _crew = [.. repaired.Take(3)];
            _crewSize = _random.Next(1, _crew.Length);
        }
    }

    public string Source(string name)
    {
        var members = _units.Select((unit, index) => $"{unit.Declaration} U{index} {{ get; set; }}");
        var names = string.Join(", ", _crew.Select(index => $"nameof(U{index})"));
        var crew = _crew.Length == 0 ? "" : $"[RepairCrew({names}, Size = {_crewSize})]";
        return $"{crew} [ReliabilityModel] public partial class {name} {{ {string.Join('\n', members)}\n"
            + $"[Structure] public bool Works => {_structure.Text}; }}";
    }

    /// <summary>The unreduced chain, whose last state is the failure, and whether that is certain to come.</summary>
    public (ExactChain Chain, double[] Initial, bool MustFail) Unreduced()
    {
        IEnumerable<int[]> all =
        [
            [],
        ];
        foreach (var unit in _units)
        {
            all = all.SelectMany(
                _ => Enumerable.Range(0, unit.Initial.Length),
                (states, next) => (int[])[.. states, next]
            );
        }

        double Chance(int[] states) =>
            states.Index().Aggregate(1.0, (p, unit) => p * _units[unit.Index].Initial[unit.Item]);
        var starts = all.Where(states => Chance(states) > 0 && _structure.Holds(states)).ToList();
        var up = starts.ToList();
        for (var next = 0; next < up.Count; next++)
        {
            var reached = Moves(up[next]).Select(move => move.Next).Where(_structure.Holds);
            up.AddRange(reached.Where(states => !up.Exists(other => other.SequenceEqual(states))).ToList());
        }

        var chain = new ExactChain(up.Count + 1);
        foreach (var (from, states) in up.Index())
        {
            foreach (var (next, rate) in Moves(states))
            {
                chain.Add(
                    from,
                    _structure.Holds(next) ? up.FindIndex(other => other.SequenceEqual(next)) : up.Count,
                    rate
                );
            }
        }

        // Every unit that moves at all can reach its state 0.
        var mustFail = !up.Exists(states =>
            states.Take(_units.Count).Index().All(unit => unit.Item == 0 || _units[unit.Index].Moves.Length == 0)
        );
        return (
            chain,
            [
                .. starts.Select(Chance),
                .. new double[up.Count - starts.Count],
                all.Where(states => !_structure.Holds(states)).Sum(Chance),
            ],
            mustFail
        );
    }

    /// <summary>Plays one life, and says whether it ended by the time.</summary>
    public bool FailsBy(double t, Random random)
    {
        int[] states = [.. _units.Select(unit => Draw(unit.Initial, random))];
        var now = 0.0;
        while (_structure.Holds(states))
        {
            var first = Moves(states)
                .Select(move => (move.Next, Wait: -Math.Log(1 - random.NextDouble()) / move.Rate))
                .Append((Next: states, Wait: double.PositiveInfinity))
                .MinBy(move => move.Wait);
            now += first.Wait;
            if (now > t)
            {
                return false;
            }

            states = first.Next;
        }

        return true;
    }

    /// <summary>A unit as the engine takes it, best state first. The two oracles do not use it.</summary>
    public PartChain ChainOf(int index)
    {
        var unit = _units[index];
        var best = unit.Initial.Length - 1;
        int[] labels = [.. Enumerable.Range(0, best + 1).Reverse()];
        var rows = new ChainRows(labels.Length);
        foreach (var label in labels)
        {
            foreach (var move in unit.Moves.Where(move => move.From == label))
            {
                rows.Add(best - move.To, move.Rate);
            }

            rows.EndRow();
        }

        var chain = rows.ToChain([.. labels.Select(label => unit.Initial[label])], labels, labels.Length);
        return new(chain, StartsAtBest: best == 1 && !unit.IsCondition);
    }

    private static int Draw(double[] probabilities, Random random)
    {
        var rest = random.NextDouble();
        return Array.FindIndex(probabilities, probability => (rest -= probability) < 0);
    }

    private static string Text(FormattableString text) => text.ToString(CultureInfo.InvariantCulture);

    private IEnumerable<(int[] Next, double Rate)> Moves(int[] states) =>
        from index in Enumerable.Range(0, _units.Count)
        from move in _units[index].Moves
        where move.From == states[index] && Array.IndexOf(states, index, _units.Count) < _units.Count + _crewSize
        select (After(states, index, move.To), move.Rate);

    private int[] After(int[] states, int unit, int to)
    {
        var queue = states[_units.Count..].Where(waiting => waiting != unit);
        if (to == 0 && _crew.Contains(unit))
        {
            queue = queue.Append(unit);
        }

        return [.. states[..unit], to, .. states[(unit + 1).._units.Count], .. queue];
    }

    private double FailureRate() =>
        _isStiff ? Math.Pow(10, -3 - (6 * _random.NextDouble())) : 0.1 + (_random.NextDouble() / 2);

    private Unit Repaired()
    {
        var failure = FailureRate();
        var repair = 0.5 + _random.NextDouble();
        var declaration = Text($"[Component(FailureRate = {failure:R}, RepairRate = {repair:R})] public partial bool");
        return new(declaration, [0, 1], [(1, 0, failure), (0, 1, repair)]);
    }

    private Unit NextUnit()
    {
        var rate = FailureRate();
        return _random.Next(9) switch
        {
            0 => new(Text($"[Component(FailureRate = {rate:R})] public partial bool"), [0, 1], [(1, 0, rate)]),
            1 => new("[Component(Availability = 0.875)] public partial bool", [0.125, 0.875], []),
            2 => new("[Condition(Probability = 0.25)] public partial bool", [0.75, 0.25], [], IsCondition: true),
            3 => new(
                Text(
                    $"[Component(States = 3), Transition(2, 1, {rate:R}), Transition(1, 0, 0.3), Transition(0, 2, 0.9)]"
                ) + " public partial int",
                [0, 0, 1],
                [(2, 1, rate), (1, 0, 0.3), (0, 2, 0.9)]
            ),
            4 or 5 => _units[0],
            _ => Repaired(),
        };
    }

    private Term NextTerm(int depth)
    {
        var index = _random.Next(_units.Count);
        if (depth == 0)
        {
            var least = _random.Next(1, _units[index].Initial.Length);
            if (_units[index].IsCondition && _random.Next(2) == 0)
            {
                return new($"!U{index}", states => states[index] == 0);
            }

            return new(_units[index].Initial.Length > 2 ? $"U{index} >= {least}" : $"U{index}", states =>
                states[index] >= least
            );
        }

        var left = NextTerm(depth - 1);
        var right = NextTerm(_random.Next(depth));
        return _random.Next(5) < 2
            ? new($"({left.Text} && {right.Text})", states => left.Holds(states) && right.Holds(states))
            : new($"({left.Text} || {right.Text})", states => left.Holds(states) || right.Holds(states));
    }

    private sealed record Unit(
        string Declaration,
        double[] Initial,
        (int From, int To, double Rate)[] Moves,
        bool IsCondition = false
    );

    private sealed record Term(string Text, Func<int[], bool> Holds);
}
