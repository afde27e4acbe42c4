namespace Reliability.Generators.Reading.Symbolic;

// Makes one route of several.
internal sealed partial class Flow
{
    private Value Join(Opening start, List<Arrival> arrivals)
    {
        if (arrivals.Count == 0)
        {
            _route = null;
            return Value.None;
        }

        var (route, value) = Gather(arrivals, (selector, first, second) =>
            Merge(selector, first, second, start.Clock)
        ).Arrival;
        if (_jumps.Count == start.Jumps)
        {
            _route = route.Condition == start.Condition ? route : route with { Condition = start.Condition };
        }
        else
        {
            _route = arrivals.Count == 1 ? route : route with { Condition = WithoutJumps(start) };
        }

        return value;
    }

    /// <summary>The condition of all that came through, which is that none of the jumps past this join was taken.</summary>
    private Condition WithoutJumps(Opening start)
    {
        var jumps = _jumps.GetRange(start.Jumps, _jumps.Count - start.Jumps).ConvertAll(jump => jump.Arrival);
        var jumped = Gather(jumps, (_, first, _) => first);
        var hasJumped = All(jumped.Anchor.After(start.Condition), jumped.Taken);
        return new(start.Condition, _formulas.Not(hasJumped));
    }

    /// <summary>
    /// Conditions form a tree, of which the arrivals are leaves from left to right. Neighbours that part deepest in it
    /// are merged first, so each test is used once and a loop with an exit in every turn gives a chain of its length.
    /// </summary>
    private Group Gather(List<Arrival> arrivals, Func<int, Arrival, Arrival, Arrival> merge)
    {
        var groups = new Stack<(Group Group, int Parting)>();
        for (var i = 0; i < arrivals.Count; i++)
        {
            var condition = arrivals[i].Route.Condition;
            var parting = i == 0 ? -1 : Links.Common(arrivals[i - 1].Route.Condition, condition).Depth;
            MergeDeeperThan(parting);
            groups.Push((new(condition, Formulas.True, arrivals[i]), parting));
        }

        MergeDeeperThan(-1);
        return groups.Pop().Group;

        void MergeDeeperThan(int depth)
        {
            while (groups.Count > 1 && groups.Peek().Parting > depth)
            {
                var second = groups.Pop().Group;
                var (first, parting) = groups.Pop();
                groups.Push((Unite(first, second, merge), parting));
            }
        }
    }

    private Group Unite(Group first, Group second, Func<int, Arrival, Arrival, Arrival> merge)
    {
        var anchor = Links.Common(first.Anchor, second.Anchor);
        var toFirst = first.Anchor.After(anchor);
        var toSecond = second.Anchor.After(anchor);
        _formulas.Effort.Spend(toFirst.Count + toSecond.Count);

        // Where they parted at one test, that alone tells them apart. Otherwise it takes the first one's whole condition.
        var isFork = toFirst.Count > 0 && toSecond.Count > 0 && toSecond[0].Gate == _formulas.Not(toFirst[0].Gate);
        var selector = isFork ? toFirst[0].Gate : All(toFirst, first.Taken);
        var ifFirst = isFork ? All(toFirst.Skip(1), first.Taken) : Formulas.True;
        var opposite = _formulas.Not(selector);
        var ifSecond = All(toSecond.Where(link => link.Gate != opposite), second.Taken);
        return new(anchor, _formulas.If(selector, ifFirst, ifSecond), merge(selector, first.Arrival, second.Arrival));
    }

    private int All(IEnumerable<Condition> links, int last) =>
        _formulas.And(links.Aggregate(Formulas.True, (all, link) => _formulas.And(all, link.Gate)), last);

    /// <summary>The route of the result keeps the second one's condition, which the caller replaces.</summary>
    private Arrival Merge(int selector, Arrival first, Arrival second, long opened)
    {
        var value = Merge(selector, first.Value, second.Value);
        if (first.Route.Log == second.Route.Log)
        {
            return new(second.Route, value);
        }

        var common = Links.Common(first.Route.Log, second.Route.Log);
        var writes = first.Route.Log.After(common).Concat(second.Route.Log.After(common)).ToList();
        _formulas.Effort.Spend(writes.Count);
        var route = second.Route with { Log = common };
        foreach (var cell in writes.Select(write => write.Cell!).Distinct())
        {
            var hasEnded = cell.IsTransient && cell.Birth >= opened;
            if (!hasEnded)
            {
                route = route.With(cell, Merge(selector, first.Route.ValueOf(cell), second.Route.ValueOf(cell)));
            }
        }

        return new(route, value);
    }

    private Value Merge(int selector, Value first, Value second)
    {
        // C# lets no code read a variable on a route that has not assigned it.
        if (first == second || second == Value.None)
        {
            return first;
        }

        if (first == Value.None)
        {
            return second;
        }

        using var nesting = _formulas.Effort.Enter();
        return (first, second) switch
        {
            (Scalar a, Scalar b) => Numbers.Choose(selector, a, b),
            (Composite { Type: null } a, Composite { Type: null } b) => new Composite([
                .. a.Parts.Zip(b.Parts, (x, y) => Merge(selector, x, y)),
            ]),
            (GuardedItems a, GuardedItems b) => Merge(selector, a, b),
            _ => new Choice(selector, first, second),
        };
    }

    private GuardedItems Merge(int selector, GuardedItems first, GuardedItems second)
    {
        var common = Links.Common(first, second);
        return Append(Append(common, first, selector), second, _formulas.Not(selector));

        GuardedItems Append(GuardedItems merged, GuardedItems source, int guard)
        {
            _formulas.Effort.Spend(source.Depth - common.Depth);
            return source
                .After(common)
                .Aggregate(merged, (all, item) => all.Add(_formulas.And(guard, item.Guard), item.Last));
        }
    }

    /// <summary>Arrivals as one: given the anchor, one of them is reached exactly if the gate <c>Taken</c> is true.</summary>
    private readonly record struct Group(Condition Anchor, int Taken, Arrival Arrival);
}
