using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Networks;

/// <summary>Splits a network at the vertices that alone hold it together, by Hopcroft and Tarjan's depth-first search.</summary>
/// <remarks>
/// A path between two terminals crosses the same sections whatever fails, and enters each at the same vertex. So the
/// network is connected if each section is. A section with no terminal in or beyond it is on no such path.
/// </remarks>
internal sealed class CutVertices
{
    /// <summary>Dates start at 1.</summary>
    private const int Never = 0;

    private readonly List<Arc> _arcs;
    private readonly List<int>[] _arcsAt;
    private readonly int[] _entered;

    /// <summary>The earliest date that one arc from the vertex, or from a vertex below it, leads to.</summary>
    private readonly int[] _earliest;

    /// <summary>The terminals, and the cut vertices beyond which a terminal has been found.</summary>
    private readonly bool[] _isNeeded;

    /// <summary>The arcs that the search has passed and that are in no section yet.</summary>
    private readonly List<Arc> _passed = [];
    private readonly List<Section> _sections = [];

    private CutVertices(int vertexCount, Section whole)
    {
        _arcs = whole.Arcs;
        _arcsAt = [.. Enumerable.Range(0, vertexCount).Select(_ => new List<int>())];
        _entered = new int[vertexCount];
        _earliest = new int[vertexCount];
        _isNeeded = new bool[vertexCount];
        whole.Terminals.ForEach(terminal => _isNeeded[terminal] = true);
        for (var arc = 0; arc < _arcs.Count; arc++)
        {
            _arcsAt[_arcs[arc].From].Add(arc);
            _arcsAt[_arcs[arc].To].Add(arc);
        }
    }

    /// <summary>The sections that matter; null if no links join the terminals. Loops are dropped.</summary>
    public static List<Section>? Split(int vertexCount, Section whole, StepBudget budget)
    {
        var search = new CutVertices(vertexCount, whole);
        search.Run(whole.Terminals[0], budget);
        return whole.Terminals.TrueForAll(terminal => search._entered[terminal] != Never) ? search._sections : null;
    }

    private void Run(int source, StepBudget budget)
    {
        var date = Never;
        var path = new Stack<Visit>();
        Enter(source, byArc: -1);
        while (path.Count > 0)
        {
            budget.Record(1);
            var visit = path.Peek();
            var vertex = visit.Vertex;
            if (visit.ArcsTried == _arcsAt[vertex].Count)
            {
                path.Pop();
                if (path.Count > 0)
                {
                    Leave(visit, parent: path.Peek().Vertex);
                }

                continue;
            }

            var arc = _arcsAt[vertex][visit.ArcsTried];
            visit.ArcsTried++;
            var other = _arcs[arc].OtherEnd(vertex);
            if (_entered[other] == Never)
            {
                Enter(other, arc);
                _passed.Add(_arcs[arc]);
            }
            else if (arc != visit.ByArc && _entered[other] < _entered[vertex])
            {
                _earliest[vertex] = Math.Min(_earliest[vertex], _entered[other]);
                _passed.Add(_arcs[arc]);
            }
        }

        void Enter(int vertex, int byArc)
        {
            date++;
            _entered[vertex] = date;
            _earliest[vertex] = date;
            path.Push(new(vertex, byArc, _passed.Count));
        }
    }

    private void Leave(Visit visit, int parent)
    {
        _earliest[parent] = Math.Min(_earliest[parent], _earliest[visit.Vertex]);
        if (_earliest[visit.Vertex] < _entered[parent])
        {
            return;
        }

        // Nothing below leads past the parent, so the arcs passed since then are a section that is entered there.
        var arcs = _passed.GetRange(visit.FirstPassed, _passed.Count - visit.FirstPassed);
        _passed.RemoveRange(visit.FirstPassed, arcs.Count);
        var ends = arcs.SelectMany(arc => (int[])[arc.From, arc.To]).Distinct();
        List<int> terminals = [parent, .. ends.Where(end => end != parent && _isNeeded[end])];
        if (terminals.Count > 1)
        {
            _isNeeded[parent] = true;
            _sections.Add(new(arcs, terminals));
        }
    }

    private sealed record Visit(int Vertex, int ByArc, int FirstPassed)
    {
        public int ArcsTried { get; set; }
    }
}
