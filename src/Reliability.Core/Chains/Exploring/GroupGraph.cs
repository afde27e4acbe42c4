using Reliability.Core.Primitives;

namespace Reliability.Core.Chains.Exploring;

/// <summary>A group as a graph with coloured nodes and labelled edges, whose automorphisms are its symmetries.</summary>
/// <remarks>
/// The nodes are the elements, dependencies, common causes and pools, numbered as their slots are, and then the rules
/// and outputs that have no slot.
/// </remarks>
internal sealed class GroupGraph
{
    /// <summary>The label of an edge to one of several nodes whose order does not matter. Positions count up from 0.</summary>
    private const int Unordered = -1;
    private const int ToTrigger = -2;
    private const int ToSwitch = -3;
    private const int ToPool = -4;
    private const int ToHead = -5;

    private readonly GroupLayout _layout;
    private readonly Dictionary<object, int> _kindNumbers = [];

    public GroupGraph(GroupLayout layout, bool withDependents)
    {
        _layout = layout;
        AddElements();
        AddRules(withDependents);
        Parents = [.. Children.Select(_ => new List<Edge>())];
        FillParents();
        foreach (var gate in layout.SpareGates)
        {
            JoinLikeInputs(gate);
        }

        FillParents();
    }

    /// <summary>Nodes of one kind have the same numbers and settings.</summary>
    public List<int> Kinds { get; } = [];

    public List<List<Edge>> Children { get; } = [];

    public List<Edge>[] Parents { get; }

    public int Count => Kinds.Count;

    private void AddElements()
    {
        for (var element = 0; element < _layout.ElementCount; element++)
        {
            var head = _layout.WakesWith[element];
            var edges = element < _layout.EventCount ? AddEvent(element) : AddGate(element);
            if (head is { } other && other != element)
            {
                edges.Add(new(ToHead, other));
            }
        }
    }

    private List<Edge> AddEvent(int element)
    {
        var member = _layout.Group.Events[element];
        var head = _layout.WakesWith[element];
        var dormancy = head is null ? 1 : member.Dormancy;
        return Add((_layout.Rates[element], dormancy, member.Phases, member.Susceptibility, head == element), []);
    }

    private List<Edge> AddGate(int element)
    {
        var gate = _layout.Gates[element];
        var kind = (gate.Kind, gate.Count, gate.IsStrict, gate.Switch, gate.WakesWith == element);
        var inputs = gate.Inputs.Select((input, position) => new Edge(LabelOf(gate.Kind, position), input));
        var edges = Add(kind, inputs);
        if (gate.SwitchElement is { } device)
        {
            edges.Add(new(ToSwitch, device));
        }

        return edges;
    }

    private static int LabelOf(GroupGateKind kind, int position) =>
        kind switch
        {
            GroupGateKind.Vote => Unordered,
            GroupGateKind.PriorityOr => Math.Min(position, 1),
            _ => position,
        };

    private void AddRules(bool withDependents)
    {
        var group = _layout.Group;
        for (var index = 0; index < group.Dependencies.Count; index++)
        {
            var dependency = group.Dependencies[index];
            var edges = Add(("dependency", dependency.Probability), [new(ToTrigger, dependency.Trigger)]);
            if (withDependents)
            {
                edges.AddRange(AnyOrder(_layout.Dependents[index]));
                edges.AddRange(_layout.PoolsOf[index].Select(pool => new Edge(ToPool, _layout.FirstPool + pool)));
            }
        }

        for (var index = 0; index < group.Causes.Count; index++)
        {
            Add(("cause", _layout.CauseRates[index]), AnyOrder(group.Causes[index].Members));
        }

        foreach (var pool in _layout.Pools)
        {
            Add("pool", AnyOrder(pool.Targets));
        }

        foreach (var (kind, elements) in group.Restrictions)
        {
            var inOrder = elements.Select((element, position) => new Edge(position, element));
            Add(kind, kind == GroupRestrictionKind.Sequence ? inOrder : AnyOrder(elements));
        }

        foreach (var crew in group.Crews.Where(_ => _layout.HasRepair))
        {
            Add(("crew", crew.Size), AnyOrder(crew.Members));
        }

        foreach (var load in group.Loads)
        {
            Add(("load", load.Factors), AnyOrder(load.Members));
        }

        for (var index = 0; index < group.Outputs.Count; index++)
        {
            Add(("output", index), AnyOrder(group.Outputs[index]));
        }
    }

    private static IEnumerable<Edge> AnyOrder(IEnumerable<int> nodes) =>
        nodes.Select(node => new Edge(Unordered, node));

    private List<Edge> Add(object kind, IEnumerable<Edge> edges)
    {
        if (!_kindNumbers.TryGetValue(kind, out var number))
        {
            number = _kindNumbers.Count;
            _kindNumbers.Add(kind, number);
        }

        Kinds.Add(number);
        Children.Add([.. edges]);
        return Children[Count - 1];
    }

    private void FillParents()
    {
        Array.ForEach(Parents, edges => edges.Clear());
        for (var node = 0; node < Count; node++)
        {
            foreach (var edge in Children[node])
            {
                Parents[edge.Node].Add(edge with { Node = node });
            }
        }
    }

    /// <summary>A spare gate tries its inputs in order, but which of two neighbouring twins it takes makes no difference.</summary>
    private void JoinLikeInputs(int gate)
    {
        var inputs = _layout.Inputs[gate];
        var edges = Children[gate];
        for (var position = 1; position < inputs.Length; position++)
        {
            if (AreTwins(inputs[position - 1], inputs[position]) && MayJoin(inputs[position]))
            {
                edges[position] = edges[position] with { Label = edges[position - 1].Label };
            }
        }
    }

    /// <summary>
    /// With repair, which gate takes back a shared input depends on what comes after it in each. So there, shared twins
    /// are joined only at the end of every list.
    /// </summary>
    private bool MayJoin(int input)
    {
        var users = _layout.Users[input];
        return users.Length == 1 || !_layout.HasRepair || users.All(gate => EndsInTwins(_layout.Inputs[gate], input));
    }

    private bool EndsInTwins(int[] inputs, int from)
    {
        var rest = Enumerable.Range(0, inputs.Length).Skip(Array.IndexOf(inputs, from) + 1);
        return rest.All(position => AreTwins(inputs[position - 1], inputs[position]));
    }

    /// <summary>Events with no past of their own, of which the second follows the first in every spare gate.</summary>
    private bool AreTwins(int first, int second)
    {
        if (!IsMemoryless(first) || !IsMemoryless(second) || Kinds[first] != Kinds[second])
        {
            return false;
        }

        var shifted = Parents[first].Select(edge => IsInput(edge) ? edge with { Label = edge.Label + 1 } : edge);
        return Children[first].Count + Children[second].Count == 0 && Sorted(shifted) == Sorted(Parents[second]);

        bool IsInput(Edge edge) =>
            edge.Label >= 0 && edge.Node < _layout.ElementCount && _layout.IsSpareGate(edge.Node);
    }

    private static EquatableArray<Edge> Sorted(IEnumerable<Edge> edges) =>
        edges.OrderBy(edge => edge.Node).ThenBy(edge => edge.Label).ToEquatable();

    private bool IsMemoryless(int element) =>
        element < _layout.EventCount
        && _layout.Group.Events[element] is { Phases: 1, Susceptibility: 1 }
        && _layout.DependenciesOn[element].Length == 0
        && _layout.Rates[element].FailedAtStart == 0
        && _layout.CausesOf[element].All(cause => _layout.CauseRates[cause].FailedAtStart == 0);

    /// <summary>An edge, as seen from one of its ends.</summary>
    public readonly record struct Edge(int Label, int Node)
    {
        /// <summary>An element is no part of the head that it wakes with, nor the other way round.</summary>
        public bool IsOwning => Label != ToHead;
    }
}
