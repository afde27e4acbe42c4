using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;

namespace Reliability.Modeling;

/// <summary>What can raise a gate, judged by the gates beneath it alone.</summary>
[Flags]
internal enum Sense
{
    None = 0,
    Repairs = 1,
    Failures = 2,
    Either = Repairs | Failures,

    /// <summary>A basic event lies beneath it.</summary>
    OverEvents = 4,
}

/// <summary>Tells the gates that say "works" from those that say "has failed", as a model's gates are added.</summary>
internal sealed class Senses(DefinitionBuilder builder)
{
    private readonly List<Sense> _senses = [];

    public Sense Of(int gate)
    {
        // Inputs come before their gates.
        while (_senses.Count <= gate)
        {
            _senses.Add(Find(builder.Gates.Gates[_senses.Count]));
        }

        return _senses[gate];
    }

    public bool IsFailure(int gate) => (Of(gate) & Sense.Either) == Sense.Failures;

    private static Sense Opposite(Sense sense) =>
        (sense & Sense.Either) is Sense.Repairs or Sense.Failures ? sense ^ Sense.Either : sense;

    /// <summary>A table of one input that keeps its order, as the values of an enum do.</summary>
    private static bool IsRisingList(Gate table)
    {
        var values = table.Numbers.Skip(1);
        return table.Inputs.Count == 1 && values.SequenceEqual(values.Order());
    }

    private Sense Find(Gate gate)
    {
        var inputs = gate.Inputs.Aggregate(Sense.None, (all, input) => all | _senses[input]);
        switch (gate.Kind)
        {
            case GateKind.Variable:
                var variable = builder.Variables[(int)gate.Numbers[0]];
                if (variable.IsCondition)
                {
                    return Sense.None;
                }

                return variable.TrueIsFailed ? Sense.Repairs | Sense.OverEvents : Sense.Repairs;
            case GateKind.Not:
                return Opposite(inputs);
            case GateKind.Less:
                return Opposite(_senses[gate.Inputs[0]]) | _senses[gate.Inputs[1]];
            case GateKind.Min or GateKind.Max or GateKind.KthLargest or GateKind.Sum:
            case GateKind.Connected or GateKind.MaxFlow or GateKind.Dynamic:
            case GateKind.Count when gate.Numbers[1] >= gate.Inputs.Count:
            case GateKind.Table when IsRisingList(gate):
            case GateKind.If when _senses[gate.Inputs[0]] == Sense.None:
                return inputs;
            default:
                // Any other gate may turn a change of an input either way.
                return inputs == Sense.None ? inputs : inputs | Sense.Either;
        }
    }
}
