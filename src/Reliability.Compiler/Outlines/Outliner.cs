using Reliability.Compiler.Definitions;
using Reliability.Core.Description;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Outlines;

/// <summary>Finds the blocks whose kind and inputs do not tell their logic, and has each spelled out from its gates.</summary>
/// <remarks>A formula without a name has no gate on record, so it is spelled out as a part of the named block that holds it.</remarks>
internal sealed class Outliner
{
    private const string Written = "C#";

    /// <summary>A written block that comes to more gates than this is easier to read as its source.</summary>
    private const int MostGatesOfWritten = 60;

    private readonly SystemDefinition _system;
    private readonly NamedGates _named;
    private readonly bool _hasIrregularGate;
    private readonly List<OutlineBlock> _blocks = [];
    private int _nextIndex;

    private Outliner(SystemDefinition system, bool hasIrregularGate)
    {
        _system = system;
        _named = new(system);
        _hasIrregularGate = hasIrregularGate;
        _nextIndex = Blocks.Count;
    }

    private EquatableArray<BlockDescription> Blocks => _system.Description.Blocks;

    /// <summary>The outline of a completed model; null if its blocks tell all.</summary>
    public static Outline? Of(SystemDefinition completed)
    {
        var system = completed.AsDeclared();
        var hasIrregularGate = system.Structure.Gates.Any(gate => IsIrregular(gate, system));
        var hasHiddenLogic = system.Description.Blocks.Any(block => block.Kind is Written or Outline.Rewired);
        if (!hasIrregularGate && !hasHiddenLogic && system.Sequences is null)
        {
            return null;
        }

        var outliner = new Outliner(system, hasIrregularGate);
        outliner.SpellOutBlocks();
        EquatableArray<TreeOutline> trees = [.. OutcomeForks.Of(system, outliner._named), .. system.Forks];
        var isEmpty = outliner._blocks.Count + trees.Count == 0;
        return isEmpty ? null : new(system.Description.Blocks.Count, outliner._blocks.ToEquatable(), trees);
    }

    /// <summary>
    /// Whether a gate can do what no block's kind says: join a graph, take a subsystem at its working level, count one
    /// input twice, or have a switch.
    /// </summary>
    private static bool IsIrregular(Gate gate, SystemDefinition system) =>
        gate.Kind switch
        {
            GateKind.Connected or GateKind.MaxFlow or GateKind.Less => true,
            GateKind.Not => system.Structure.Gates[gate.Inputs[0]].Kind == GateKind.Less,
            GateKind.Count or GateKind.KthLargest or GateKind.Parity => RepeatsAnInput(gate),
            GateKind.Dynamic => system.Dependence.Gates[(int)gate.Numbers[0]].HasSwitchInput,
            _ => false,
        };

    private static bool RepeatsAnInput(Gate gate) => gate.Inputs.Distinct().Count() < gate.Inputs.Count;

    private void SpellOutBlocks()
    {
        var names = _system.Description;
        for (var block = 0; block < Blocks.Count; block++)
        {
            var part = Part.Block(block);
            if (_named.GateOf(part) is { } gate)
            {
                SpellOut(block, gate, isNegated: false);
            }
            else if (part == names.Top && !names.IsEventTree)
            {
                // The root is true while the system works.
                SpellOut(block, _system.Structure.Root, isNegated: names.IsFaultTree);
            }
        }
    }

    private void SpellOut(int block, int gate, bool isNegated)
    {
        var isRewired = Blocks[block].Kind == Outline.Rewired;
        var declared = BeforeRewiring(block);
        var isWritten = declared.Kind == Written;
        if (!isRewired && !isWritten && !_hasIrregularGate)
        {
            return;
        }

        // A rewired block lists only the block that it replaces, and reads the replacements of that one's inputs.
        var leaves = isRewired ? _named.ReadableBy(block) : _named.Beneath(block);
        var tracer = new FormulaTracer(_system, _named, leaves, declared.Kind, isWritten);
        if (tracer.GatesBeneath(gate, isWritten ? MostGatesOfWritten : int.MaxValue) is not { } gates)
        {
            return;
        }

        bool IsIrregularAt(int index) => IsIrregular(_system.Structure.Gates[index], _system);
        if (!isRewired && !isWritten && !gates.Exists(IsIrregularAt))
        {
            return;
        }

        // Arithmetic in C# is one box over all that it reads, which the block's own inputs already tell.
        var formulas = tracer.Trace(gates, gate, isNegated, block, _nextIndex);
        if (formulas[^1].Kind == Written && !isRewired)
        {
            return;
        }

        _blocks.AddRange(formulas);
        _nextIndex += formulas.Count - 1;
    }

    private BlockDescription BeforeRewiring(int block)
    {
        var description = Blocks[block];
        while (description.Kind == Outline.Rewired)
        {
            description = Blocks[description.Inputs[0].Index];
        }

        return description;
    }
}
