using System.Text;
using System.Xml;
using Reliability.Compiler.Files;
using Reliability.Compiler.Formats.OpenPsa;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Formats.GraphML;

/// <summary>Parses GraphML in one pass. The XML reader opens no other file and expands no entity.</summary>
internal sealed class GraphParser
{
    public const int LongestName = 1_000;

    private const int MostDepth = 10_000;
    private const int MostElements = 5_000_000;

    /// <summary>Ctrl+Z, with which DOS ended a text file.</summary>
    private const char EndOfFile = '\u001A';

    /// <summary>The elements that each may hold. What any other holds is not looked at.</summary>
    private static readonly Dictionary<string, string[]> s_content = new()
    {
        ["graphml"] = ["key", "graph", "data", "desc"],
        ["key"] = ["default", "desc"],
        ["graph"] = ["node", "edge", "data", "desc"],
        ["node"] = ["data", "graph", "port", "desc"],
        ["edge"] = ["data", "desc"],
    };

    private static readonly string[] s_standardAttributes =
    [
        "id",
        "source",
        "target",
        "directed",
        "sourceport",
        "targetport",
    ];

    private readonly TextFile _file;
    private readonly XmlReader _reader;
    private readonly GraphFile _graph = new();

    /// <summary>The elements around the reader's node, the outermost first.</summary>
    private readonly List<OpenElement> _open = [];
    private string _namespace = "";
    private int _elements;

    private GraphParser(TextFile file, XmlReader reader)
    {
        _file = file;
        _reader = reader;
    }

    /// <summary>The name of the element or attribute on which the reader stands.</summary>
    private Place Here
    {
        get
        {
            var position = (IXmlLineInfo)_reader;
            return _file.PlaceOf(position.LineNumber - 1, position.LinePosition - 1, _reader.Name.Length);
        }
    }

    /// <exception cref="FileFault">The file is no GraphML, or holds what has no meaning as a network.</exception>
    public static GraphFile Parse(TextFile file, CancellationToken cancellation)
    {
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
        };
        try
        {
            var text = XmlParser.WithoutDeclaration(file.Text).TrimEnd(EndOfFile);
            using var reader = XmlReader.Create(new StringReader(text), settings);
            var parser = new GraphParser(file, reader);
            while (reader.Read())
            {
                cancellation.ThrowIfCancellationRequested();
                parser.ReadNode();
            }

            return parser._graph;
        }
        catch (XmlException exception)
        {
            throw new FileFault(
                file.PlaceOf(exception.LineNumber - 1, exception.LinePosition - 1),
                $"'{file.Name}' is not well-formed XML: {exception.Message}"
            );
        }
    }

    private void ReadNode()
    {
        if (_reader.NodeType == XmlNodeType.Element)
        {
            Count();
            _open.Add(_open.Count == 0 ? OpenRoot() : Open(_open[^1]));
        }

        var isText = _reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA;
        if (isText && _open.Count > 0)
        {
            AddText(_open[^1]);
        }

        if (_reader.NodeType == XmlNodeType.EndElement || _reader.IsEmptyElement)
        {
            var closed = _open[^1];
            _open.RemoveAt(_open.Count - 1);
            closed.TakeText?.Invoke(closed.Text!.ToString().Trim());
        }
    }

    private void AddText(OpenElement element)
    {
        element.Text?.Append(_reader.Value);

        // A number written straight into an edge would be lost without a word.
        if (s_content.ContainsKey(element.Tag) && _reader.Value.Trim() is { Length: > 0 } stray)
        {
            throw new FileFault(
                Here,
                $"<{element.Tag}> holds the text '{FileFault.Excerpt(stray)}'. A value goes in <data>, and a remark in <desc>."
            );
        }
    }

    private OpenElement OpenRoot()
    {
        if (!_reader.LocalName.Equals("graphml", StringComparison.OrdinalIgnoreCase))
        {
            throw new FileFault(
                Here,
                $"'{_file.Name}' is not GraphML: it starts with <{FileFault.Excerpt(_reader.Name)}>, and not with <graphml>."
            );
        }

        _namespace = _reader.NamespaceURI;
        return new("graphml");
    }

    private OpenElement Open(OpenElement parent)
    {
        var tag = _reader.LocalName.ToLowerInvariant();
        if (!s_content.TryGetValue(parent.Tag, out var allowed))
        {
            return OpenWithinData(tag, parent.Item);
        }

        // Other tools' extensions have namespaces of their own.
        var isKnown = allowed.Contains(tag);
        if (!isKnown && _reader.NamespaceURI != _namespace)
        {
            return new("");
        }

        return tag switch
        {
            _ when !isKnown => throw Misplaced(tag, parent.Tag, allowed),
            "key" => OpenKey(),
            "default" => OpenDefault(parent.Key!),
            "graph" => OpenGraph(parent),
            "node" => OpenNode(parent),
            "edge" => OpenEdge(parent),
            "data" => OpenData(parent.Item),
            _ => new(tag),
        };
    }

    private FileFault Misplaced(string tag, string parent, string[] allowed)
    {
        var refusal = tag switch
        {
            "hyperedge" => "A hyperedge is not read. Make it a node with an edge to each of its ends.",
            "locator" => "A locator is not followed. Write its graph in place.",
            "graph" when parent == "edge" =>
                "A graph within an edge is not read. Make its nodes and edges part of the outer one.",
            _ => null,
        };
        if (refusal is not null)
        {
            return new(ProblemKind.UnsupportedConstruct, Here, $"{refusal}");
        }

        var hint = Spelling.Nearest(tag, allowed) is { } nearest ? $" Did you mean <{nearest}>?" : "";
        return new(Here, $"<{FileFault.Excerpt(_reader.Name)}> cannot stand in <{parent}>.{hint}");
    }

    /// <summary>yEd keeps its labels deep within data that are otherwise about shapes and colours.</summary>
    private static OpenElement OpenWithinData(string tag, GraphItem? item) =>
        item is not null && tag is "nodelabel" or "edgelabel"
            ? new("", TakeText: text => item.DrawnLabel ??= text.Length > 0 ? text : null)
            : new("", item);

    private OpenElement OpenKey()
    {
        var place = Here;
        var id = Required("id");
        var name = Attribute("attr.name") ?? id;
        var key = new GraphKey(id.Text, name.Text, Attribute("for")?.Text.ToLowerInvariant() ?? "all", place);

        // Some tools use one id for the same data of nodes and of edges.
        if (_graph.Keys.TryGetValue(id.Text, out var first) && (first.Name != key.Name || first.Default is not null))
        {
            throw new FileFault(
                id.Place,
                $"The key '{FileFault.Excerpt(id.Text)}' is already declared, on line {first.Place.Start.Line + 1}."
            );
        }

        _graph.Keys[id.Text] = key;
        return new("key") { Key = key };
    }

    private OpenElement OpenDefault(GraphKey key)
    {
        var place = Here;
        return new("default", TakeText: text => key.Default = text.Length > 0 ? new(key.Id, text, place) : null);
    }

    private OpenElement OpenGraph(OpenElement parent)
    {
        var place = Here;
        if (parent.Item is null && _graph.Graph is not null)
        {
            throw new FileFault(
                ProblemKind.UnsupportedConstruct,
                place,
                $"'{_file.Name}' holds a second graph, but a model is one network. Give each graph a file of its own."
            );
        }

        var isDirected = Choice("edgedefault", ["directed"], ["undirected"]) ?? parent.Graph?.IsDirected;
        var graph = new GraphItem("graph", Attribute("id")?.Text, place) { IsDirected = isDirected };
        _graph.Graph ??= graph;
        parent.Item?.IsGroup = true;
        return new("graph", graph) { Graph = graph };
    }

    private OpenElement OpenNode(OpenElement parent)
    {
        var place = Here;
        var node = new GraphItem("node", Required("id").Text, place);
        Add(node, _graph.Nodes);
        return new("node", node) { Graph = parent.Graph };
    }

    private OpenElement OpenEdge(OpenElement parent)
    {
        var place = Here;
        var edge = new GraphItem("edge", Attribute("id")?.Text, place)
        {
            Source = Required("source"),
            Target = Required("target"),
            IsDirected = Choice("directed", ["true", "1"], ["false", "0"]) ?? parent.Graph!.IsDirected,
        };
        Add(edge, _graph.Edges);
        return new("edge", edge);
    }

    private OpenElement OpenData(GraphItem? item)
    {
        var place = Here;
        var key = Required("key").Text;
        return new("data", item, text => item?.Data.Add(new(key, text, place)));
    }

    private void Add(GraphItem item, List<GraphItem> items)
    {
        if (_graph.Nodes.Count + _graph.Edges.Count >= Limits.Variables)
        {
            throw PastLimit($"The graph is past the limit of {Limits.Variables:N0} nodes and edges together.");
        }

        // Files that are written by hand give data as attributes.
        while (_reader.MoveToNextAttribute())
        {
            var isOwn = _reader.NamespaceURI.Length == 0;
            if (isOwn && !s_standardAttributes.Contains(_reader.Name, StringComparer.OrdinalIgnoreCase))
            {
                item.Data.Add(new(_reader.Name, _reader.Value.Trim(), Here));
            }
        }

        _reader.MoveToElement();
        items.Add(item);
    }

    /// <summary>The value of an attribute, whose name may be in any letter case. Null if it is missing or empty.</summary>
    private PlacedText? Attribute(string name)
    {
        PlacedText? found = null;
        while (found is null && _reader.MoveToNextAttribute())
        {
            var isMatch = _reader.Name.Equals(name, StringComparison.OrdinalIgnoreCase);
            if (isMatch && _reader.Value.Trim() is { Length: > 0 } value)
            {
                if (value.Length > LongestName)
                {
                    throw PastLimit($"This {name} is past the limit of {LongestName:N0} characters.");
                }

                var place = Here;
                _file.RequireLegible(value, () => place);
                found = new(value, place);
            }
        }

        _reader.MoveToElement();
        return found;
    }

    private PlacedText Required(string name) =>
        Attribute(name) ?? throw new FileFault(Here, $"<{_reader.LocalName}> needs its '{name}' attribute.");

    /// <summary>Null if the attribute is left out.</summary>
    private bool? Choice(string name, string[] yes, string[] no)
    {
        if (Attribute(name) is not var (text, place))
        {
            return null;
        }

        var isYes = yes.Contains(text, StringComparer.OrdinalIgnoreCase);
        if (!isYes && !no.Contains(text, StringComparer.OrdinalIgnoreCase))
        {
            throw new FileFault(place, $"'{name}' is '{FileFault.Excerpt(text)}', but must be {yes[0]} or {no[0]}.");
        }

        return isYes;
    }

    private void Count()
    {
        _elements++;
        if (_open.Count >= MostDepth || _elements > MostElements)
        {
            throw PastLimit(
                $"The file is past the limit of {MostElements:N0} elements, nested at most {MostDepth:N0} deep."
            );
        }
    }

    private FileFault PastLimit(FormattableString message) => new(ProblemKind.PastLimit, Here, message);

    /// <summary>An element whose end is still to come.</summary>
    /// <param name="Tag">Empty for one that is no part of GraphML.</param>
    /// <param name="Item">The node, edge or graph that it is, or whose data it is part of.</param>
    /// <param name="TakeText">Gets the element's text at its end, if that is wanted.</param>
    private sealed record OpenElement(string Tag, GraphItem? Item = null, Action<string>? TakeText = null)
    {
        public StringBuilder? Text { get; } = TakeText is null ? null : new();

        /// <summary>For a graph or a node, the innermost graph.</summary>
        public GraphItem? Graph { get; init; }

        public GraphKey? Key { get; init; }
    }
}
