using Reliability.Compiler.Problems;

namespace Reliability.Compiler.Formats.GraphML;

/// <summary>What a GraphML file holds, with nested graphs flattened and nothing yet looked up.</summary>
internal sealed class GraphFile
{
    /// <summary>By id.</summary>
    public Dictionary<string, GraphKey> Keys { get; } = [];

    /// <summary>The outermost graph.</summary>
    public GraphItem? Graph { get; set; }

    public List<GraphItem> Nodes { get; } = [];

    public List<GraphItem> Edges { get; } = [];

    /// <summary>The name of a datum's key. A key that is not declared, or has no name, goes by its id.</summary>
    public string NameOf(Datum datum) => Keys.TryGetValue(datum.Key, out var key) ? key.Name : datum.Key;
}

/// <summary>A declaration of data.</summary>
/// <param name="Id">What data call it.</param>
/// <param name="Name">What people call it.</param>
/// <param name="For">The tag of the elements that it is for, or "all".</param>
/// <param name="Place">Where it is declared.</param>
internal sealed record GraphKey(string Id, string Name, string For, Place Place)
{
    /// <summary>For the elements that give no value.</summary>
    public Datum? Default { get; set; }

    public bool IsFor(string tag) => For == tag || For == "all";
}

/// <summary>The text that an element gives for the key with an id.</summary>
internal sealed record Datum(string Key, string Text, Place Place);

/// <summary>A node, an edge or a graph.</summary>
internal sealed class GraphItem(string tag, string? id, Place place)
{
    public string Tag { get; } = tag;

    /// <summary>Only a node must have one.</summary>
    public string? Id { get; } = id;

    public Place Place { get; } = place;

    public List<Datum> Data { get; } = [];

    /// <summary>For an edge, the id of the node where it starts.</summary>
    public PlacedText Source { get; init; }

    public PlacedText Target { get; init; }

    /// <summary>For an edge its direction, and for a graph that of its edges. Null if the file does not say.</summary>
    public bool? IsDirected { get; init; }

    /// <summary>A node that holds a graph is a frame around other nodes, and no vertex.</summary>
    public bool IsGroup { get; set; }

    /// <summary>The text that yEd draws on it.</summary>
    public string? DrawnLabel { get; set; }
}
