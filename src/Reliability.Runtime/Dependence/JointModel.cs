using System.Collections.Concurrent;
using Reliability.Core.Analysis;
using Reliability.Core.Chains;
using Reliability.Core.Laws;
using Reliability.Core.Storage;
using Reliability.Core.Structure;
using Reliability.Evaluation;

namespace Reliability.Dependence;

/// <summary>Gives the probabilities of a model in which some components depend on each other.</summary>
/// <remarks>
/// The members of a group have no probabilities that could be multiplied, so their slots always hold NaN. The joint
/// structure reads one variable for each group in their place. Its slots are the model's, and then those of the groups.
/// </remarks>
internal sealed class JointModel
{
    private readonly CompiledModel _model;
    private readonly Dictionary<int, int> _groupOfMember = [];
    private readonly int[] _memberSlots;
    private readonly int[] _relevant;
    private readonly Lazy<GroupsAtTime> _declared;
    private readonly Lazy<GradientEvaluator> _gradient;
    private readonly ConcurrentDictionary<(int Group, int From, int To, int Level), Evaluator> _falls = new();
    private readonly ConcurrentDictionary<int, ChainSolver?> _watching = new(concurrencyLevel: 1, capacity: 1);

    public JointModel(CompiledModel model, JointTables tables)
    {
        _model = model;
        Structure = tables.Structure;
        Evaluator = model.Origin.Joint?.Evaluator ?? new(Structure);
        Chains = new(tables.Groups, model.Data);
        Members = [.. tables.Groups.Select(group => group.Variables.ToArray())];
        for (var group = 0; group < Members.Length; group++)
        {
            foreach (var member in Members[group])
            {
                _groupOfMember.Add(member, group);
            }
        }

        _memberSlots = [.. _groupOfMember.Keys.Select(member => Structure.Offsets[member])];
        _relevant = [.. Enumerable.Range(0, Structure.VariableCount).Where(Structure.IsRelevant)];
        _declared = new(() => new GroupsAtTime(this).Set(model.Data.Declared.Time, model.Data.Declared.Regime));
        _gradient = new(() => new(Evaluator, [.. model.Components.Select(component => component.Variable)]));
    }

    public CompiledStructure Structure { get; }

    public Evaluator Evaluator { get; }

    /// <summary>It has the model's rows. Those of the members are 0.</summary>
    public GradientEvaluator GradientEvaluator => _gradient.Value;

    public GroupChains Chains { get; }

    /// <summary>For each group, its <see cref="NamedGroup.Variables"/>.</summary>
    public int[][] Members { get; }

    public int GroupCount => Chains.Groups.Count;

    /// <summary>The first slot of the groups.</summary>
    public int FirstGroupSlot => _model.Structure.SlotCount;

    public GroupsAtTime Declared => _declared.Value;

    public bool IsMember(int variable) => _groupOfMember.ContainsKey(variable);

    public int GroupOf(int member) => _groupOfMember[member];

    /// <summary>The variable of the joint structure whose states are the group's labels.</summary>
    public int VariableOf(int group) => _model.Structure.VariableCount + group;

    public ChainSolver SolverOf(int group, Regime regime) => Chains.Of(group, regime != Regime.WithoutRepair).Solver;

    /// <summary>Puts NaN in the place of what the members' laws would give if they were alone.</summary>
    public void HideMembers(Span<double> slots)
    {
        foreach (var slot in _memberSlots)
        {
            slots.Slice(slot, 2).Fill(double.NaN);
        }
    }

    /// <summary>Writes the slots at a time, and throws if one that matters has no value.</summary>
    public void Fill(double t, Regime regime, Span<double> slots)
    {
        _model.TimeEvaluator.Fill(t, regime, slots[..FirstGroupSlot]);
        Chains.Fill(t, regime, slots[FirstGroupSlot..]);
        RequireValues(slots);
    }

    /// <summary>Writes the slots of these probabilities, or of the declared data, and throws if one that matters has no value.</summary>
    public void Fill(ProbabilitySet? p, Span<double> slots)
    {
        var set = _model.Own(p ?? _model.Declared);
        set.Slots.CopyTo(slots);
        set.Groups.Labels.CopyTo(slots[FirstGroupSlot..]);
        RequireValues(slots);
    }

    public double Evaluate(double t, Regime regime, int level, bool failure)
    {
        using var slots = Scratch.Rent(Structure.SlotCount);
        Fill(t, regime, slots.Span);
        return Evaluator.Evaluate(slots.Span, level, failure);
    }

    public double Evaluate(ProbabilitySet? p, int level, bool failure)
    {
        using var slots = Scratch.Rent(Structure.SlotCount);
        Fill(p, slots.Span);
        return Evaluator.Evaluate(slots.Span, level, failure);
    }

    public void Distribution(ProbabilitySet? p, Span<double> results)
    {
        using var slots = Scratch.Rent(Structure.SlotCount);
        Fill(p, slots.Span);
        Evaluator.Distribution(slots.Span, results);
    }

    /// <summary>The Boolean structure that is true where a group's move between two labels takes the system below a level.</summary>
    public Evaluator FallsBelow(int group, int from, int to, int level) =>
        _falls.GetOrAdd((group, from, to, level), static (move, joint) => joint.BuildFall(move), this);

    /// <summary>
    /// Writes the probabilities of a group's labels with a member working, and then with it failed. Returns false for a
    /// common cause, which fails members and has no state of its own.
    /// </summary>
    public bool TryLabelsByStateOf(int member, GroupsAtTime when, Span<double> labels)
    {
        var solver = _watching.GetOrAdd(member, static (member, joint) => joint.SolverWatching(member), this);
        solver?.LabelsAt(when.Time, labels);
        return solver is not null;
    }

    /// <summary>A member's own state probabilities in its group's chain, worst first.</summary>
    public double[] StatesOf(int member, GroupsAtTime when)
    {
        var group = GroupOf(member);
        if (double.IsNaN(when.Labels[Structure.Offsets[VariableOf(group)] - FirstGroupSlot]))
        {
            throw NoValue(VariableOf(group));
        }

        var half = Chains.Groups[group].Group.LabelCount;
        var labels = new double[2 * half];
        if (!TryLabelsByStateOf(member, when, labels))
        {
            throw NoOwnValue(member, "It strikes, and has no state that lasts.");
        }

        return [Math.Min(1, labels.Skip(half).Sum()), Math.Min(1, labels.Take(half).Sum())];
    }

    /// <summary>The exception for a variable of the joint structure that has no value.</summary>
    public InvalidOperationException NoValue(int variable)
    {
        if (variable < _model.Structure.VariableCount)
        {
            return Check.NoValue(_model, variable, $"set it on a {_model.Name}.Probabilities and pass that");
        }

        // Only in the long run can a group lack a value.
        var unsettled = Chains.Unsettled(variable - _model.Structure.VariableCount)!.Value;
        return Check.NoValue(_model, unsettled, "ask at a time, directly or with SetTime");
    }

    /// <summary>The exception for treating a member as if it were independent.</summary>
    public InvalidOperationException NoOwnValue(int member, string advice) =>
        new(
            $"'{_model.Description.Variables[member].Name}' of {_model.Name} has no probability apart from the others in "
                + $"{Chains.Groups[GroupOf(member)].Name}. {advice}"
        );

    private void RequireValues(ReadOnlySpan<double> slots)
    {
        foreach (var variable in _relevant)
        {
            if (double.IsNaN(slots[Structure.Offsets[variable]]))
            {
                throw NoValue(variable);
            }
        }
    }

    /// <summary>The chain of a member's group whose labels also tell the member's state; null for a common cause.</summary>
    private ChainSolver? SolverWatching(int member)
    {
        var named = Chains.Groups[GroupOf(member)];
        var element = Array.IndexOf(Members[GroupOf(member)], member);
        if (element >= named.Group.Events.Count)
        {
            return null;
        }

        return Chains.Of(new NamedGroup(named.Name, named.Group.Watching([element])), withRepair: true).Solver;
    }

    private Evaluator BuildFall((int Group, int From, int To, int Level) move)
    {
        var rule = new ChangeRule(ChangeKind.FallsBelow, Structure.Values[move.Level], ToLevel: 0);
        return new(DerivativeStructure.Build(Structure, VariableOf(move.Group), move.From, move.To, rule, default));
    }
}
