using Reliability.Core.Primitives;

namespace Reliability.Core.Chains;

/// <summary>
/// Components that depend on each other, as a small dynamic fault tree. It compares by value, and holds no rates.
/// </summary>
/// <remarks>
/// Its <em>elements</em> are numbered: first the events, then the gates. A gate's inputs come before it. Everything is
/// said in terms of failure.
/// </remarks>
/// <param name="Events">The members.</param>
/// <param name="Gates">The gates over them.</param>
/// <param name="Outputs">What the rest of the model reads. Each counts the failed among its elements.</param>
internal sealed record DependentGroup(
    EquatableArray<GroupEvent> Events,
    EquatableArray<GroupGate> Gates,
    EquatableArray<EquatableArray<int>> Outputs
)
{
    public EquatableArray<GroupDependency> Dependencies { get; init; }

    public EquatableArray<GroupRestriction> Restrictions { get; init; }

    /// <summary>An event has at most one crew. Without one, its repair starts at once.</summary>
    public EquatableArray<GroupCrew> Crews { get; init; }

    public EquatableArray<GroupLoad> Loads { get; init; }

    public EquatableArray<GroupCause> Causes { get; init; }

    public int ElementCount => Events.Count + Gates.Count;

    /// <summary>How many tuples of outputs there are, or <see cref="int.MaxValue"/> if there are more.</summary>
    public int LabelCount =>
        (int)Outputs.Aggregate(1L, (count, output) => Math.Min(count * (output.Count + 1), int.MaxValue));

    /// <summary>How many elements of an output are failed under a label. Label 0 has none; the first output is the lowest digit.</summary>
    public int FailedIn(int label, int output)
    {
        for (var earlier = 0; earlier < output; earlier++)
        {
            label /= Outputs[earlier].Count + 1;
        }

        return label % (Outputs[output].Count + 1);
    }

    /// <summary>
    /// The same group with one more output for each of these elements, which keeps them apart and visible. A new label
    /// is the old one plus <see cref="LabelCount"/> times the bits of those that are failed, the first being the lowest.
    /// </summary>
    public DependentGroup Watching(IEnumerable<int> elements)
    {
        var watched = elements.Select(element => new EquatableArray<int>([element]));
        return this with { Outputs = Outputs.Concat(watched).ToEquatable() };
    }
}

/// <summary>A member with two states.</summary>
/// <param name="Variable">The model's variable, by which its <see cref="EventRates"/> are looked up.</param>
/// <param name="Dormancy">Multiplies its failure rate while it waits.</param>
/// <param name="Phases">It fails after this many stages, each at its failure rate. A repair undoes them all.</param>
/// <param name="WakesWith">
/// The input of a spare gate whose module it lies in, which may be the event itself. It waits unless a spare gate that
/// is awake has that input in use, or had until it failed. Without one it never waits.
/// </param>
/// <param name="Susceptibility">The probability, drawn at time 0, that it can fail by itself at all.</param>
internal sealed record GroupEvent(
    int Variable,
    double Dormancy = 1,
    int Phases = 1,
    int? WakesWith = null,
    double Susceptibility = 1
);

/// <summary>The numbers are part of the table format.</summary>
internal enum GroupGateKind
{
    /// <summary>Failed while at least <see cref="GroupGate.Count"/> inputs are.</summary>
    Vote,

    /// <summary>Failed while all inputs are, if their latest failures came from left to right.</summary>
    PriorityAnd,

    /// <summary>Failed while the first input is, if no other was down when that failed.</summary>
    PriorityOr,

    /// <summary>
    /// Failed while it has fewer than <see cref="GroupGate.Count"/> inputs in use. It starts on its first ones, and
    /// replaces one that fails by the first that is neither failed nor in use anywhere. After a miss it takes no spare
    /// until one of its inputs, or its switch, is repaired. A repaired input starts without a switch-over, if there is
    /// a gap or a later input is in use; that one then waits again, or goes to another gate. Gates that want one input
    /// at the same instant draw lots; but an inner gate comes before those above it, and then one with a gap before
    /// one without.
    /// </summary>
    Spare,
}

/// <summary>A gate of a group.</summary>
/// <param name="Kind">How it fails.</param>
/// <param name="Inputs">Earlier elements. Only a vote or a priority gate may list one twice.</param>
/// <param name="Count">For a vote, how many failed inputs fail it. For a spare gate, how many inputs run.</param>
internal sealed record GroupGate(GroupGateKind Kind, EquatableArray<int> Inputs, int Count = 1)
{
    /// <summary>For a priority gate: inputs that fail at the same instant are out of order.</summary>
    public bool IsStrict { get; init; }

    /// <summary>For a spare gate: the probability that a switch-over succeeds.</summary>
    public double Switch { get; init; } = 1;

    /// <summary>For a spare gate: an earlier element. While it is failed, every switch-over misses.</summary>
    public int? SwitchElement { get; init; }

    /// <summary>For a spare gate: as <see cref="GroupEvent.WakesWith"/>. A gate that waits still claims spares.</summary>
    public int? WakesWith { get; init; }
}

/// <summary>Once the trigger has failed, the dependents fail one at a time, and again if they are repaired before it is.</summary>
/// <param name="Trigger">An element.</param>
/// <param name="Dependents">Events.</param>
/// <param name="Probability">One coin for all dependents, tossed each time that the trigger fails.</param>
internal sealed record GroupDependency(int Trigger, EquatableArray<int> Dependents, double Probability = 1);

/// <summary>The numbers are part of the table format.</summary>
internal enum GroupRestrictionKind
{
    /// <summary>No element fails while the one before it works.</summary>
    Sequence,

    /// <summary>At most one element is failed.</summary>
    Mutex,
}

/// <summary>A failure that could break it does not happen. That of a dependent waits until it is allowed.</summary>
internal sealed record GroupRestriction(GroupRestrictionKind Kind, EquatableArray<int> Elements);

/// <summary>At most <paramref name="Size"/> of these events are under repair, in the order of their failures, ties by lot.</summary>
internal sealed record GroupCrew(EquatableArray<int> Members, int Size = 1);

/// <summary>
/// While n of these events are failed, the others' failure rates are multiplied by the nth factor, or by the last if
/// there are fewer.
/// </summary>
internal sealed record GroupLoad(EquatableArray<int> Members, EquatableArray<double> Factors);

/// <summary>
/// A shock that fails all these events at once, also those that wait. They are then repaired one by one. It comes at
/// the failure rate of its variable, and at time 0 with that variable's <see cref="EventRates.FailedAtStart"/>.
/// </summary>
internal sealed record GroupCause(int Variable, EquatableArray<int> Members);

/// <summary>The numbers of an event or a common cause. All are finite and not negative.</summary>
/// <param name="Failure">The failure rate, of each phase.</param>
/// <param name="Repair">The repair rate, or 0.</param>
/// <param name="FailedAtStart">The probability that it fails at time 0, as a dependent would.</param>
internal readonly record struct EventRates(double Failure, double Repair = 0, double FailedAtStart = 0);
