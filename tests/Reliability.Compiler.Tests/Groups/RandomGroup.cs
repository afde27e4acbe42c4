using Reliability.Core.Chains;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Tests.Groups;

/// <summary>
/// A seeded group that mixes all features. It is made of copies of a random motif around shared events, so that there
/// is symmetry to find, and is then often spoilt in one place, so that there is false symmetry to reject.
/// </summary>
internal sealed class RandomGroup
{
    private readonly Random _random;
    private readonly bool _isRepaired;
    private readonly List<GroupEvent> _events = [];
    private readonly List<GroupGate> _gates = [];
    private readonly List<GroupDependency> _dependencies = [];
    private readonly List<GroupRestriction> _restrictions = [];
    private readonly List<GroupCrew> _crews = [];
    private readonly List<GroupLoad> _loads = [];
    private readonly List<GroupCause> _causes = [];
    private readonly List<EventRates> _rates = [];

    private RandomGroup(Random random)
    {
        _random = random;
        _isRepaired = random.Next(3) == 0;
        var copies = random.Next(1, 4);
        var size = random.Next(1, copies == 1 ? 6 : 5 - (copies / 3 * 2));
        var shared = AddEvents(random, random.Next(3));
        var eventSeed = random.Next();
        var locals = Enumerable.Range(0, copies).Select(_ => AddEvents(new(eventSeed), size)).ToList();
        var triggers = random.Next(4) == 0 ? AddEvents(random, copies) : [];

        var gateSeed = random.Next();
        var roots = locals.Select(local => AddMotif(new(gateSeed), local, shared)).ToList();
        for (var copy = 0; copy < triggers.Count; copy++)
        {
            _dependencies.Add(new(triggers[copy], [.. locals[copy].Take(1)]));
        }

        List<int> beneathTop = [.. roots, .. shared.Where(_ => random.Next(4) == 0)];
        var top = AddGate(random, beneathTop, random.Next(3) == 0 ? random.Next(4) : 0);
        AddRules(
            random,
            [.. locals.SelectMany(local => local), .. shared],
            [.. Enumerable.Range(0, top + 1)],
            rarity: 7
        );
        AddSharedCrew();
        Spoil();
        Group = Finish(top, roots);
    }

    public DependentGroup Group { get; }

    public static RandomGroup From(int seed)
    {
        var random = new Random(seed);
        while (true)
        {
            var made = new RandomGroup(random);
            if (GroupRules.FindFault(made.Group) is null)
            {
                return made;
            }
        }
    }

    public EventRates RatesOf(int variable) => _rates[variable];

    private static T Pick<T>(Random random, params T[] items) => items[random.Next(items.Length)];

    private static List<int> Some(Random random, IEnumerable<int> items, int least, int most) =>
        [.. items.OrderBy(_ => random.Next()).Take(random.Next(least, most + 1))];

    private List<int> AddEvents(Random random, int count)
    {
        var added = new List<int>();
        for (var index = 0; index < count; index++)
        {
            added.Add(_events.Count);
            if (index > 0 && random.Next(2) == 0)
            {
                _events.Add(_events[^1]);
                continue;
            }

            var repair = _isRepaired ? Pick(random, 2, 2, 3, 0) : 0;
            _rates.Add(new(Pick(random, 0.5, 0.5, 1, 0.25, 0.75, 0), repair, random.Next(9) == 0 ? 0.25 : 0));
            var phases = random.Next(10) == 0 ? 2 : 1;
            var susceptibility = random.Next(16) == 0 ? 0.75 : 1;
            _events.Add(new(_rates.Count - 1, Pick(random, 0, 0.5, 0.5, 1), phases, null, susceptibility));
        }

        return added;
    }

    private int AddMotif(Random random, List<int> local, List<int> shared)
    {
        List<int> elements = [.. local];
        var unread = new List<int>(local);
        for (var left = random.Next(1, 4); left > 0; left--)
        {
            var inputs = left == 1 ? [.. unread] : Some(random, elements, 1, 3);
            inputs.AddRange(shared.Take(random.Next(2) * random.Next(1, 3)));
            var gate = AddGate(random, inputs, Pick(random, 0, 0, 0, 1, 2, 3, 3, 3));
            unread.RemoveAll(inputs.Contains);
            unread.Add(gate);
            elements.Add(gate);
        }

        AddRules(random, [.. local, .. shared.Take(random.Next(2))], [.. elements, .. shared], rarity: 6);
        return elements[^1];
    }

    private int AddGate(Random random, List<int> inputs, int kind)
    {
        var gate = new GroupGate((GroupGateKind)kind, [.. inputs]) { IsStrict = random.Next(4) == 0 };
        if (gate.Kind == GroupGateKind.Vote)
        {
            gate = gate with { Count = random.Next(1, inputs.Count + 1) };
        }
        else if (gate.Kind == GroupGateKind.Spare)
        {
            var running = inputs.Count > 2 ? Pick(random, 1, 1, 2) : 1;
            int? device = random.Next(8) == 0 ? 0 : null;
            gate = gate with { Count = running, Switch = Pick(random, 1, 1, 0.75), SwitchElement = device };
        }

        _gates.Add(gate);
        return _events.Count + _gates.Count - 1;
    }

    private void AddRules(Random random, List<int> events, List<int> elements, int rarity)
    {
        while (random.Next(rarity) < 2)
        {
            _dependencies.Add(
                new(Pick(random, elements.ToArray()), [.. Some(random, events, 1, 3)], Pick(random, 1, 1, 0.5))
            );
        }

        if (random.Next(rarity) == 0)
        {
            _restrictions.Add(new((GroupRestrictionKind)random.Next(2), [.. Some(random, elements, 2, 3)]));
        }

        if (random.Next(rarity) == 0)
        {
            _loads.Add(new([.. Some(random, events, 2, 9)], random.Next(2) == 0 ? [2] : [1.5, 3]));
        }

        if (random.Next(rarity) == 0)
        {
            // Copies of a motif draw the same numbers, and must get equal rates though not the same variable.
            _rates.Add(new(0.25, 0, Pick(random, 0, 0, 0, 0.125)));
            _causes.Add(new(_rates.Count - 1, [.. Some(random, events, 2, 9)]));
        }

        if (_isRepaired && random.Next(rarity) == 0)
        {
            _crews.Add(new([.. Some(random, events, 2, 9)]));
        }
    }

    private void AddSharedCrew()
    {
        if (_isRepaired && _random.Next(3) > 0)
        {
            var free = Enumerable.Range(0, _events.Count).Except(_crews.SelectMany(crew => crew.Members));
            _crews.Add(new([.. free], Pick(_random, 1, 1, 2)));
        }
    }

    private void Spoil()
    {
        var member = _random.Next(_events.Count);
        var gate = _random.Next(_gates.Count);
        switch (_random.Next(10))
        {
            case 0:
                _rates.Add(_rates[_events[member].Variable] with { Failure = 1.25 });
                _events[member] = _events[member] with { Variable = _rates.Count - 1 };
                break;
            case 1:
                _events[member] = _events[member] with { Dormancy = 0.25 };
                break;
            case 2:
                _gates[gate] = _gates[gate] with { Inputs = [.. _gates[gate].Inputs.Reverse()] };
                break;
        }
    }

    private DependentGroup Finish(int top, List<int> roots)
    {
        EquatableArray<int> output = _random.Next(4) == 0 ? [.. roots] : [top];
        var group = new DependentGroup([.. _events], [.. _gates], [output])
        {
            Dependencies = [.. _dependencies],
            Restrictions = [.. _restrictions],
            Crews = [.. _crews],
            Loads = [.. _loads],
            Causes = [.. _causes],
        };
        group = _random.Next(2) == 0 ? SpareModules.Assign(group) : WithAllBeneathWaiting(group);
        return _random.Next(4) == 0 ? group.Watching([_random.Next(group.ElementCount)]) : group;
    }

    /// <summary>Lets everything beneath an input of a spare gate wait with it, even if something else reads it.</summary>
    private DependentGroup WithAllBeneathWaiting(DependentGroup group)
    {
        var heads = new int?[group.ElementCount];
        for (var index = _gates.Count - 1; index >= 0; index--)
        {
            foreach (var input in _gates[index].Inputs)
            {
                heads[input] ??= _gates[index].Kind == GroupGateKind.Spare ? input : heads[_events.Count + index];
            }
        }

        var gates = _gates.Select(
            (gate, index) =>
                gate.Kind == GroupGateKind.Spare ? gate with { WakesWith = heads[_events.Count + index] } : gate
        );
        var events = _events.Select((member, index) => member with { WakesWith = heads[index] });
        return group with { Events = [.. events], Gates = [.. gates] };
    }
}
