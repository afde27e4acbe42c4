using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Authoring;

/// <summary>The member whose state is that of a link or a vertex.</summary>
/// <param name="Name">The member's, with the place that makes it a part of the network.</param>
/// <param name="Gate">Its value.</param>
/// <param name="Kind">The type of that value.</param>
/// <param name="IsArray">An array cannot be a part.</param>
/// <param name="TrueIsFailed">It is a basic event or a fault tree.</param>
internal sealed record NetworkPart(PlacedText Name, int Gate, StateKind Kind, bool IsArray, bool TrueIsFailed);

/// <summary>
/// Collects and checks a Connected or MaxFlow block. Add all links, call <see cref="CheckHasLinks"/>, add the vertices
/// that can fail, and build. A part that is null has a mistake of its own, and fails the block without a further error.
/// </summary>
internal sealed class NetworkDraft(string modelName, bool isFlow, Place place, GateBuilder gates, ProblemList problems)
{
    private readonly Dictionary<string, int> _vertices = [];
    private readonly List<NetworkLink> _links = [];
    private readonly List<int> _unreliable = [];
    private readonly HashSet<int> _isUnreliable = [];

    // One for each link, then one for each unreliable vertex, as the gate takes them.
    private readonly List<int> _inputs = [];
    private bool _graphHasMistake;
    private bool _lacksInput;

    private string Declaration => isFlow ? "MaxFlow" : "Connected";

    /// <summary>A vertex exists by being an end of a link.</summary>
    public void AddLink(string from, string to, bool directed, NetworkPart? part)
    {
        _links.Add(new(FindOrAddVertex(from), FindOrAddVertex(to), directed));
        AddInput(part, isVertex: false);
    }

    /// <summary>False after an error.</summary>
    public bool CheckHasLinks()
    {
        if (_links.Count == 0)
        {
            Fail(
                place,
                $"[{Declaration}] needs a network: put [Link(\"a\", \"b\")] on the components that are its edges."
            );
        }

        return _links.Count > 0;
    }

    /// <summary>Makes a vertex one that can fail.</summary>
    public void AddVertex(PlacedText name, NetworkPart? part)
    {
        var found = FindVertex(name);
        AddInput(part, isVertex: true);
        if (found is not { } vertex || _graphHasMistake)
        {
            return;
        }

        _unreliable.Add(vertex);
        var isNew = _isUnreliable.Add(vertex);
        if (!isNew)
        {
            Fail(
                name.Place,
                $"The vertex '{name.Text}' is declared twice. Put [Vertex] on one [Series] block of its components."
            );
        }
    }

    /// <summary>Without terminals, all vertices must be joined. Null after an error.</summary>
    public BlockGate? Build(IReadOnlyList<PlacedText> terminalNames)
    {
        var terminals = terminalNames.Select(FindVertex).OfType<int>().ToList();
        if (terminalNames.Count == 0)
        {
            if (_links.Exists(link => link.Directed))
            {
                Fail(
                    place,
                    $"Over directed links, [Connected] needs its terminals named: the first must reach the others."
                );
            }

            terminals.AddRange(Enumerable.Range(0, _vertices.Count));
        }
        else if (!_graphHasMistake && (terminals.Count == 1 || terminals.Distinct().Count() < terminals.Count))
        {
            Fail(place, $"[{Declaration}] needs at least two terminals, all different.");
        }

        if (_graphHasMistake || _lacksInput)
        {
            return null;
        }

        var network = new Network(
            _vertices.Count,
            _links.ToEquatable(),
            _unreliable.ToEquatable(),
            terminals.ToEquatable()
        );
        var gate = new Gate(isFlow ? GateKind.MaxFlow : GateKind.Connected, _inputs.ToEquatable(), Network: network);
        var names = _vertices.OrderBy(vertex => vertex.Value).Select(vertex => vertex.Key);
        return new(gate, isFlow ? "maximum flow" : "connected") { Vertices = names.ToEquatable() };
    }

    private int FindOrAddVertex(string name)
    {
        if (!_vertices.TryGetValue(name, out var vertex))
        {
            vertex = _vertices.Count;
            _vertices.Add(name, vertex);
        }

        return vertex;
    }

    private int? FindVertex(PlacedText name)
    {
        if (_vertices.TryGetValue(name.Text, out var vertex))
        {
            return vertex;
        }

        UnknownNames.Report(
            name,
            _vertices.Keys,
            $"No link of '{modelName}' ends at a vertex '{name.Text}'.",
            problems
        );
        _graphHasMistake = true;
        return null;
    }

    private void AddInput(NetworkPart? part, bool isVertex)
    {
        if (part is null || !CheckPart(part, isVertex))
        {
            _lacksInput = true;
        }
        else if (part.TrueIsFailed)
        {
            _inputs.Add(gates.Not(part.Gate));
        }
        else if (isFlow || part.Kind == StateKind.Boolean)
        {
            _inputs.Add(part.Gate);
        }
        else
        {
            // Where capacity does not count, a link works in every state above 0.
            _inputs.Add(gates.Add(GateKind.Less, gates.False, part.Gate));
        }
    }

    private bool CheckPart(NetworkPart part, bool isVertex)
    {
        var typeFits = !isVertex || part.Kind == StateKind.Boolean;
        if (typeFits && !part.IsArray && gates.BoundsOf(part.Gate).Min >= 0)
        {
            return true;
        }

        var rule = isVertex
            ? "[Vertex] goes on a single bool"
            : "[Link] goes on a single bool, int or enum that is never negative";
        problems.Add(ProblemKind.InvalidDeclaration, part.Name.Place, $"{rule}, which '{part.Name.Text}' is not.");
        return false;
    }

    private void Fail(Place at, FormattableString message)
    {
        problems.Add(ProblemKind.InvalidDeclaration, at, message);
        _graphHasMistake = true;
    }
}
