using System.Text;
using static System.FormattableString;

namespace Reliability.Modeling.Tests.Networks;

/// <summary>A network as plain lists, and what searching it says. It shares no code with the engine.</summary>
/// <remarks>Its components are the links and then the unreliable vertices, as a model read from <see cref="Text"/> has them.</remarks>
internal sealed record TestGraph(int VertexCount, List<(int From, int To, bool Directed)> Links)
{
    /// <summary>Ascending.</summary>
    public int[] Unreliable { get; init; } = [];

    /// <summary>None for all.</summary>
    public int[] Terminals { get; init; } = [];

    public int ComponentCount => Links.Count + Unreliable.Length;

    public string Text
    {
        get
        {
            var text = new StringBuilder("""<graphml><key id="a" for="node" attr.name="availability"/>""");
            text.AppendLine("""<graph edgedefault="undirected">""");
            for (var vertex = 0; vertex < VertexCount; vertex++)
            {
                var data = Unreliable.Contains(vertex) ? """<data key="a">0.9</data>""" : "";
                text.AppendLine(Invariant($"""<node id="v{vertex}">{data}</node>"""));
            }

            foreach (var (from, to, directed) in Links)
            {
                text.AppendLine(Invariant($"""<edge source="v{from}" target="v{to}" directed="{directed}"/>"""));
            }

            return text.Append("</graph></graphml>").ToString();
        }
    }

    /// <summary>Mostly a tree with further links, so that it has chains, parallel links, cut vertices and dead ends.</summary>
    public static TestGraph Random(Random random, int vertices, int links, double directed)
    {
        var list = new List<(int, int, bool)>();
        for (var link = 0; link < links; link++)
        {
            var to = link + 1 < vertices && random.Next(30) > 0 ? link + 1 : random.Next(1, vertices);
            var from = random.Next(to);
            var isDirected = random.NextDouble() < directed;
            list.Add(random.Next(4) == 0 ? (to, from, isDirected) : (from, to, isDirected));
        }

        int[] shuffled = [.. Enumerable.Range(0, vertices)];
        random.Shuffle(shuffled);
        var areAllTerminals = directed == 0 && random.Next(2) == 0;
        var source = directed == 0 ? shuffled[0] : 0;
        var others = shuffled.Where(vertex => vertex != source).Take(random.Next(1, vertices));
        return new(vertices, list)
        {
            Terminals = areAllTerminals ? [] : [source, .. others],
            Unreliable = [.. Enumerable.Range(0, random.Next(3)).Select(_ => random.Next(vertices)).Distinct().Order()],
        };
    }

    public ModelFileOptions Options(int? maxNodes = null, double availability = 0.9) =>
        new()
        {
            Availability = availability,
            Terminals = [.. Terminals.Select(terminal => Invariant($"v{terminal}"))],
            MaxNodes = maxNodes,
            OnWarning = _ => { },
        };

    public CompiledModel Load(int? maxNodes = null, double availability = 0.9) =>
        ModelFile.Load(new MemoryStream(Encoding.UTF8.GetBytes(Text)), Options(maxNodes, availability));

    public bool Works(Func<int, bool> componentWorks)
    {
        bool VertexWorks(int vertex) =>
            Array.IndexOf(Unreliable, vertex) is var index && (index < 0 || componentWorks(Links.Count + index));

        var terminals = Terminals.Length > 0 ? Terminals : [.. Enumerable.Range(0, VertexCount)];
        var isReached = new bool[VertexCount];
        isReached[terminals[0]] = VertexWorks(terminals[0]);
        var hasGrown = true;
        while (hasGrown)
        {
            hasGrown = false;
            for (var link = 0; link < Links.Count; link++)
            {
                var (from, to, directed) = Links[link];
                var next = isReached[from] ? to : from;
                var leadsOut = isReached[from] != isReached[to] && (isReached[from] || !directed);
                if (leadsOut && componentWorks(link) && VertexWorks(next))
                {
                    isReached[next] = true;
                    hasGrown = true;
                }
            }
        }

        return Array.TrueForAll(terminals, terminal => isReached[terminal]);
    }

    /// <summary>Whether it works, for each set of working components as the bits of the index.</summary>
    public bool[] TruthTable() =>
        [.. Enumerable.Range(0, 1 << ComponentCount).Select(set => Works(component => ((set >> component) & 1) == 1))];
}
