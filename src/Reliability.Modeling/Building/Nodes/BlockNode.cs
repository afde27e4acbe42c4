namespace Reliability.Modeling;

/// <summary>A value that a <see cref="ModelBuilder"/> computes from other nodes.</summary>
public sealed class BlockNode : ModelNode
{
    internal BlockNode(ModelBuilder owner, string kind, ModelNode[] members, Func<BlockAssembler, Operand?> assemble)
        : base(owner)
    {
        Kind = kind;
        Members = members;
        Assemble = assemble;
    }

    /// <summary>The builder's method, such as "Series".</summary>
    internal string Kind { get; }

    internal ModelNode[] Members { get; }

    /// <summary>Adds the block to a model. Null after an error.</summary>
    internal Func<BlockAssembler, Operand?> Assemble { get; }

    internal string? Name { get; private set; }

    /// <summary>Names the block for results, messages and a model that holds this one. The default is such as "Series1".</summary>
    public BlockNode Named(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        Name = name;
        return this;
    }
}
