using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Chains;
using Reliability.Core.Laws;
using Reliability.Core.Numbers;

namespace Reliability.Compiler.Authoring;

/// <summary>A block whose first members run while the others wait. What is null was left out.</summary>
/// <param name="Name">The block's name and place.</param>
/// <param name="Members">Events and gates that are true when failed, or components and blocks that are true while they work.</param>
internal sealed record SpareDeclaration(PlacedText Name, IReadOnlyList<NamedGate> Members)
{
    /// <summary>
    /// Multiplies the failure rate of all that waits beneath the members. If it is left out, each event has its own,
    /// from <see cref="DependenceRules.AddTraits"/>, and modules are found as in a Galileo file.
    /// </summary>
    public DeclaredNumber? Dormancy { get; init; }

    /// <summary>How many members run; 1 if it is left out.</summary>
    public Stated<int?> Running { get; init; }

    /// <summary>The probability that a switch-over succeeds; 1 if it is left out.</summary>
    public DeclaredNumber? Switch { get; init; }

    /// <summary>While it is failed, every switch-over misses.</summary>
    public NamedGate? SwitchedBy { get; init; }
}

/// <summary>Checks and adds the blocks whose value depends on the order of failures. Each method is null after an error.</summary>
/// <remarks>What lies beneath their members is checked once the model is whole, as its groups are found.</remarks>
internal static class DynamicGates
{
    /// <summary>The block has the sense of its members: over events it is true when it has failed.</summary>
    public static NamedGate? AddSpare(DefinitionBuilder builder, SpareDeclaration spare, ProblemList problems)
    {
        var (name, members) = spare;
        if (!CheckMembers(builder, name, members, problems) || !CheckSpare(builder, spare, problems))
        {
            return null;
        }

        var gate = new DynamicGate(name.Text, GroupGateKind.Spare)
        {
            Running = spare.Running.Value ?? 1,
            Switch = spare.Switch?.Value ?? 1,
            HasSwitchInput = spare.SwitchedBy is not null,
            Dormancy = spare.Dormancy?.Value,
        };
        List<NamedGate> inputs = spare.SwitchedBy is { } switchedBy ? [.. members, switchedBy] : [.. members];
        var failed = Add(builder, gate, inputs);
        var value = TrueIsFailed(builder, members[0]) ? failed : builder.Gates.Not(failed);
        return builder.AddBlock(name.Text, Words(gate, members.Count), value, inputs, name.Place);
    }

    /// <summary>True once all the events have occurred, in this order. Unless it is strict, a tie counts as in order.</summary>
    public static NamedGate? AddPriorityAnd(
        DefinitionBuilder builder,
        PlacedText name,
        IReadOnlyList<NamedGate> events,
        bool isStrict,
        ProblemList problems
    ) =>
        AddPriority(builder, name, new(name.Text, GroupGateKind.PriorityAnd) { IsStrict = isStrict }, events, problems);

    /// <summary>True once the first event has occurred before any other. Unless it is strict, a tie counts as before.</summary>
    public static NamedGate? AddPriorityOr(
        DefinitionBuilder builder,
        PlacedText name,
        IReadOnlyList<NamedGate> events,
        bool isStrict,
        ProblemList problems
    ) => AddPriority(builder, name, new(name.Text, GroupGateKind.PriorityOr) { IsStrict = isStrict }, events, problems);

    /// <summary>The gate that is true when the member has failed, whichever sense it has.</summary>
    public static int FailureOf(DefinitionBuilder builder, NamedGate member) =>
        TrueIsFailed(builder, member) ? member.Gate : builder.Gates.Not(member.Gate);

    public static bool TrueIsFailed(DefinitionBuilder builder, NamedGate member) =>
        GateTracing.TrueIsFailed(member.Gate, builder.Gates.Gates);

    /// <summary>There are some, and each has two states. False after an error.</summary>
    public static bool CheckMembers(
        DefinitionBuilder builder,
        PlacedText owner,
        IReadOnlyList<NamedGate> members,
        ProblemList problems
    )
    {
        if (members.Count == 0)
        {
            problems.Add(ProblemKind.InvalidDeclaration, owner.Place, $"'{owner.Text}' needs at least one member.");
            return false;
        }

        foreach (var member in members)
        {
            if (builder.Gates.BoundsOf(member.Gate) != new Interval(0, 1))
            {
                problems.Add(
                    ProblemKind.InvalidDeclaration,
                    owner.Place,
                    $"'{member.Name}' cannot be a member of '{owner.Text}', which needs two states of it: working and failed."
                );
                return false;
            }
        }

        return true;
    }

    private static NamedGate? AddPriority(
        DefinitionBuilder builder,
        PlacedText name,
        DynamicGate gate,
        IReadOnlyList<NamedGate> events,
        ProblemList problems
    )
    {
        if (!CheckMembers(builder, name, events, problems))
        {
            return null;
        }

        if (events.Where(member => !TrueIsFailed(builder, member)).ToList() is [var working, ..])
        {
            var mend = $"Make it a [BasicEvent], or name a property such as 'bool Lost => !{working.Name};'.";
            problems.Add(
                ProblemKind.InvalidDeclaration,
                name.Place,
                $"'{name.Text}' orders failures, but '{working.Name}' is true while it works. {mend}"
            );
            return null;
        }

        var words = gate.Kind == GroupGateKind.PriorityAnd ? "priority and" : "priority or";
        return builder.AddBlock(name.Text, words, Add(builder, gate, events), events, name.Place);
    }

    private static int Add(DefinitionBuilder builder, DynamicGate gate, IReadOnlyList<NamedGate> inputs)
    {
        var number = builder.Dependence.GateCount;
        builder.Dependence.Add(gate);
        int[] failures = [.. inputs.Select(input => FailureOf(builder, input))];
        return builder.Gates.Add(new Gate(GateKind.Dynamic, new(failures), [number]));
    }

    private static bool CheckSpare(DefinitionBuilder builder, SpareDeclaration spare, ProblemList problems)
    {
        var (name, members) = spare;
        bool Fail(Place place, FormattableString message)
        {
            problems.Add(ProblemKind.InvalidDeclaration, place, message);
            return false;
        }

        if (spare.Running.Value is { } running && (running < 1 || running > members.Count))
        {
            return Fail(
                spare.Running.Place,
                $"Running is {running}, but must be from 1 to the number of members, {members.Count}."
            );
        }

        var seen = new HashSet<int>();
        var trueIsFailed = TrueIsFailed(builder, members[0]);
        foreach (var member in members)
        {
            if (!seen.Add(member.Gate))
            {
                return Fail(name.Place, $"'{name.Text}' names '{member.Name}' twice, but it cannot be its own spare.");
            }

            if (TrueIsFailed(builder, member) != trueIsFailed)
            {
                const string Clash = "one is true while it works, and the other once it has failed";
                return Fail(
                    name.Place,
                    $"'{name.Text}' cannot have both '{members[0].Name}' and '{member.Name}': {Clash}."
                );
            }
        }

        if (spare.SwitchedBy is { } switchedBy)
        {
            if (seen.Contains(switchedBy.Gate))
            {
                return Fail(
                    name.Place,
                    $"'{switchedBy.Name}' cannot be both a member and the switch of '{name.Text}'."
                );
            }

            if (!CheckMembers(builder, name, [switchedBy], problems))
            {
                return false;
            }
        }

        return DependenceRules.Check($"Dormancy of '{name.Text}'", spare.Dormancy, Domain.Probability, problems)
            && DependenceRules.Check($"Switch of '{name.Text}'", spare.Switch, Domain.Probability, problems);
    }

    private static string Words(DynamicGate gate, int members)
    {
        var kind = gate.Dormancy is { } dormancy ? StandbyBlock.KindOf(dormancy) : "spare";
        return gate.Running == 1 ? kind : FormattableString.Invariant($"{kind}, {gate.Running} of {members} running");
    }
}
