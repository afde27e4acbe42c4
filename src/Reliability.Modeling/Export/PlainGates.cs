using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Core.Description;
using Reliability.Core.Primitives;

namespace Reliability.Modeling;

/// <summary>A model's gates as they were before its common-cause groups joined each member with the events that fail it.</summary>
internal sealed class PlainGates
{
    private readonly List<int> _plain = [];

    /// <summary>For each of the model's gates, whether it is the event of a group, or that negated.</summary>
    private readonly List<bool> _isCause = [];

    public PlainGates(SystemDefinition system)
    {
        foreach (var states in system.Structure.VariableStates)
        {
            Gates.NewVariable(states);
        }

        foreach (var gate in system.Structure.Gates)
        {
            var isEvent =
                gate.Kind == GateKind.Variable
                && system.Description.Variables[(int)gate.Numbers[0]].Role == VariableRole.CommonCause;
            _isCause.Add(isEvent || (gate.Kind == GateKind.Not && _isCause[gate.Inputs[0]]));
            _plain.Add(Copy(gate));
        }
    }

    public GateBuilder Gates { get; } = new();

    /// <summary>The one of <see cref="Gates"/> that takes the place of a gate of the model.</summary>
    public int Of(int gate) => _plain[gate];

    private int Copy(Gate gate)
    {
        if (gate.Kind == GateKind.Not)
        {
            return Gates.Not(_plain[gate.Inputs[0]]);
        }

        // A member as a whole is an "and" or an "or" of itself and then its events.
        var isMember =
            gate.Kind is GateKind.Min or GateKind.Max
            && gate.Inputs.Count > 1
            && gate.Inputs.Skip(1).All(input => _isCause[input]);
        return isMember
            ? _plain[gate.Inputs[0]]
            : Gates.Add(gate with { Inputs = gate.Inputs.Select(Of).ToEquatable() });
    }
}
