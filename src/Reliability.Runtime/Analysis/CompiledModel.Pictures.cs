using System.Collections.ObjectModel;
using Reliability.Analysis;
using Reliability.Core.Description;

namespace Reliability;

// The structure and its diagram in forms that can be drawn.
public sealed partial class CompiledModel
{
    private ComponentInfo[]? _byVariable;
    private IReadOnlyList<BlockInfo>? _blocks;

    /// <summary>The blocks and gates as they were declared, each after those that it reads.</summary>
    public IReadOnlyList<BlockInfo> Blocks =>
        _blocks ?? Interlocked.CompareExchange(ref _blocks, DescribeBlocks(), null) ?? _blocks;

    /// <summary>The structure or top event: one of <see cref="Blocks"/>, unless it is just a component.</summary>
    public BlockInput Top => InputOf(Description.Top, Blocks);

    /// <summary>Whether the model is written in fault-tree logic, where a true gate or event is a failure.</summary>
    public bool IsFaultTree => Description.IsFaultTree;

    /// <summary>
    /// The structure as one reduced ordered decision diagram: the root first, each node before its children, and the
    /// terminals last. Null if it is larger than wanted.
    /// </summary>
    /// <param name="maxNodes">The most inner nodes that it may have.</param>
    public IReadOnlyList<DiagramNode>? Diagram(int maxNodes = 200)
    {
        RequireExact();
        RequireCompiledLogic();
        ArgumentOutOfRangeException.ThrowIfNegative(maxNodes);
        if (Flattening.Flatten(Structure, maxNodes) is not { } flat)
        {
            return null;
        }

        // A constant structure has its one terminal alone.
        var last = flat.Roots[0];
        var first = flat.NodeCount > 0 ? 0 : last;
        var nodes = new DiagramNode[last - first + 1];
        for (var node = first; node <= last; node++)
        {
            // The list runs against the module's order, so a node's children are made before it and listed after it.
            var index = last - node;
            if (node < flat.Terminals)
            {
                nodes[index] = new(index, StateName(States[node]), component: null, States[node], children: []);
                continue;
            }

            var component = ComponentOf(flat.Inputs[flat.PositionOf(node)]);
            var children = Array.ConvertAll(flat.Children(node).ToArray(), child => nodes[last - child]);
            nodes[index] = new(index, component.Name, component, value: null, children);
        }

        return Array.AsReadOnly(nodes);
    }

    /// <summary>
    /// The decision diagram in the DOT language of Graphviz: one diagram if that is small, and otherwise a cluster for
    /// each module. A dashed edge is taken when a two-state component has failed.
    /// </summary>
    public string ToDot()
    {
        RequireExact();
        RequireCompiledLogic();
        return ModulesAsDot.Write(Structure, Description, StateName);
    }

    /// <summary>The component or condition that is this variable of the tables.</summary>
    internal ComponentInfo ComponentOf(int variable) =>
        (_byVariable ??= [.. _byIndex.OrderBy(component => component.Variable)])[variable];

    private BlockInput InputOf(Part input, IReadOnlyList<BlockInfo> blocks) =>
        input.IsVariable ? new(null, ComponentOf(input.Index)) : new(blocks[input.Index], null);

    private ReadOnlyCollection<BlockInfo> DescribeBlocks()
    {
        var blocks = new List<BlockInfo>(Description.Blocks.Count);
        foreach (var block in Description.Blocks)
        {
            BlockInput[] inputs = [.. block.Inputs.Select(input => InputOf(input, blocks))];
            blocks.Add(new(blocks.Count, block, inputs));
        }

        return blocks.AsReadOnly();
    }
}
