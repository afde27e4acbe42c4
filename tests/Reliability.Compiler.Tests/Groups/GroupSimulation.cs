using Reliability.Core.Chains;

namespace Reliability.Compiler.Tests.Groups;

/// <summary>
/// One random life of a group, by clocks and time stamps rather than states. It shares no code with any chain. It knows
/// no restrictions, and takes dependents in the order in which they became due.
/// </summary>
internal sealed class GroupSimulation
{
    private readonly DependentGroup _group;
    private readonly Func<int, EventRates> _ratesOf;
    private readonly Random _random;
    private readonly Unit[] _units;
    private readonly List<Unit[]> _levels;
    private readonly Queue<Unit> _due = new();
    private readonly bool?[] _coins;
    private double _now;
    private int _tick;

    public GroupSimulation(DependentGroup group, Func<int, EventRates> ratesOf, Random random)
    {
        _group = group;
        _ratesOf = ratesOf;
        _random = random;
        _coins = new bool?[group.Dependencies.Count];
        _units = [.. Enumerable.Range(0, group.ElementCount).Select(_ => new Unit())];
        for (var index = 0; index < group.Gates.Count; index++)
        {
            var gate = group.Gates[index];
            var unit = _units[group.Events.Count + index];
            unit.Gate = gate;
            unit.Inputs = [.. gate.Inputs.Select(input => _units[input])];
            unit.Device = gate.SwitchElement is { } device ? _units[device] : null;
            unit.Level =
                Math.Max(unit.Inputs.Max(input => input.Level), unit.Device?.Level ?? 0) + (unit.IsSpare ? 1 : 0);
        }

        _levels =
        [
            .. _units
                .Skip(group.Events.Count)
                .GroupBy(unit => unit.Level)
                .OrderBy(level => level.Key)
                .Select(level => level.ToArray()),
        ];
    }

    /// <summary>Lives from time 0, and gives how many elements of the first output are down in the end.</summary>
    public int Live(double until)
    {
        Begin();
        while (Advance(until))
        {
            FailDependents();
        }

        return _group.Outputs[0].Count(element => _units[element].IsDown);
    }

    private double Exponential() => -Math.Log(1 - _random.NextDouble());

    private bool Chance(double probability) => _random.NextDouble() < probability;

    private void Begin()
    {
        _now = 0;
        Array.Clear(_coins);
        Array.ForEach(_units, unit => unit.Reset());
        foreach (var gate in _units.Where(unit => unit.IsSpare))
        {
            Array.ForEach(gate.Inputs[..gate.Gate!.Count], input => input.User = gate);
        }

        for (var index = 0; index < _group.Events.Count; index++)
        {
            _units[index].Left = Chance(_group.Events[index].Susceptibility) ? Life(index) : double.PositiveInfinity;
            _units[index].IsImmune = double.IsInfinity(_units[index].Left);
            if (Chance(_ratesOf(_group.Events[index].Variable).FailedAtStart))
            {
                _due.Enqueue(_units[index]);
            }
        }

        foreach (var cause in _group.Causes.Where(cause => Chance(_ratesOf(cause.Variable).FailedAtStart)))
        {
            cause.Members.ToList().ForEach(member => _due.Enqueue(_units[member]));
        }

        Settle();
        FailDependents();
    }

    private double Life(int member) => Enumerable.Range(0, _group.Events[member].Phases).Sum(_ => Exponential());

    /// <summary>How fast a member uses up what is left of its life, or of its repair.</summary>
    private double Speed(int member)
    {
        var unit = _units[member];
        var declared = _group.Events[member];
        if (unit.IsDown)
        {
            var crew = _group.Crews.FirstOrDefault(crew => crew.Members.Contains(member));
            var ahead = crew?.Members.Count(other =>
                IsInRepairQueue(other) && _units[other].Ticket.CompareTo(unit.Ticket) < 0
            );
            return ahead >= crew?.Size ? 0 : _ratesOf(declared.Variable).Repair;
        }

        var speed = _ratesOf(declared.Variable).Failure;
        speed *= declared.WakesWith is { } head && !_units[head].IsAwake ? declared.Dormancy : 1;
        foreach (var (members, factors) in _group.Loads)
        {
            var down = members.Count(other => _units[other].IsDown);
            speed *= down > 0 && members.Contains(member) ? factors[Math.Min(down, factors.Count) - 1] : 1;
        }

        return speed;
    }

    private bool IsInRepairQueue(int member) =>
        _units[member].IsDown && _ratesOf(_group.Events[member].Variable).Repair > 0;

    private bool Advance(double until)
    {
        double[] speeds = [.. Enumerable.Range(0, _group.Events.Count).Select(Speed)];
        var shocks = _group.Causes.Select(cause => Exponential() / _ratesOf(cause.Variable).Failure);
        var waits = speeds.Select((speed, member) => _units[member].Left / speed).Concat(shocks).ToList();
        var wait = waits.Min();
        _now += wait;
        if (_now > until)
        {
            return false;
        }

        for (var member = 0; member < speeds.Length; member++)
        {
            _units[member].Left -= speeds[member] * wait;
        }

        var next = waits.IndexOf(wait);
        _tick++;
        if (next >= speeds.Length)
        {
            _group.Causes[next - speeds.Length].Members.ToList().ForEach(member => Fail(_units[member]));
        }
        else if (_units[next].IsDown)
        {
            _units[next].Set(false, _tick);
            _units[next].Left = _units[next].IsImmune ? double.PositiveInfinity : Life(next);
        }
        else
        {
            Fail(_units[next]);
        }

        Settle();
        return true;
    }

    private void Fail(Unit unit)
    {
        if (!unit.IsDown)
        {
            unit.Set(true, _tick);
            unit.Left = Exponential();
            unit.Ticket = (_now, _random.NextDouble());
        }
    }

    private void FailDependents()
    {
        while (_due.TryDequeue(out var unit))
        {
            _tick++;
            Fail(unit);
            Settle();
        }
    }

    private void Settle()
    {
        var hasReturned = true;
        while (hasReturned)
        {
            hasReturned = false;
            foreach (var level in _levels)
            {
                hasReturned |= Switch(Array.FindAll(level, unit => unit.IsSpare));
                Array.ForEach(level, unit => unit.Set(IsDownNow(unit), _tick));
            }

            _tick++;
        }

        Array.ForEach(_units, unit => unit.IsAwake &= unit.IsDown);
        while (Array.Find(_units, ShouldWake) is { } sleeper)
        {
            sleeper.IsAwake = true;
        }

        for (var index = 0; index < _coins.Length; index++)
        {
            var (trigger, dependents, probability) = _group.Dependencies[index];
            _coins[index] = _units[trigger].IsDown ? _coins[index] ?? Chance(probability) : null;
            var hit = dependents.Select(member => _units[member]).Where(unit => _coins[index] == true && !unit.IsDown);
            hit.Except(_due).ToList().ForEach(_due.Enqueue);
        }
    }

    private bool ShouldWake(Unit unit) =>
        !unit.IsAwake && unit.User is { } user && (user.Gate!.WakesWith is not { } head || _units[head].IsAwake);

    private bool IsDownNow(Unit unit)
    {
        var inputs = unit.Inputs;
        var margin = unit.Gate!.IsStrict ? 1 : 0;
        switch (unit.Gate.Kind)
        {
            case GroupGateKind.Vote:
                return inputs.Count(input => input.IsDown) >= unit.Gate.Count;
            case GroupGateKind.PriorityAnd:
                var isOrdered = inputs
                    .Skip(1)
                    .Select((input, earlier) => inputs[earlier].Since + margin <= input.Since);
                return inputs.All(input => input.IsDown) && isOrdered.All(holds => holds);
            case GroupGateKind.PriorityOr when inputs[0].IsDown && inputs[0].Since == _tick:
                return !inputs.Skip(1).Any(input => input.IsDown && input.Since < _tick + margin);
            case GroupGateKind.PriorityOr:
                return unit.IsDown && inputs[0].IsDown;
            default:
                return unit.IsShort;
        }
    }

    private bool Switch(Unit[] gates)
    {
        foreach (var gate in gates)
        {
            Array.ForEach(gate.Inputs, input => input.User = input.IsDown ? null : input.User);
            gate.HasMissed &= !gate.Inputs.Any(IsBack) && !(gate.Device is { } device && IsBack(device));
        }

        Serve(gate => gate.IsShort ? gate.Inputs.Where(IsBack) : [], (gate, input) => input.User = gate);
        var hasReturned = Serve(
            gate =>
                gate.IsShort
                    ? []
                    : gate.Inputs[..Array.FindLastIndex(gate.Inputs, input => input.User == gate)].Where(IsBack),
            (gate, input) =>
            {
                gate.Inputs.Last(other => other.User == gate).User = null;
                input.User = gate;
            }
        );
        Serve(
            gate => gate.IsShort ? gate.Inputs : [],
            (gate, input) =>
            {
                gate.HasMissed = gate.Device is { IsDown: true } || !Chance(gate.Gate!.Switch);
                input.User = gate.HasMissed ? null : gate;
            }
        );
        return hasReturned;

        bool IsBack(Unit unit) => !unit.IsDown && unit.Since == _tick;

        bool Serve(Func<Unit, IEnumerable<Unit>> wishes, Action<Unit, Unit> grant)
        {
            for (var served = 0; ; served++)
            {
                var wanting = Array.FindAll(gates, gate => !gate.HasMissed && wishes(gate).Any(input => input.IsFree));
                if (wanting.Length == 0)
                {
                    return served > 0;
                }

                var winner = wanting[_random.Next(wanting.Length)];
                grant(winner, wishes(winner).First(input => input.IsFree));
            }
        }
    }

    private sealed class Unit
    {
        public GroupGate? Gate { get; set; }

        public Unit[] Inputs { get; set; } = [];

        public Unit? Device { get; set; }

        public int Level { get; set; }

        public bool IsDown { get; private set; }

        /// <summary>The tick of its last failure or repair.</summary>
        public int Since { get; private set; }

        public double Left { get; set; }

        public (double Time, double Lot) Ticket { get; set; }

        public Unit? User { get; set; }

        public bool IsAwake { get; set; }

        public bool IsImmune { get; set; }

        public bool HasMissed { get; set; }

        public bool IsSpare => Gate?.Kind == GroupGateKind.Spare;

        public bool IsFree => !IsDown && User is null;

        public bool IsShort => Inputs.Count(input => input.User == this) < Gate!.Count;

        public void Set(bool isDown, int tick)
        {
            Since = isDown == IsDown ? Since : tick;
            IsDown = isDown;
        }

        public void Reset()
        {
            IsDown = false;
            Since = -1;
            User = null;
            IsAwake = false;
            HasMissed = false;
        }
    }
}
