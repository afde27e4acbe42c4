using System.Text;
using Reliability.Core.Chains;

namespace Reliability.Compiler.Tests.Groups;

/// <summary>Everything about a group at one moment, with nothing forgotten or merged. It follows the documented meanings.</summary>
internal sealed class PlainState
{
    public const int Nobody = -1;

    private readonly DependentGroup _group;

    public PlainState(DependentGroup group)
    {
        _group = group;
        var count = group.ElementCount;
        Down = new bool[count];
        Due = new bool[count];
        Immune = new bool[count];
        Missed = new bool[count];
        Awake = new bool[count];
        Phase = new int[count];
        User = [.. Enumerable.Repeat(Nobody, count)];
        Coins = new bool?[group.Dependencies.Count];
        Queues = [.. group.Crews.Select(_ => new List<int>())];
        Turns = [.. group.Gates.Select(gate => new int[gate.Inputs.Count])];
    }

    private PlainState(PlainState other)
    {
        _group = other._group;
        Down = [.. other.Down];
        Due = [.. other.Due];
        Immune = [.. other.Immune];
        Missed = [.. other.Missed];
        Awake = [.. other.Awake];
        Phase = [.. other.Phase];
        User = [.. other.User];
        Coins = [.. other.Coins];
        Queues = [.. other.Queues.Select(queue => queue.ToList())];
        Turns = [.. other.Turns.Select(turns => turns.ToArray())];
    }

    public bool[] Down { get; }

    public bool[] Due { get; }

    public bool[] Immune { get; }

    public bool[] Missed { get; }

    public bool[] Awake { get; }

    public int[] Phase { get; }

    /// <summary>The spare gate that has each element in use.</summary>
    public int[] User { get; }

    public bool?[] Coins { get; }

    public List<int>[] Queues { get; }

    /// <summary>For a priority-and, when each input failed: 1 for the earliest, and 0 if it works.</summary>
    public int[][] Turns { get; }

    public int Label =>
        _group
            .Outputs.Reverse()
            .Aggregate(0, (label, output) => (label * (output.Count + 1)) + output.Count(element => Down[element]));

    public PlainState Copy() => new(this);

    public string Key()
    {
        var key = new StringBuilder();
        foreach (var flag in new[] { Down, Due, Immune, Missed, Awake }.SelectMany(flags => flags))
        {
            key.Append(flag ? '1' : '0');
        }

        key.AppendJoin(',', Coins);
        foreach (var numbers in Turns.Concat<IEnumerable<int>>(Queues).Append(Phase).Append(User))
        {
            key.Append('/').AppendJoin(',', numbers);
        }

        return key.ToString();
    }

    /// <summary>Fails or repairs events and settles the gates. <paramref name="pick"/> answers by the weights that it is given.</summary>
    public bool Change(IEnumerable<int> events, bool isDown, Func<decimal[], int> pick)
    {
        bool[] before = [.. Down];
        foreach (var member in events.Where(member => Down[member] != isDown))
        {
            Down[member] = isDown;
            Due[member] = false;
            Phase[member] = 0;
            Array.ForEach(Queues, queue => queue.Remove(member));
        }

        Settle(before, pick);
        var isAllowed = _group.Restrictions.All(restriction => Obeys(restriction, before));

        // Repairs may free spares for gates that have had their turn.
        for (var pass = 0; !isDown && pass < _group.Gates.Count; pass++)
        {
            Settle([.. Down], pick);
        }

        Wake();
        return isAllowed;
    }

    private GroupGate Gate(int element) => _group.Gates[element - _group.Events.Count];

    private bool IsSpare(int element) => element >= _group.Events.Count && Gate(element).Kind == GroupGateKind.Spare;

    private IEnumerable<int> Beneath(int gate) =>
        Gate(gate).Inputs.Concat(new[] { Gate(gate).SwitchElement }.OfType<int>());

    private int Depth(int element) =>
        element < _group.Events.Count ? 0 : Beneath(element).Max(Depth) + (IsSpare(element) ? 1 : 0);

    private void Settle(bool[] before, Func<decimal[], int> pick)
    {
        var gates = Enumerable.Range(_group.Events.Count, _group.Gates.Count);
        foreach (var level in gates.GroupBy(Depth).OrderBy(level => level.Key))
        {
            SettleSpares([.. level.Where(IsSpare)], before, pick);
            foreach (var gate in level.Where(gate => !IsSpare(gate)))
            {
                Down[gate] = Evaluate(gate, before);
            }
        }
    }

    private bool Evaluate(int element, bool[] before)
    {
        var gate = Gate(element);
        var inputs = gate.Inputs;
        if (gate.Kind == GroupGateKind.Vote)
        {
            return inputs.Count(input => Down[input]) >= gate.Count;
        }

        if (gate.Kind == GroupGateKind.PriorityOr)
        {
            var others = gate.IsStrict ? Down : before;
            return Down[inputs[0]]
                && (before[inputs[0]] ? before[element] : !inputs.Skip(1).Any(input => others[input]));
        }

        var turns = Turns[element - _group.Events.Count];
        var moments = inputs.Select((input, position) => before[input] ? turns[position] : int.MaxValue).ToList();
        var order = moments.Where((_, position) => Down[inputs[position]]).Distinct().Order().ToList();
        for (var position = 0; position < inputs.Count; position++)
        {
            turns[position] = Down[inputs[position]] ? order.IndexOf(moments[position]) + 1 : 0;
        }

        return turns[0] > 0
            && turns.Zip(turns.Skip(1)).All(pair => pair.First + (gate.IsStrict ? 1 : 0) <= pair.Second);
    }

    private void SettleSpares(List<int> gates, bool[] before, Func<decimal[], int> pick)
    {
        foreach (var gate in gates)
        {
            InUse(gate).Where(input => Down[input]).ToList().ForEach(input => User[input] = Nobody);
            Missed[gate] &= !Beneath(gate).Any(IsRepaired);
        }

        while (Winner(gate => HasGap(gate) && Free(gate).Any(IsRepaired)) is { } gate)
        {
            User[Free(gate).First(IsRepaired)] = gate;
        }

        while (Winner(gate => !HasGap(gate) && Earlier(gate).Any()) is { } gate)
        {
            var returning = Earlier(gate).First();
            User[InUse(gate).Last()] = Nobody;
            User[returning] = gate;
        }

        while (Winner(gate => HasGap(gate) && Free(gate).Any()) is { } gate)
        {
            var chance = Gate(gate).SwitchElement is { } device && Down[device] ? 0 : (decimal)Gate(gate).Switch;
            Missed[gate] = pick([chance, 1 - chance]) == 1;
            User[Free(gate).First()] = Missed[gate] ? Nobody : gate;
        }

        gates.ForEach(gate => Down[gate] = HasGap(gate));

        bool IsRepaired(int element) => before[element] && !Down[element];

        IEnumerable<int> Earlier(int gate) =>
            Gate(gate).Inputs.TakeWhile(input => input != InUse(gate).Last()).Intersect(Free(gate)).Where(IsRepaired);

        int? Winner(Func<int, bool> wants)
        {
            var wanting = gates.FindAll(gate => !Missed[gate] && wants(gate));
            return wanting.Count == 0 ? null : wanting[pick([.. wanting.Select(_ => 1m / wanting.Count)])];
        }
    }

    private IEnumerable<int> InUse(int gate) => Gate(gate).Inputs.Where(input => User[input] == gate);

    private IEnumerable<int> Free(int gate) => Gate(gate).Inputs.Where(input => User[input] == Nobody && !Down[input]);

    private bool HasGap(int gate) => InUse(gate).Count() < Gate(gate).Count;

    private bool Obeys(GroupRestriction restriction, bool[] before)
    {
        var elements = restriction.Elements;
        if (restriction.Kind == GroupRestrictionKind.Mutex)
        {
            return !elements.Any(HasJustFailed) || elements.Count(element => Down[element]) <= 1;
        }

        return elements.Zip(elements.Skip(1)).All(pair => Down[pair.First] || !HasJustFailed(pair.Second));

        bool HasJustFailed(int element) => Down[element] && !before[element];
    }

    private void Wake()
    {
        for (var element = 0; element < Awake.Length; element++)
        {
            Awake[element] &= Down[element];
        }

        for (var pass = 0; pass < _group.Gates.Count; pass++)
        {
            for (var element = 0; element < Awake.Length; element++)
            {
                Awake[element] |=
                    User[element] != Nobody && (Gate(User[element]).WakesWith is not { } head || Awake[head]);
            }
        }
    }
}
