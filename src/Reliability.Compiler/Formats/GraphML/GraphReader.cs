using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Formats.GraphML;

/// <summary>Makes a model of a GraphML file. Each link is a component, and so is each vertex that has numbers.</summary>
internal sealed class GraphReader
{
    private readonly FileSource _source;
    private readonly TextFile _file;
    private readonly GraphFile _graph;
    private readonly GraphData _data;
    private readonly Vertices _vertices;
    private readonly DefinitionBuilder _builder;
    private readonly ProblemList _problems;

    /// <summary>The names that are taken, each with the last number that was put after it to tell another from it.</summary>
    private readonly Dictionary<string, int> _names = [];

    private GraphReader(
        FileSource source,
        TextFile file,
        GraphFile graph,
        DefinitionBuilder builder,
        ProblemList problems
    )
    {
        _source = source;
        _file = file;
        _graph = graph;
        _data = new(graph);
        _vertices = new(graph, _data, file);
        _builder = builder;
        _problems = problems;
    }

    public static SystemDefinition? Read(
        FileSource source,
        TextFile file,
        DefinitionBuilder builder,
        ProblemList problems,
        CancellationToken cancellation
    )
    {
        var graph = GraphParser.Parse(file, cancellation);
        return new GraphReader(source, file, graph, builder, problems).Build(cancellation);
    }

    private SystemDefinition? Build(CancellationToken cancellation)
    {
        var (edges, links) = Links();
        if (Terminals(links) is not { } terminals)
        {
            return null;
        }

        _data.ReportUnread(_problems);
        var linkLaws = Laws(edges, _source.GateAvailability, "Availability", "link");
        var vertexLaws = Laws(_vertices.Items, _source.VertexAvailability, "VertexAvailability", "vertex");
        bool HasNumbers(int vertex) => vertexLaws[vertex].Sources.Count + vertexLaws[vertex].Repairs.Count > 0;
        var unreliable = Enumerable.Range(0, vertexLaws.Count).Where(HasNumbers).ToList();

        // Vertices are named first, so that each has the name by which it can be a terminal.
        var vertexNames = unreliable.ConvertAll(vertex => Unique(_vertices.NameOf(vertex)));
        var linkNames = LinkNames(edges, links);
        var members = new List<NamedGate>();
        for (var link = 0; link < edges.Count; link++)
        {
            cancellation.ThrowIfCancellationRequested();
            var edge = edges[link];
            var notes = _data.NotesOf(edge, new("source", edge.Source.Text), new("target", edge.Target.Text));
            members.Add(Declare(linkNames[link], linkLaws[link], notes, edge.Place));
        }

        foreach (var (vertex, name) in unreliable.Zip(vertexNames, (vertex, name) => (vertex, name)))
        {
            cancellation.ThrowIfCancellationRequested();
            var node = _vertices.Items[vertex];
            var notes = _data.NotesOf(node, new NoteAttribute("id", node.Id!));
            members.Add(Declare(name, vertexLaws[vertex], notes, node.Place));
        }

        var network = new Network(
            vertexLaws.Count,
            links.ToEquatable(),
            unreliable.ToEquatable(),
            terminals.ToEquatable()
        );
        GraphChecks.ReportUnreachable(network, _vertices, _problems);
        return _problems.Failed ? null : Finish(network, members);
    }

    private SystemDefinition Finish(Network network, List<NamedGate> members)
    {
        var inputs = members.Select(member => member.Gate).ToEquatable();
        var gate = _builder.Gates.Add(new Gate(GateKind.Connected, inputs, Network: network));
        var names = Enumerable.Range(0, network.VertexCount).Select(_vertices.NameOf);
        _builder.Vertices.Add(new(gate, names.ToEquatable()));
        var top = _builder.AddBlock("", "connected", gate, members, _graph.Graph!.Place);
        var system = _builder.Build(_source.ModelName, top, StateType.Boolean, isFaultTree: false, _source.MissionTime);
        var notes = _graph.Graph.Data.Count > 0 ? _data.NotesOf(_graph.Graph) : null;
        return system with { Description = system.Description with { Notes = notes } };
    }

    /// <summary>The edges between two different vertices, and the link that each is.</summary>
    private (List<GraphItem> Edges, List<NetworkLink> Links) Links()
    {
        var edges = new List<GraphItem>();
        var links = new List<NetworkLink>();
        var loops = new List<GraphItem>();
        foreach (var edge in _graph.Edges)
        {
            var from = _vertices.EndOfEdge(edge.Source);
            var to = _vertices.EndOfEdge(edge.Target);
            if (from == to)
            {
                loops.Add(edge);
                continue;
            }

            edges.Add(edge);
            links.Add(new(from, to, edge.IsDirected == true));
        }

        if (links.Count == 0)
        {
            throw new FileFault(
                _graph.Graph?.Place ?? _file.PlaceOf(0),
                $"'{_file.Name}' has no edge between two nodes, so it is no network."
            );
        }

        GraphChecks.ReportLoops(loops, _problems);
        GraphChecks.ReportUnstatedDirection(edges, _graph.Graph!.Place, _problems);
        return (edges, links);
    }

    /// <summary>Null after an error.</summary>
    private List<int>? Terminals(List<NetworkLink> links)
    {
        const string Rule = "the first must reach the others, or if it is alone every vertex";

        var names = _source.Terminals;
        var isDirected = links.Exists(link => link.Directed);
        var all = Enumerable.Range(0, _vertices.Items.Count);
        if (names.Count == 0 && !isDirected)
        {
            return [.. all];
        }

        if (names.Count == 0)
        {
            const string Mend = "If they carry both ways, write edgedefault=\"undirected\" in the file.";
            return Refuse(_source.Place, $"'{_file.Name}' has directed links, so set Terminals: {Rule}. {Mend}");
        }

        var found = names.Select(name => _vertices.Terminal(name, _file.Name, _problems)).OfType<int>().ToList();
        if (found.Count < names.Count)
        {
            return null;
        }

        if (found.Distinct().Count() < found.Count || (found.Count == 1 && !isDirected))
        {
            return Refuse(
                names[^1].Place,
                $"Name at least two terminals, all different, or none to join every vertex."
            );
        }

        return found.Count == 1 ? [.. found.Union(all)] : found;
    }

    private List<int>? Refuse(Place place, FormattableString message)
    {
        _problems.Add(ProblemKind.InvalidDeclaration, place, message);
        return null;
    }

    /// <summary>The numbers of each item. An option gives the availability of those that the file gives none.</summary>
    private List<LawDeclaration> Laws(List<GraphItem> items, double? availability, string option, string noun)
    {
        var laws = items.ConvertAll(_data.LawOf);
        if (availability is not { } value)
        {
            return laws;
        }

        static bool IsOpen(LawDeclaration law) => law.Sources.Count == 0 && law.Repairs.Count == 0;
        if (!laws.Exists(IsOpen))
        {
            _problems.Add(
                ProblemKind.NoEffect,
                _source.Place,
                $"{option} has no effect, because '{_file.Name}' gives every {noun} its own numbers. Leave it out."
            );
        }

        var common = new LawDeclaration
        {
            Sources = [new FixedProbability(ProbabilityKind.Availability, new(value, _source.Place))],
        };
        return laws.ConvertAll(law => IsOpen(law) ? common : law);
    }

    /// <summary>The edges' ids if these tell all components apart, and otherwise the names of their ends.</summary>
    private List<string> LinkNames(List<GraphItem> edges, List<NetworkLink> links)
    {
        var ids = edges.Select(edge => edge.Id).OfType<string>().ToList();
        var areIdsNames = ids.Distinct().Count() == ids.Count && !ids.Exists(_names.ContainsKey);
        if (areIdsNames)
        {
            ids.ForEach(id => Unique(id));
        }

        string ByEnds(NetworkLink link) => Unique($"{_vertices.NameOf(link.From)}-{_vertices.NameOf(link.To)}");
        return [.. edges.Select((edge, link) => areIdsNames && edge.Id is { } id ? id : ByEnds(links[link]))];
    }

    /// <summary>The name itself the first time, and then with "#2", "#3" and so on after it.</summary>
    private string Unique(string name)
    {
        var unique = name;
        while (_names.ContainsKey(unique))
        {
            _names[name]++;
            unique = FormattableString.Invariant($"{name}#{_names[name]}");
        }

        _names.Add(unique, 1);
        return unique;
    }

    private NamedGate Declare(string name, LawDeclaration declaration, Notes notes, Place place)
    {
        var variable = new VariableDescription(name, VariableRole.Component, 2, StateType.Boolean) { Notes = notes };
        return _builder.AddVariable(variable, LawBuilder.Build(declaration, variable, _builder.Data, _problems), place);
    }
}
