using Reliability.Analysis;
using Reliability.Core.Description;

namespace Reliability;

/// <summary>A block or gate of a model, as it was declared.</summary>
public sealed class BlockInfo
{
    private readonly Notes? _notes;

    internal BlockInfo(int index, BlockDescription description, BlockInput[] inputs)
    {
        _notes = description.Notes;
        Index = index;
        Name = description.Name;
        Kind = description.Kind;
        Source = description.Source;
        Inputs = Array.AsReadOnly(inputs);
    }

    /// <summary>Its position in <see cref="CompiledModel.Blocks"/>.</summary>
    public int Index { get; }

    /// <summary>The property's or gate's name; empty for a formula nested in a gate.</summary>
    public string Name { get; }

    /// <summary>The description that its file gives it, on one line; null if there is none.</summary>
    public string? Label => _notes?.Label;

    /// <summary>The attributes that its file gives it, by name.</summary>
    public IReadOnlyDictionary<string, string> Attributes => NoteViews.AttributesOf(_notes);

    /// <summary>What it does, in a few words meant for display: "series", "2 out of 3", "or", "C#".</summary>
    public string Kind { get; }

    /// <summary>
    /// The expression or statements of a block that is written in C#, up to 4,000 characters. Null for any other block, and
    /// in a class whose blocks are all plain expressions of members and operators.
    /// </summary>
    public string? Source { get; }

    /// <summary>What it reads.</summary>
    public IReadOnlyList<BlockInput> Inputs { get; }

    /// <inheritdoc />
    public override string ToString() => Name.Length > 0 ? Name : Kind;
}

/// <summary>Either a block or a component.</summary>
public readonly record struct BlockInput
{
    internal BlockInput(BlockInfo? block, ComponentInfo? component)
    {
        Block = block;
        Component = component;
    }

    /// <summary>The block, or null if this is a component.</summary>
    public BlockInfo? Block { get; }

    /// <summary>The component or condition, or null if this is a block.</summary>
    public ComponentInfo? Component { get; }

    /// <inheritdoc />
    public override string ToString() => Block?.ToString() ?? Component?.Name ?? "";
}
