using Reliability.Core.Primitives;

namespace Reliability.Core.Structure;

/// <summary>A structure function as a tree of modules that share no variable.</summary>
/// <remarks>
/// Inputs have one numbering: the variables in declaration order, then the modules. State 0 of a variable is its worst.
/// Children come before parents and the last module is the root. Each variable and each other module is an input of at
/// most one module, and that module depends on it; a variable that is no module's input is irrelevant. Every state of a
/// module can occur, except in the root of a constant Boolean structure.
/// </remarks>
internal sealed class CompiledStructure
{
    /// <summary>The parent of the root, and of a variable that no module reads.</summary>
    public const int NoParent = -1;

    private readonly Module[] _modules;

    /// <summary>A structure that has only bounds, and no diagrams of its own.</summary>
    public CompiledStructure(int[] variableStates, StructureBounds bounds)
        : this(variableStates, [], bounds.Values)
    {
        Bounds = bounds;
        NodeCount = bounds.Levels.Sum(level => level.Pessimistic.NodeCount + level.Optimistic.NodeCount);
        foreach (var variable in bounds.Variables)
        {
            Parents[variable] = 0;
        }
    }

    public CompiledStructure(int[] variableStates, Module[] modules, int[] values)
    {
        VariableStates = variableStates;
        _modules = modules;
        Values = values;
        Offsets = new int[variableStates.Length + 1];
        for (var variable = 0; variable < variableStates.Length; variable++)
        {
            Offsets[variable + 1] = Offsets[variable] + variableStates[variable];
        }

        ModuleOffsets = new int[modules.Length + 1];
        for (var module = 0; module < modules.Length; module++)
        {
            ModuleOffsets[module + 1] = ModuleOffsets[module] + modules[module].States;
        }

        Parents = new int[InputCount];
        for (var input = 0; input < Parents.Length; input++)
        {
            Parents[input] = NoParent;
        }

        for (var module = 0; module < modules.Length; module++)
        {
            NodeCount += modules[module].NodeCount;
            foreach (var input in modules[module].Inputs)
            {
                Parents[input] = module;
            }
        }
    }

    public int[] VariableStates { get; }

    /// <summary>Every exact analysis comes through here, so none can take bounds for the structure itself.</summary>
    public Module[] Modules => Bounds is null ? _modules : throw StructureBounds.NotExact();

    /// <summary>Null unless the diagrams were past their budget. Then a variable counts as relevant if it may be.</summary>
    public StructureBounds? Bounds { get; }

    /// <summary>The variables that the diagrams take to be in one state, ascending.</summary>
    public EquatableArray<FoldedEvent> Folded { get; private init; }

    /// <summary>The structure's value in each state of the root, ascending; 0 and 1 for a Boolean structure.</summary>
    public int[] Values { get; }

    /// <summary>Where each variable's state probabilities start in a flat array; the last entry is that array's length.</summary>
    public int[] Offsets { get; }

    /// <summary>The same for the modules' state probabilities, in an array of their own.</summary>
    public int[] ModuleOffsets { get; }

    /// <summary>Whether every module has two states, as those of a level's view do.</summary>
    public bool HasOnlyBooleanModules => Array.TrueForAll(Modules, module => module.States == 2);

    /// <summary>For each input, the index of the module that reads it, or <see cref="NoParent"/>.</summary>
    public int[] Parents { get; }

    /// <summary>Inner nodes of all modules.</summary>
    public int NodeCount { get; }

    public int VariableCount => VariableStates.Length;

    public int InputCount => VariableStates.Length + _modules.Length;

    /// <summary>The states of all variables together. Each has a slot for its probability.</summary>
    public int SlotCount => Offsets[VariableCount];

    public Module Root => Modules[Modules.Length - 1];

    /// <summary>
    /// A level is a state of the root, and means "at least that". A structure of one state also has level 1, which it
    /// never reaches.
    /// </summary>
    public int LevelCount => Math.Max(2, Values.Length);

    /// <summary>The same diagrams, known to hold only while these variables are in these states.</summary>
    public CompiledStructure With(EquatableArray<FoldedEvent> folded) =>
        folded.Count == 0 ? this : new(VariableStates, Modules, Values) { Folded = folded };

    /// <summary>The least value of the structure that meets a level.</summary>
    public int ValueOfLevel(int level) => level < Values.Length ? Values[level] : Values[Values.Length - 1] + 1;

    /// <summary>Whether the system's state depends on the variable.</summary>
    public bool IsRelevant(int variable) => Parents[variable] != NoParent;

    public bool IsVariable(int input) => input < VariableCount;

    public Module ModuleOf(int input) => Modules[input - VariableCount];

    /// <summary>
    /// The root's state. <paramref name="states"/> has <see cref="InputCount"/> entries and starts with the variables'
    /// states; the modules' states are written after them.
    /// </summary>
    public int StateAt(Span<int> states)
    {
        for (var module = 0; module < Modules.Length; module++)
        {
            states[VariableCount + module] = Modules[module].StateAt(states);
        }

        return states[InputCount - 1];
    }
}
