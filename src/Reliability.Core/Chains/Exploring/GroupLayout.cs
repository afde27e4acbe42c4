using Reliability.Core.Primitives;

namespace Reliability.Core.Chains.Exploring;

/// <summary>A group with its numbers, and the tables that the exploration looks things up in.</summary>
/// <remarks>
/// The slots of a state are those of the elements, the dependencies, the common causes and the pools. Then come the
/// input slots. A spare gate's says that the input is in use, and a priority-and's that it failed after the next one.
/// </remarks>
internal sealed class GroupLayout
{
    public GroupLayout(DependentGroup group, Func<int, EventRates> ratesOfVariable, bool withRepair, TargetPool[] pools)
    {
        Group = group;
        Pools = pools;
        EventCount = group.Events.Count;
        ElementCount = group.ElementCount;
        FirstCause = ElementCount + group.Dependencies.Count;
        FirstPool = FirstCause + group.Causes.Count;

        var declared = group.Events.Select(member => Checked(ratesOfVariable(member.Variable)));
        Rates = [.. declared.Select(rates => withRepair ? rates : rates with { Repair = 0 })];
        CauseRates = [.. group.Causes.Select(cause => Checked(ratesOfVariable(cause.Variable)) with { Repair = 0 })];
        HasRepair = Rates.Any(rates => rates.Repair > 0);

        Gates = [.. new GroupGate[EventCount], .. group.Gates];
        Inputs = [.. Enumerable.Repeat<int[]>([], EventCount), .. group.Gates.Select(gate => gate.Inputs.ToArray())];
        WakesWith = [.. group.Events.Select(EffectiveHead), .. group.Gates.Select(gate => gate.WakesWith)];
        SpareGates = [.. GateElements.Where(gate => Gates[gate].Kind == GroupGateKind.Spare)];
        Heads = [.. WakesWith.OfType<int>().Distinct()];
        IsHead = new bool[ElementCount];
        Array.ForEach(Heads, head => IsHead[head] = true);

        var heads = new HashSet<int?>(WakesWith.Where((head, element) => head != element));
        WakesOthers = [.. Enumerable.Range(0, ElementCount).Select(element => heads.Contains(element))];

        Parents = Invert(ElementCount, Below);
        Users = Invert(ElementCount, element => IsSpareGate(element) ? Inputs[element] : []);
        Triggered = Invert(group.Dependencies.Count, dependency => [group.Dependencies[dependency].Trigger]);
        LoadsOn = Invert(group.Loads.Count, load => group.Loads[load].Members);
        CausesOf = Invert(group.Causes.Count, cause => group.Causes[cause].Members);
        CrewsOf = Invert(group.Crews.Count, crew =>
            group.Crews[crew].Members.Where(member => Rates[member].Repair > 0)
        );

        PoolsOf = [.. Enumerable.Repeat<int[]>([], group.Dependencies.Count)];
        Dependents = [.. group.Dependencies.Select(dependency => dependency.Dependents.Distinct().ToArray())];
        MoveDependentsToPools();
        DependenciesOn = Invert(group.Dependencies.Count, PossibleDependents);

        SlotCount = FirstPool + pools.Length;
        InputSlots = new int[ElementCount];
        foreach (var gate in GateElements.Where(HasInputSlots))
        {
            InputSlots[gate] = SlotCount;
            SlotCount += Inputs[gate].Length;
        }
    }

    public DependentGroup Group { get; }

    public TargetPool[] Pools { get; }

    public int EventCount { get; }

    /// <summary>It is also the slot of the first dependency.</summary>
    public int ElementCount { get; }

    public int FirstCause { get; }

    public int FirstPool { get; }

    public int SlotCount { get; }

    /// <summary>Without repair a failure is for good, which is what lets a state forget.</summary>
    public bool HasRepair { get; }

    public EventRates[] Rates { get; }

    public EventRates[] CauseRates { get; }

    /// <summary>By element; an event has none.</summary>
    public GroupGate[] Gates { get; }

    public int[][] Inputs { get; }

    /// <summary>Where a gate's input slots start, if it <see cref="HasInputSlots"/>.</summary>
    public int[] InputSlots { get; }

    /// <summary>The head of each element's module, where waiting makes a difference to the element.</summary>
    public int?[] WakesWith { get; }

    public int[] Heads { get; }

    public bool[] IsHead { get; }

    /// <summary>Whether each element heads a module that holds more than itself.</summary>
    public bool[] WakesOthers { get; }

    public int[] SpareGates { get; }

    /// <summary>The gates that read each element, as an input or as a switch.</summary>
    public int[][] Parents { get; }

    /// <summary>The spare gates that list each element.</summary>
    public int[][] Users { get; }

    /// <summary>The dependencies that each element triggers.</summary>
    public int[][] Triggered { get; }

    /// <summary>The dependencies that can fail each event, also through a pool.</summary>
    public int[][] DependenciesOn { get; }

    /// <summary>The dependents of each dependency that are in no pool.</summary>
    public int[][] Dependents { get; }

    /// <summary>The pools from which each dependency draws a dependent.</summary>
    public int[][] PoolsOf { get; }

    public int[][] LoadsOn { get; }

    public int[][] CausesOf { get; }

    /// <summary>The crew that each event queues for: one or none.</summary>
    public int[][] CrewsOf { get; }

    public IEnumerable<int> GateElements => Enumerable.Range(EventCount, ElementCount - EventCount);

    public bool IsSpareGate(int element) => element >= EventCount && Gates[element].Kind == GroupGateKind.Spare;

    public bool HasInputSlots(int element) =>
        element >= EventCount && Gates[element].Kind is GroupGateKind.Spare or GroupGateKind.PriorityAnd;

    /// <summary>The inputs of an element, and its switch.</summary>
    public IEnumerable<int> Below(int element) =>
        element >= EventCount && Gates[element].SwitchElement is { } device
            ? [.. Inputs[element], device]
            : Inputs[element];

    public IEnumerable<int> PossibleDependents(int dependency) =>
        Dependents[dependency].Concat(PoolsOf[dependency].SelectMany(pool => Pools[pool].Targets));

    /// <summary>Whether anything but its own rate can fail the event.</summary>
    public bool CanBeForced(int member) =>
        DependenciesOn[member].Length > 0 || CausesOf[member].Length > 0 || Rates[member].FailedAtStart > 0;

    public int LabelOf(int[] state)
    {
        var label = 0;
        var unit = 1;
        foreach (var output in Group.Outputs)
        {
            label += unit * CountFailed(state, output);
            unit *= output.Count + 1;
        }

        return label;
    }

    public static int CountFailed(int[] state, EquatableArray<int> elements)
    {
        var failed = 0;
        foreach (var element in elements)
        {
            failed += state[element] & Slot.Failed;
        }

        return failed;
    }

    private static int? EffectiveHead(GroupEvent member) => member.Dormancy == 1 ? null : member.WakesWith;

    private static EventRates Checked(EventRates rates)
    {
        var areRates =
            rates.Failure is >= 0 and < double.PositiveInfinity && rates.Repair is >= 0 and < double.PositiveInfinity;
        if (!areRates || rates.FailedAtStart is not (>= 0 and <= 1))
        {
            throw new InvalidOperationException(
                "A member of a dependent group needs finite rates that are not negative, and a probability from 0 to 1."
            );
        }

        return rates;
    }

    private void MoveDependentsToPools()
    {
        for (var pool = 0; pool < Pools.Length; pool++)
        {
            foreach (var dependency in Pools[pool].Dependencies)
            {
                Dependents[dependency] = [.. Dependents[dependency].Except(Pools[pool].Targets)];
                PoolsOf[dependency] = [.. PoolsOf[dependency], pool];
            }
        }
    }

    /// <summary>For each element, the owners that list it.</summary>
    private int[][] Invert(int owners, Func<int, IEnumerable<int>> listed)
    {
        var pairs = Enumerable
            .Range(0, owners)
            .SelectMany(owner => listed(owner).Distinct(), (owner, element) => (owner, element));
        var found = pairs.ToLookup(pair => pair.element, pair => pair.owner);
        return [.. Enumerable.Range(0, ElementCount).Select(element => found[element].ToArray())];
    }
}
