namespace Reliability.Compiler.Formats.OpenPsa;

internal enum DefinitionKind
{
    Gate,
    BasicEvent,
    HouseEvent,
    Parameter,
    Group,

    /// <summary>Anything in the <see cref="TreeCatalogue"/>.</summary>
    OfEventTrees,
}

/// <summary>Something that a file gives a name.</summary>
/// <param name="kind">What it is.</param>
/// <param name="name">Its own name if it is public, and its whole path if it is private.</param>
/// <param name="element">Where it is defined.</param>
/// <param name="container">The fault tree or component around it.</param>
internal sealed class Definition(DefinitionKind kind, string name, Element element, Container container)
{
    public DefinitionKind Kind { get; } = kind;

    public string Name { get; set; } = name;

    public Element Element { get; } = element;

    public Container Container { get; } = container;

    /// <summary>The common-cause group of which this basic event is a member.</summary>
    public Definition? Group { get; set; }

    /// <summary>If this is a form that a gate or basic event takes on some paths or in some phases, its own definition.</summary>
    public Definition? Original { get; set; }

    public static string Describe(DefinitionKind kind) =>
        kind switch
        {
            DefinitionKind.Gate => "gate",
            DefinitionKind.BasicEvent => "basic event",
            DefinitionKind.HouseEvent => "house event",
            DefinitionKind.Parameter => "parameter",
            _ => "common-cause group",
        };
}

/// <summary>The model, a fault tree or a component of one.</summary>
/// <param name="Prefix">Its path and a dot; empty for the model.</param>
/// <param name="Tree">The name of the fault tree; empty for the model.</param>
/// <param name="IsPrivate">The role of what is defined in it without one.</param>
/// <param name="Parent">The container around it.</param>
internal sealed record Container(string Prefix, string Tree, bool IsPrivate, Container? Parent);
