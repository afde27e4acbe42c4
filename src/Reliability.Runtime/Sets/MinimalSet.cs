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
            int[] vector =
            [
                .. _diagram.Model.Components.Select(component => _diagram.Value == 0 ? component.States - 1 : 0),
            ];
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

    /// <summary>A component of the set.</summary>
    public ComponentState this[int index] => _members[Check.Index(index, Order)];

    /// <summary>The probability that all its components and conditions are as it says.</summary>
    /// <param name="p">The probabilities; the declared data if left out.</param>
    public double Probability(ProbabilitySet? p = null)
    {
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

    /// <summary>Such as <c>{Valve, Pump &lt;= Low, Peak = true}</c>. In a prime implicant, <c>not Valve</c> says that it has not failed.</summary>
    public override string ToString() => $"{{{string.Join(", ", _members.Select(Describe))}}}";

    private string Describe(ComponentState member) =>
        member.Component.Description.IsCondition ? member.ToString()
        : member.Component.States > 2
            ? $"{member.Name} {(_diagram.Value == 0 ? "<=" : ">=")} {member.Component.StateName(member.State)}"
        : member.State == _diagram.Value ? member.Name
        : $"not {member.Name}";

    /// <summary>The set holds for the levels on one side of the state that it forces, and is minimal up to where a weaker one holds too.</summary>
    private int[] FindLevels()
    {
        var (model, isCut) = (_diagram.Model, _diagram.Value == 0);
        var (states, work) = (new int[model.Structure.VariableCount], new int[model.StateRange.WorkLength]);
        states.AsSpan().Fill(StateRange.Unknown);
        Array.ForEach(_members, member => states[member.Component.Variable] = member.State);
        var (least, most) = model.StateRange.Of(states, work);
        var (lowest, highest) = isCut ? (most + 1, model.States.Count - 1) : (0, least);
        foreach (var member in _members)
        {
            var variable = member.Component.Variable;
            states[variable] =
                member.Component.States == 2 || model.IsCondition(variable)
                    ? StateRange.Unknown
                    : member.State + (isCut ? 1 : -1);
            (least, most) = model.StateRange.Of(states, work);
            (lowest, highest) = isCut ? (lowest, Math.Min(highest, most)) : (Math.Max(lowest, least + 1), highest);
            states[variable] = member.State;
        }

        return [model.States[lowest], model.States[highest]];
    }
}
