using Reliability.Compiler.Authoring;
using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;

namespace Reliability.Compiler.Formats.GraphML;

/// <summary>The nodes that are vertices, numbered as the file lists them. Edges name them by id, and people also by label.</summary>
internal sealed class Vertices
{
    private const int MostIdsListed = 5;

    private readonly Dictionary<string, GraphItem> _nodes = [];
    private readonly Dictionary<string, int> _byId = [];
    private readonly ILookup<string?, int> _byLabel;
    private readonly string?[] _labels;

    /// <exception cref="FileFault">Two nodes have one id.</exception>
    public Vertices(GraphFile graph, GraphData data, TextFile file)
    {
        foreach (var node in graph.Nodes)
        {
            if (_nodes.TryGetValue(node.Id!, out var first))
            {
                throw new FileFault(
                    node.Place,
                    $"The id '{FileFault.Excerpt(node.Id!)}' is already that of the node on line {first.Place.Start.Line + 1}."
                );
            }

            _nodes.Add(node.Id!, node);
            if (!node.IsGroup)
            {
                _byId.Add(node.Id!, Items.Count);
                Items.Add(node);
            }
        }

        _labels = [.. Items.Select(node => NameFrom(data.LabelOf(node), node, file))];
        _byLabel = Enumerable.Range(0, Items.Count).ToLookup(vertex => _labels[vertex]);
    }

    public List<GraphItem> Items { get; } = [];

    /// <summary>Its label if that could mean no other vertex, and otherwise its id.</summary>
    public string NameOf(int vertex)
    {
        var label = _labels[vertex];
        var isUnique = label is not null && !_byId.ContainsKey(label) && !_byLabel[label].Skip(1).Any();
        return isUnique ? label! : Items[vertex].Id!;
    }

    /// <exception cref="FileFault">No vertex has the id.</exception>
    public int EndOfEdge(PlacedText id)
    {
        if (_byId.TryGetValue(id.Text, out var vertex))
        {
            return vertex;
        }

        var name = FileFault.Excerpt(id.Text);
        if (_nodes.ContainsKey(id.Text))
        {
            throw new FileFault(
                ProblemKind.UnsupportedConstruct,
                id.Place,
                $"This edge ends at '{name}', which is a group of nodes. Let it end at one of them."
            );
        }

        var hint = _byLabel.Contains(id.Text) ? " That is a label, but an edge needs the node's id." : "";
        throw new FileFault(ProblemKind.UnknownName, id.Place, $"No node has the id '{name}'.{hint}");
    }

    /// <summary>The vertex with an id, or else the one with that label. Null after an error.</summary>
    public int? Terminal(PlacedText name, string fileName, ProblemList problems)
    {
        var labelled = _byLabel[name.Text].ToList();
        var shown = FileFault.Excerpt(name.Text);
        if (_byId.TryGetValue(name.Text, out var vertex))
        {
            if (labelled.Count > 0 && !labelled.Contains(vertex))
            {
                problems.Add(
                    ProblemKind.AmbiguousFile,
                    name.Place,
                    $"The terminal '{shown}' is taken as an id. It is also the label of the node with the id {Ids(labelled)}."
                );
            }

            return vertex;
        }

        if (labelled.Count == 0)
        {
            var known = _labels.OfType<string>().Concat(Items.Select(node => node.Id!));
            UnknownNames.Report(name, known, $"No vertex of '{fileName}' has the id or the label '{shown}'.", problems);
        }
        else if (labelled.Count > 1)
        {
            problems.Add(
                ProblemKind.InvalidDeclaration,
                name.Place,
                $"{labelled.Count} vertices have the label '{shown}'. Name the terminal by its id: {Ids(labelled)}."
            );
        }

        return labelled is [var only] ? only : null;
    }

    /// <summary>Null for a label that is too long to be a name.</summary>
    private static string? NameFrom(string? label, GraphItem node, TextFile file)
    {
        if (label is null || label.Length > GraphParser.LongestName)
        {
            return null;
        }

        file.RequireLegible(label, () => node.Place);
        return label;
    }

    private string Ids(List<int> vertices)
    {
        var listed = vertices.Take(MostIdsListed).Select(vertex => $"'{FileFault.Excerpt(Items[vertex].Id!)}'");
        return string.Join(" or ", listed) + (vertices.Count > MostIdsListed ? " and so on" : "");
    }
}
