using Reliability.Core.Chains;
using Reliability.Core.Laws;
using Reliability.Core.Primitives;
using Reliability.Core.Storage;

namespace Reliability.Compiler.Definitions;

/// <summary>Writes and reads what an exported definition declares about dependence.</summary>
/// <remarks>The section of gates knows no dynamic gate. It holds a stand-in for each, and this section says which.</remarks>
internal static class DependenceCodec
{
    public static StructureDefinition WithStandIns(StructureDefinition structure)
    {
        var gates = structure.Gates.Select(gate =>
            gate.Kind == GateKind.Dynamic ? new Gate(GateKind.Parity, gate.Inputs) : gate
        );
        return structure with { Gates = gates.ToEquatable() };
    }

    public static void Write(TableWriter writer, SystemDefinition system)
    {
        var (dynamicGates, rules, events) = system.Dependence;
        writer.WriteList(dynamicGates, gate => WriteGate(writer, gate));
        writer.WriteList(rules, rule => WriteRule(writer, rule));
        writer.WriteList(events, traits => WriteTraits(writer, traits));

        var gates = system.Structure.Gates;
        var standIns = Enumerable.Range(0, gates.Count).Where(index => gates[index].Kind == GateKind.Dynamic).ToList();
        writer.WriteList(standIns, writer.WriteCount);
        standIns.ForEach(index => writer.WriteCount((int)gates[index].Numbers[0]));
    }

    /// <summary>The model with its declarations, and with dynamic gates in place of their stand-ins.</summary>
    public static SystemDefinition Read(TableReader reader, SystemDefinition system)
    {
        var structure = system.Structure;
        var dynamicGates = reader.ReadList(() => ReadGate(reader));
        var rules = reader.ReadList(() => ReadRule(reader, structure));
        var events = reader.ReadList(() => ReadTraits(reader, structure));

        Gate[] gates = [.. structure.Gates];
        foreach (var index in reader.ReadList(() => reader.ReadIndex(gates.Length)))
        {
            var number = reader.ReadIndex(dynamicGates.Length);
            var members = dynamicGates[number].MembersOf(gates[index]);
            reader.Require(members.Length >= dynamicGates[number].Running, "a dynamic gate has too few inputs");
            gates[index] = new(GateKind.Dynamic, gates[index].Inputs, [number]);
        }

        var restored = structure with { Gates = new(gates) };
        return system with { Structure = restored, Dependence = new(new(dynamicGates), new(rules), new(events)) };
    }

    private static void WriteGate(TableWriter writer, DynamicGate gate)
    {
        writer.WriteName(gate.Name);
        writer.WriteCount((int)gate.Kind);
        writer.WriteBoolean(gate.IsStrict);
        writer.WriteCount(gate.Running);
        writer.WriteDouble(gate.Switch);
        writer.WriteBoolean(gate.HasSwitchInput);
        writer.WriteBoolean(gate.Dormancy.HasValue);
        if (gate.Dormancy is { } dormancy)
        {
            writer.WriteDouble(dormancy);
        }
    }

    private static DynamicGate ReadGate(TableReader reader)
    {
        var gate = new DynamicGate(reader.ReadName(), (GroupGateKind)reader.ReadCount((int)GroupGateKind.Spare))
        {
            IsStrict = reader.ReadBoolean(),
            Running = reader.ReadCount(),
            Switch = ReadNumber(reader, Domain.Probability),
            HasSwitchInput = reader.ReadBoolean(),
            Dormancy = reader.ReadBoolean() ? ReadNumber(reader, Domain.NonNegative) : null,
        };
        reader.Require(gate.Kind != GroupGateKind.Vote && gate.Running > 0, "a dynamic gate is invalid");
        return gate;
    }

    private static void WriteRule(TableWriter writer, DependenceRule rule)
    {
        writer.WriteCount((int)rule.Kind);
        writer.WriteList(rule.Variables, writer.WriteCount);
        writer.WriteList(rule.Gates, writer.WriteCount);
        writer.WriteList(rule.Numbers, writer.WriteDouble);
        writer.WriteName(rule.Name);
    }

    private static DependenceRule ReadRule(TableReader reader, StructureDefinition structure)
    {
        var kind = (RuleKind)reader.ReadCount((int)RuleKind.Mutex);
        var variables = reader.ReadList(() => reader.ReadIndex(structure.VariableStates.Count));
        var gates = reader.ReadList(() => reader.ReadIndex(structure.Gates.Count));
        var numbers = reader.ReadList(() => ReadNumber(reader, Domain.NonNegative));
        var isWhole = kind switch
        {
            RuleKind.Crew => variables.Length > 0 && numbers is [>= 1 and <= int.MaxValue],
            RuleKind.Load => variables.Length > 0 && numbers.Length > 0,
            RuleKind.Dependency => variables.Length > 0 && gates.Length == 1 && numbers is [<= 1],
            _ => gates.Length > 0,
        };
        reader.Require(isWhole, "a rule of dependence is invalid");
        return new(kind, new(variables), new(gates), new(numbers)) { Name = reader.ReadName() };
    }

    private static void WriteTraits(TableWriter writer, EventTraits traits)
    {
        writer.WriteCount(traits.Variable);
        writer.WriteDouble(traits.Dormancy);
        writer.WriteCount(traits.Phases - 1);
        writer.WriteDouble(traits.Susceptibility);
    }

    private static EventTraits ReadTraits(TableReader reader, StructureDefinition structure)
    {
        var variable = reader.ReadIndex(structure.VariableStates.Count);
        var dormancy = ReadNumber(reader, Domain.NonNegative);
        var phases = 1 + reader.ReadIndex(MemberLaw.MostPhases);
        var susceptibility = ReadNumber(reader, Domain.Probability);
        return new(variable, dormancy, phases, susceptibility);
    }

    private static double ReadNumber(TableReader reader, Domain domain)
    {
        var number = reader.ReadDouble();
        reader.Require(domain.Contains(number), "a number of dependence is out of range");
        return number;
    }
}
