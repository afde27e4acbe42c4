using Reliability.Analysis;

namespace Reliability;

public sealed partial class CompiledModel
{
    /// <summary>The label that a file gives the top gate's fault tree, or else the whole model; null if it gives none.</summary>
    public string? Label => Description.Notes?.Label;

    /// <summary>The attributes that stand beside that <see cref="Label"/>, by name.</summary>
    public IReadOnlyDictionary<string, string> Attributes => NoteViews.AttributesOf(Description.Notes);
}
