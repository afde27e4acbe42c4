using System.Collections;
using Reliability.Core.Analysis;
using Reliability.Sets;

namespace Reliability;

/// <summary>
/// A minimal cut set, minimal path set or prime implicant: its components, in declaration order. A component with several
/// states is at most in the given one in a cut set, and at least in it in a path set.
/// </summary>
public sealed class MinimalSet : IReadOnlyList<ComponentState>
{
    private readonly SetDiagram _diagram;
    private readonly ComponentState[] _members;

    // The lowest and the highest. An array is stored in one step, so other threads see both or neither.
    private int[]? _levels;

    internal MinimalSet(SetDiagram diagram, IEnumerable<int> slots)
    {
        _diagram = diagram;
        _members =
        [
            .. slots
                .Select(diagram.AssignmentOf)
                .Select(literal => new ComponentState(diagram.Model.ComponentOf(literal.Variable), literal.State)),
        ];

        // Conditions are numbered after all components, so they end up last.
        Array.Sort(_members, (left, right) => left.Component.Index.CompareTo(right.Component.Index));
        Order = _members.Count(member => !member.Component.Description.IsCondition);
    }

    /// <summary>The number of components.</summary>
    public int Order { get; }

    /// <summary>The same as <see cref="Order"/>.</summary>
    public int Count => Order;

    /// <summary>The values of conditions under which the set holds; none if it holds under all.</summary>
    public IReadOnlyList<ComponentState> Conditions => _members[Order..];

    /// <summary>
    /// The minimal cut or path vector: a state for each of <see cref="CompiledModel.Components"/>. Those outside the set are
    /// in their best state for a cut and in their worst for a path.
    /// </summary>
    public IReadOnlyList<int> Vector
    {
        get
        {
            int[] vector = [.. _diagram.Model.Components.Select(component => IsCut ? component.States - 1 : 0)];
            foreach (var member in this)
            {
                vector[member.Component.Index] = member.State;
            }

            return vector;
        }
    }

    /// <summary>The lowest of <see cref="CompiledModel.States"/> for which, as a level, this set is minimal.</summary>
    public int LowestLevel => (_levels ??= FindLevels())[0];

    /// <summary>The highest of <see cref="CompiledModel.States"/> for which, as a level, this set is minimal.</summary>
    public int HighestLevel => (_levels ??= FindLevels())[1];

    private bool IsCut => _diagram.Value == 0;

    /// <summary>A component of the set.</summary>
    public ComponentState this[int index] => _members[Check.Index(index, Order)];

    /// <summary>The probability that all its components and conditions are as it says.</summary>
    /// <param name="p">The probabilities; the declared data if left out.</param>
    public double Probability(ProbabilitySet? p = null)
    {
        _diagram.Model.RequireIndependent("The probability of a minimal set", "Use Importance.");
        var slots = _diagram.Model.SlotsOf(p);
        var product = 1.0;
        foreach (var member in _members)
        {
            product *= _diagram.Probability(slots, new(member.Component.Variable, member.State));
        }

        return product;
    }

    /// <inheritdoc />
    public IEnumerator<ComponentState> GetEnumerator() => _members.Take(Order).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>
    /// Such as <c>{Valve, Pump &lt;= Low, Peak = true}</c>. In a prime implicant, <c>not Valve</c> says that it has not
    /// failed.
    /// </summary>
    public override string ToString() => $"{{{string.Join(", ", _members.Select(Describe))}}}";

    private string Describe(ComponentState member)
    {
        if (member.Component.Description.IsCondition)
        {
            return member.ToString();
        }

        if (member.Component.States > 2)
        {
            var relation = IsCut ? "<=" : ">=";
            return $"{member.Name} {relation} {member.Component.StateName(member.State)}";
        }

        // A bare name says "failed" in a cut and "working" in a path.
        return member.State == _diagram.Value ? member.Name : $"not {member.Name}";
    }

    /// <summary>
    /// The set holds for the levels on one side of the state that it forces, and is minimal up to where a weaker one
    /// holds too.
    /// </summary>
    private int[] FindLevels()
    {
        var model = _diagram.Model;
        if (_diagram.DropsSuccesses)
        {
            return LevelsWithoutSuccesses(model);
        }

        var states = new int[model.Structure.VariableCount];
        var work = new int[model.StateRange.WorkLength];
        states.AsSpan().Fill(StateRange.Unknown);
        foreach (var member in _members)
        {
            states[member.Component.Variable] = member.State;
        }

        // A cut fails every level above the best state that it leaves, and a path meets every level up to the worst.
        var forced = model.StateRange.Of(states, work);
        var lowest = IsCut ? forced.Most + 1 : 0;
        var highest = IsCut ? model.Structure.LevelCount - 1 : forced.Least;

        // Any weaker set is at most as strong as one that is a single step weaker, so only those need be tried.
        foreach (var member in _members)
        {
            states[member.Component.Variable] = OneStepWeaker(member);
            var weakened = model.StateRange.Of(states, work);
            states[member.Component.Variable] = member.State;
            if (IsCut)
            {
                highest = Math.Min(highest, weakened.Most);
            }
            else
            {
                lowest = Math.Max(lowest, weakened.Least + 1);
            }
        }

        return [model.Structure.ValueOfLevel(lowest), model.Structure.ValueOfLevel(highest)];
    }

    /// <summary>Such a set forces no state, so only a model with one level above its worst state has an answer.</summary>
    private static int[] LevelsWithoutSuccesses(CompiledModel model)
    {
        if (model.Structure.LevelCount > 2)
        {
            throw new InvalidOperationException(
                $"A cut set without successes of {model.Name} has no range of levels. Ask for the sets of each level."
            );
        }

        var only = model.Structure.ValueOfLevel(1);
        return [only, only];
    }

    private int OneStepWeaker(ComponentState member)
    {
        // A demand for one exact state can only be dropped.
        if (member.Component.States == 2 || member.Component.Description.IsCondition)
        {
            return StateRange.Unknown;
        }

        return IsCut ? member.State + 1 : member.State - 1;
    }
}
