using Reliability.Analysis;
using Reliability.Core.Description;

namespace Reliability;

/// <summary>A component, basic event or condition of a compiled model.</summary>
public sealed partial class ComponentInfo
{
    internal ComponentInfo(VariableDescription description, int index, int variable, bool isRelevant)
    {
        Description = description;
        Index = index;
        Variable = variable;
        IsRelevant = isRelevant;
    }

    /// <summary>Its path in the model: <c>Disk1</c>, <c>Pumps[2]</c>, <c>Left.Valve</c>, or the name in a file.</summary>
    public string Name => Description.Name;

    /// <summary>The description that its file or its declaration gives it, on one line; null if there is none.</summary>
    public string? Label => Description.Notes?.Label;

    /// <summary>The attributes that its file gives it, by name. A source that is declared in code is under "Source".</summary>
    public IReadOnlyDictionary<string, string> Attributes => NoteViews.AttributesOf(Description.Notes);

    /// <summary>Its position in <see cref="CompiledModel.Components"/>. Conditions are numbered after the components.</summary>
    public int Index { get; }

    /// <summary>How many states it has. They are numbered from 0, the worst; for a basic event, 0 is "occurred".</summary>
    public int States => Description.States;

    /// <summary>Whether its state can make a difference to the system.</summary>
    public bool IsRelevant { get; }

    internal VariableDescription Description { get; }

    /// <summary>Its number in the tables, where components and conditions are mixed in declaration order.</summary>
    internal int Variable { get; }

    /// <summary>"failed" or "working", an enum member's name, or the state's number.</summary>
    public string StateName(int state)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(state);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(state, States);
        return Description.StateName(state);
    }

    /// <inheritdoc />
    public override string ToString() => Name;
}
