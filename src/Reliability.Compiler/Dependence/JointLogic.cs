using Reliability.Compiler.Definitions;
using Reliability.Core.Chains;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Dependence;

/// <summary>Finds what the rest of the structure reads from each group, and builds the joint structure over that.</summary>
/// <remarks>Of a gate that is symmetric in several elements of one group, it reads only their vote or their count.</remarks>
internal sealed class JointLogic
{
    private readonly StructureDefinition _declared;
    private readonly GroupElements _elements;
    private readonly List<Gate> _gates = [];
    private readonly int[] _copies;
    private readonly Dictionary<int, HiddenVariable> _hidden = [];

    /// <summary>The gate of each reading. Its table has to wait until all the outputs of its group are known.</summary>
    private readonly Dictionary<Reading, int> _readings = [];

    private readonly int _root;

    public JointLogic(StructureDefinition declared, GroupElements elements)
    {
        _declared = declared;
        _elements = elements;
        _copies = new int[declared.Root + 1];

        var isOutside = OutsideGates();
        for (var gate = 0; gate < isOutside.Length; gate++)
        {
            if (isOutside[gate])
            {
                _copies[gate] = Add(Rewire(gate));
            }
        }

        _root = ValueOf(declared.Root, reader: declared.Root);
    }

    /// <summary>The groups that the structure reads, in the order of their variables. The others make no difference.</summary>
    public List<int> GroupsRead { get; } = [];

    /// <param name="groups">Those of <see cref="GroupsRead"/>, each with no more labels than a variable can have states.</param>
    public StructureDefinition Build(IReadOnlyList<NamedGroup> groups)
    {
        foreach (var reading in _readings)
        {
            var hidden = _hidden[reading.Key.Group];
            _gates[reading.Value] = Table(reading.Key, groups[hidden.Number].Group, hidden.Gate);
        }

        var members = new HashSet<int>(groups.SelectMany(group => group.Variables));
        var states = _declared.VariableStates.Concat(groups.Select(named => named.Group.LabelCount)).ToEquatable();
        var order = _declared.Order.Where(variable => !members.Contains(variable)).ToEquatable();
        return new(states, _gates.ToEquatable(), _root, _declared.IsBoolean, order, _declared.MaxNodes);
    }

    private static Gate Table(Reading reading, DependentGroup group, int label)
    {
        var labels = group.LabelCount;
        if (labels == 2)
        {
            // The label itself says whether the one element has failed.
            return new(reading.CountsFailed ? GateKind.Max : GateKind.Not, [label]);
        }

        var size = group.Outputs[reading.Output].Count;
        var failed = Enumerable.Range(0, labels).Select(state => group.FailedIn(state, reading.Output));
        var values = failed.Select(count => (long)(reading.CountsFailed ? count : size - count));
        return new(GateKind.Table, [label], [labels, .. values]);
    }

    private bool[] OutsideGates()
    {
        var isOutside = new bool[_declared.Root + 1];
        isOutside[_declared.Root] = _elements[_declared.Root] is null;
        for (var gate = _declared.Root; gate >= 0; gate--)
        {
            foreach (var input in _declared.Gates[gate].Inputs)
            {
                isOutside[input] |= isOutside[gate] && _elements[input] is null;
            }
        }

        return isOutside;
    }

    private Gate Rewire(int index)
    {
        var gate = _declared.Gates[index];
        var isSymmetric =
            gate.Kind is GateKind.Min or GateKind.Max or GateKind.Count or GateKind.Sum or GateKind.Threshold;
        var shares = isSymmetric ? SharesOf(gate) : [];
        if (!shares.Exists(share => share.Inputs.Count > 1))
        {
            return gate with { Inputs = gate.Inputs.Select(input => ValueOf(input, index)).ToEquatable() };
        }

        var inputs = shares.Select(share => ValueOf(share, gate.Kind, index)).ToEquatable();
        if (gate.Kind is GateKind.Count or GateKind.Threshold)
        {
            var weights = shares.Select(share => share.Weight);
            return new(GateKind.Threshold, inputs, [gate.Numbers[0], gate.Numbers[1], .. weights]);
        }

        return gate with
        {
            Inputs = inputs,
        };
    }

    /// <summary>Gathers the inputs that have one group, sense and weight. Any other input is a share by itself.</summary>
    private List<Share> SharesOf(Gate gate)
    {
        const int ThresholdBounds = 2;
        var shares = new List<Share>();
        var known = new Dictionary<(int Group, bool TrueIsFailed, long Weight), Share>();
        for (var position = 0; position < gate.Inputs.Count; position++)
        {
            var input = gate.Inputs[position];
            var weight = gate.Kind == GateKind.Threshold ? gate.Numbers[ThresholdBounds + position] : 1;
            if (_elements[input] is not { } element)
            {
                shares.Add(new([input], weight));
            }
            else if (known.TryGetValue((element.Group, element.TrueIsFailed, weight), out var share))
            {
                share.Inputs.Add(input);
            }
            else
            {
                shares.Add(new([input], weight));
                known.Add((element.Group, element.TrueIsFailed, weight), shares[^1]);
            }
        }

        return shares;
    }

    private int ValueOf(int gate, int reader) =>
        _elements[gate] is { } element ? Read([element], reader) : _copies[gate];

    private int ValueOf(Share share, GateKind kind, int reader)
    {
        if (share.Inputs is [var single])
        {
            return ValueOf(single, reader);
        }

        var elements = share.Inputs.ConvertAll(input => _elements[input]!.Value);
        return kind switch
        {
            GateKind.Min => Read([_elements.Vote(elements, elements.Count)], reader),
            GateKind.Max => Read([_elements.Vote(elements, 1)], reader),
            _ => Read(elements, reader),
        };
    }

    /// <summary>The gate that counts how many of these are true.</summary>
    private int Read(List<GateElement> elements, int reader)
    {
        var (group, _, trueIsFailed) = elements[0];
        if (!_hidden.ContainsKey(group))
        {
            var variable = _declared.VariableStates.Count + GroupsRead.Count;
            _hidden.Add(group, new(GroupsRead.Count, Add(new(GateKind.Variable, [], [variable]))));
            GroupsRead.Add(group);
        }

        var draft = _elements.Groups[group];
        draft.Readers.Add(reader);
        var reading = new Reading(group, draft.OutputOf(elements.Select(element => element.Index)), trueIsFailed);
        if (!_readings.TryGetValue(reading, out var gate))
        {
            gate = Add(default);
            _readings.Add(reading, gate);
        }

        return gate;
    }

    private int Add(Gate gate)
    {
        _gates.Add(gate);
        return _gates.Count - 1;
    }

    private sealed record Share(List<int> Inputs, long Weight);

    /// <summary>The count of an output's failed elements, or else of its working ones.</summary>
    private readonly record struct Reading(int Group, int Output, bool CountsFailed);

    /// <summary>Its number among the hidden variables, and the gate of its state.</summary>
    private readonly record struct HiddenVariable(int Number, int Gate);
}
