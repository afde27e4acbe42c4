using Reliability.Compiler.Authoring;

namespace Reliability.Modeling;

/// <summary>A component, block or subsystem of a <see cref="ModelBuilder"/>. An array stands for all its elements.</summary>
public abstract class ModelNode
{
    private protected ModelNode(ModelBuilder owner) => Owner = owner;

    internal ModelBuilder Owner { get; }

    /// <summary>One element of an array.</summary>
    public ModelNode this[int index] => Inner(ElementNames.Of("", index));

    /// <summary>A component or named block of a subsystem, such as "Pump" or "Racks[1].Fan".</summary>
    public ModelNode this[string member] => Inner("." + (member ?? throw new ArgumentNullException(nameof(member))));

    /// <summary>This as an edge of a network. A multi-state link's value is its capacity.</summary>
    /// <param name="from">The vertex at one end.</param>
    /// <param name="to">The vertex at the other end.</param>
    /// <param name="directed">The link carries only from the first to the second.</param>
    public NetworkElement Link(string from, string to, bool directed = false)
    {
        ArgumentNullException.ThrowIfNull(from);
        ArgumentNullException.ThrowIfNull(to);
        return new(this, from, to, directed);
    }

    /// <summary>This as a vertex of a network that can fail, under the name by which the links know it.</summary>
    public NetworkElement Vertex(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return new(this, name, to: null, isDirected: false);
    }

    private InnerNode Inner(string step) =>
        this is InnerNode inner
            ? new(inner.Outer, inner.Path + step)
            : new(this is TopNode top ? top.Value : this, step);
}

/// <summary>An element of an array or a member of a subsystem.</summary>
/// <param name="outer">What the builder itself declares.</param>
/// <param name="path">What follows its name, such as "[1].Fan".</param>
internal sealed class InnerNode(ModelNode outer, string path) : ModelNode(outer.Owner)
{
    public ModelNode Outer => outer;

    public string Path => path;
}

/// <summary>A node that is marked as the structure or the top event. In a block it is just that node.</summary>
internal sealed class TopNode(ModelNode value, bool isEvent, int? level) : ModelNode(value.Owner)
{
    public ModelNode Value { get; } = value is TopNode marked ? marked.Value : value;

    public bool IsEvent => isEvent;

    public int? Level => level;
}

/// <summary>An independent copy of a model, or an array of them.</summary>
internal sealed class SubsystemNode(ModelBuilder owner, string name, ModelDraft model, int? count) : ModelNode(owner)
{
    public string Name => name;

    public ModelDraft Model => model;

    public int? Count => count;
}
