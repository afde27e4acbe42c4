using System.Collections.Concurrent;
using Reliability.Core.Analysis;
using Reliability.Core.Laws;
using Reliability.Core.Primitives;

namespace Reliability.Core.Chains;

/// <summary>A group, and what messages call it, such as "the dependent group of Main and Spare".</summary>
internal sealed record NamedGroup(string Name, DependentGroup Group)
{
    /// <summary>The model's variables that it takes the place of: its events, and then its common causes.</summary>
    public IEnumerable<int> Variables =>
        Group.Events.Select(member => member.Variable).Concat(Group.Causes.Select(cause => cause.Variable));

    /// <summary>The name at the start of a sentence.</summary>
    public string Subject => Name.Length == 0 ? Name : char.ToUpperInvariant(Name[0]) + Name[1..];
}

/// <summary>A group's chain, ready to be solved.</summary>
internal sealed record SolvedGroup(ExploredGroup Explored, ChainSolver Solver);

/// <summary>
/// The dependent groups of a model with its numbers. It compares by value, and is thread-safe. A chain is made when it
/// is first needed, and groups that differ only in their variables share it.
/// </summary>
/// <param name="groups">Every variable of theirs has a <see cref="MemberLaw"/>.</param>
/// <param name="data">The model's laws.</param>
internal sealed class GroupChains(EquatableArray<NamedGroup> groups, LawSet data) : IEquatable<GroupChains>
{
    private const string Advice =
        "Give like members the same numbers, split the group, or let fewer blocks read its members one by one.";

    private readonly ConcurrentDictionary<ChainKey, SolvedGroup> _shared = new();
    private readonly SolvedGroup?[] _withRepair = new SolvedGroup?[groups.Count];
    private readonly SolvedGroup?[] _withoutRepair = new SolvedGroup?[groups.Count];

    private readonly int?[] _unsettled =
    [
        .. groups.Select(group =>
            group.Variables.Cast<int?>().FirstOrDefault(member => !data.HasLongRun(member!.Value))
        ),
    ];

    public EquatableArray<NamedGroup> Groups => groups;

    private LawSet Data => data;

    /// <summary>The first variable of the group that has no long run, if any. The group then has none either.</summary>
    public int? Unsettled(int group) => _unsettled[group];

    /// <exception cref="InvalidOperationException">The chain is past its budget.</exception>
    public SolvedGroup Of(int group, bool withRepair, CancellationToken cancellation = default)
    {
        var known = withRepair ? _withRepair : _withoutRepair;
        return known[group] ??= Of(groups[group], withRepair, cancellation);
    }

    /// <summary>The chain of a variant of a group, such as one with other outputs.</summary>
    /// <exception cref="InvalidOperationException">The chain is past its budget.</exception>
    public SolvedGroup Of(NamedGroup variant, bool withRepair, CancellationToken cancellation = default)
    {
        var key = KeyOf(variant, withRepair, expression => data.Evaluator.Constant(expression).Value);
        return _shared.GetOrAdd(key, _ => Explore(key, variant.Subject, cancellation));
    }

    /// <summary>A group's chain with other values of the expressions. It is not kept.</summary>
    public SolvedGroup With(int group, bool withRepair, Func<int, double> valueOf, CancellationToken cancellation) =>
        Explore(KeyOf(groups[group], withRepair, valueOf), groups[group].Subject, cancellation);

    /// <summary>A group's chain without repair, with other probabilities of having failed at time 0. It is not kept.</summary>
    /// <param name="group">The group.</param>
    /// <param name="failedAtStart">Gives that of a variable.</param>
    public ChainSolver StartingFrom(int group, Func<int, double> failedAtStart)
    {
        var key = KeyOf(groups[group], withRepair: false, expression => data.Evaluator.Constant(expression).Value);
        var rates = key.Rates.Zip(groups[group].Variables, (own, variable) =>
            own with
            {
                FailedAtStart = failedAtStart(variable),
            }
        );
        return Explore(key with { Rates = rates.ToEquatable() }, groups[group].Subject, default).Solver;
    }

    /// <summary>Writes the probabilities of every group's labels, group after group; NaN for one that has none.</summary>
    public void Fill(double t, Regime regime, Span<double> labels)
    {
        SolvedGroup? previous = null;
        var start = 0;
        for (var group = 0; group < groups.Count; group++)
        {
            var solved = Of(group, withRepair: regime != Regime.WithoutRepair);
            var own = labels.Slice(start, solved.Solver.Chain.LabelCount);
            if (regime == Regime.LongRun && _unsettled[group] is not null)
            {
                own.Fill(double.NaN);
                previous = null;
            }
            else if (ReferenceEquals(solved, previous))
            {
                // The copies of a subsystem follow one another, so one solution serves them all.
                labels.Slice(start - own.Length, own.Length).CopyTo(own);
            }
            else
            {
                solved.Solver.LabelsAt(t, own);
                previous = solved;
            }

            start += own.Length;
        }
    }

    public bool Equals(GroupChains? other) => other is not null && groups == other.Groups && data.Equals(other.Data);

    public override bool Equals(object? obj) => Equals(obj as GroupChains);

    public override int GetHashCode() => (groups, data).GetHashCode();

    private static SolvedGroup Explore(ChainKey key, string subject, CancellationToken cancellation)
    {
        var budget = new AnalysisBudget(subject, Advice, GroupExplorer.DefaultSteps, cancellation);
        var explored = GroupExplorer.Explore(key.Group, variable => key.Rates[variable], key.WithRepair, budget);
        return new(explored, new(explored.Chain, subject));
    }

    private ChainKey KeyOf(NamedGroup named, bool withRepair, Func<int, double> valueOf)
    {
        var group = named.Group;
        var rates = named.Variables.Select(variable => MemberLaw.Of(data, variable)!.Rates(valueOf)).ToEquatable();
        var events = group.Events.Select((member, index) => member with { Variable = index }).ToEquatable();
        var causes = group.Causes.Select((cause, index) => cause with { Variable = events.Count + index });
        var renumbered = group with { Events = events, Causes = causes.ToEquatable() };
        return new(renumbered, rates, withRepair && rates.Any(member => member.Repair > 0));
    }

    /// <summary>All that decides a chain. The group's variables are numbered as its rates are.</summary>
    private sealed record ChainKey(DependentGroup Group, EquatableArray<EventRates> Rates, bool WithRepair);
}
