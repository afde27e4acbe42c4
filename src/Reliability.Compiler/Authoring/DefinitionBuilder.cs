using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Authoring;

/// <summary>What every reader fills: variables, gates, named blocks and the places that declare them.</summary>
internal sealed class DefinitionBuilder
{
    private readonly List<VariableDescription> _variables = [];
    private readonly List<BlockDescription> _blocks = [];
    private readonly List<NamedGate> _members = [];
    private readonly List<Place> _variablePlaces = [];
    private readonly List<Place> _blockPlaces = [];

    public GateBuilder Gates { get; } = new();

    public DataBuilder Data { get; } = new();

    public DependenceBuilder Dependence { get; } = new();

    public SpanningGroups Spanning { get; } = new();

    public List<VertexNames> Vertices { get; } = [];

    public IReadOnlyList<VariableDescription> Variables => _variables;

    public IReadOnlyList<BlockDescription> Blocks => _blocks;

    /// <summary>The latest variable or block of each name.</summary>
    public Dictionary<string, NamedGate> Named { get; } = [];

    public EquatableArray<Place> VariablePlaces => _variablePlaces.ToEquatable();

    public EquatableArray<Place> BlockPlaces => _blockPlaces.ToEquatable();

    /// <summary>
    /// Declares a variable. The gate is its value as the user sees it: an enum's number, or true for a failed event.
    /// </summary>
    public NamedGate AddVariable(VariableDescription variable, Law law, Place place)
    {
        var state = Gates.NewVariable(variable.States);
        var gate = ValueOf(variable, state);
        _variables.Add(variable);
        _variablePlaces.Add(place);
        Data.Add(law);
        return Name(variable.Name, gate, Part.Variable(_variables.Count - 1));
    }

    public NamedGate AddBlock(string name, string kind, int gate, IEnumerable<NamedGate> inputs, Place place)
    {
        _blocks.Add(new(name, kind, inputs.Select(input => input.Part).Distinct().ToEquatable()));
        _blockPlaces.Add(place);
        return Name(name, gate, Part.Block(_blocks.Count - 1));
    }

    /// <summary>Gives a variable or a block the label and attributes that its file has for it.</summary>
    public void Annotate(Part part, Notes? notes)
    {
        if (part.IsVariable)
        {
            _variables[part.Index] = _variables[part.Index] with { Notes = notes };
        }
        else
        {
            _blocks[part.Index] = _blocks[part.Index] with { Notes = notes };
        }
    }

    /// <summary>
    /// Adds an independent copy of a model. Its members are named by their full path, and the path itself names its
    /// structure.
    /// </summary>
    public void Include(SystemDefinition subsystem, string path, Place place)
    {
        var firstVariable = _variables.Count;
        var firstBlock = _blocks.Count;
        var joined = new Dictionary<int, int>();
        int Variable(int own) => joined.TryGetValue(own, out var shared) ? shared : firstVariable + own;
        Part Moved(Part part) => part with { Index = part.IsVariable ? Variable(part.Index) : firstBlock + part.Index };
        string Inside(string name) => name.Length == 0 ? name : $"{path}.{name}";

        foreach (var variable in subsystem.Description.Variables)
        {
            Gates.NewVariable(variable.States);
            _variables.Add(variable with { Name = Inside(variable.Name) });
            _variablePlaces.Add(place);
        }

        foreach (var group in subsystem.SpanningGroups)
        {
            var own = firstVariable + group.Event;
            joined[group.Event] = Spanning.Join(new(group.Name, own), place);
            var name =
                joined[group.Event] == own
                    ? SpanningGroups.EventName(group.Name)
                    : Inside(SpanningGroups.JoinedName(group.Name));
            _variables[own] = _variables[own] with { Name = name };
        }

        Data.Include(subsystem, path, place);
        var gates = CopyGates(subsystem.Structure, Variable);
        Dependence.Include(subsystem.Dependence, path, firstVariable, gates);
        Vertices.AddRange(subsystem.Vertices.Select(names => names with { Gate = gates[names.Gate] }));
        foreach (var block in subsystem.Description.Blocks)
        {
            _blocks.Add(block with { Name = Inside(block.Name), Inputs = block.Inputs.Select(Moved).ToEquatable() });
            _blockPlaces.Add(place);
        }

        foreach (var member in subsystem.Members)
        {
            // Names are most of the memory of nested subsystems, so a member shares the string of its variable or block.
            var part = Moved(member.Part);
            var name = Inside(member.Name);
            var partName = part.IsVariable ? _variables[part.Index].Name : _blocks[part.Index].Name;
            Name(name == partName ? partName : name, gates[member.Gate], part);
        }

        // A root is true when the system works, but the name of a fault tree stands for its top event.
        var root = gates[subsystem.Structure.Root];
        Name(path, subsystem.Description.IsFaultTree ? Gates.Not(root) : root, Moved(subsystem.Description.Top));
    }

    /// <summary>Finishes the model. For a fault tree, <paramref name="top"/> is true when the system has failed.</summary>
    public SystemDefinition Build(string name, NamedGate top, StateType type, bool isFaultTree, double? missionTime)
    {
        var root = isFaultTree ? Gates.Not(top.Gate) : top.Gate;
        var isBoolean = type.Kind == StateKind.Boolean;
        var structure = new StructureDefinition(
            Gates.VariableStates.ToEquatable(),
            Gates.Gates.ToEquatable(),
            root,
            isBoolean
        );
        var names = new NameTable(name, _variables.ToEquatable(), _blocks.ToEquatable(), top.Part, type, isFaultTree);
        return new(structure, names, Data.Build(missionTime), _members.ToEquatable())
        {
            Numbers = Data.Book.Build(_variables),
            SharedDraws = Data.BuildDraws(),
            SpanningGroups = Spanning.Build(),
            Dependence = Dependence.Build(),
            Vertices = Vertices.ToEquatable(),
        };
    }

    private int ValueOf(VariableDescription variable, int state)
    {
        if (variable.TrueIsFailed)
        {
            return Gates.Not(state);
        }

        // Only an enum lists values, and it needs a table only if they are not 0, 1, 2 and so on.
        var values = variable.Type.Values;
        var isStateNumber = values.SequenceEqual(Enumerable.Range(0, values.Count));
        return isStateNumber ? state : Gates.Add(new Gate(GateKind.Table, [state], [values.Count, .. values]));
    }

    /// <summary>Returns the number that each of the subsystem's gates has here.</summary>
    private List<int> CopyGates(StructureDefinition subsystem, Func<int, int> variableHere)
    {
        var copies = new List<int>();
        foreach (var gate in subsystem.Gates)
        {
            if (gate.Kind == GateKind.Variable)
            {
                copies.Add(Gates.Variable(variableHere((int)gate.Numbers[0])));
            }
            else
            {
                // Inputs come before the gates that use them, so they have been copied.
                var inputs = gate.Inputs.Select(input => copies[input]).ToEquatable();
                var numbers = gate.Kind == GateKind.Dynamic ? [Dependence.GateCount + gate.Numbers[0]] : gate.Numbers;
                copies.Add(Gates.Add(gate with { Inputs = inputs, Numbers = numbers }));
            }
        }

        return copies;
    }

    /// <summary>A block with an empty name is drawn, but nothing can refer to it.</summary>
    private NamedGate Name(string name, int gate, Part part)
    {
        var member = new NamedGate(name, gate, part);
        if (name.Length > 0)
        {
            _members.Add(member);
            Named[name] = member;
        }

        return member;
    }
}
