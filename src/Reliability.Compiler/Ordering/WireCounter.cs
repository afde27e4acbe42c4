using System.Runtime.CompilerServices;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Ordering;

/// <summary>Counts the wires that cross the cut below each leaf of an order. They depend only on which leaves lie above it.</summary>
/// <remarks>
/// A wire is something that the leaves above have settled and that the diagram has to remember. A term is settled at its
/// lowest leaf. It is open, and takes a wire, from where its first input is settled until it is settled itself. A shared term
/// is counted in one of two ways: folded into its users, it opens them like any other input; kept apart, it opens none, and
/// takes one wire until the last of them has opened.
/// </remarks>
internal sealed class WireCounter
{
    // The marks of a term. Or-ed into a position, the second puts it beyond every real one, so the term opens none of its
    // users, and the loop needs no branch.
    private const int Folded = 0;
    private const int KeptApart = 1 << 28;

    private readonly TermGraph _graph;
    private readonly Stretch[] _stretches;
    private readonly int[] _sharedTerms;

    /// <summary>For each of <see cref="_sharedTerms"/>, the terms that read it.</summary>
    private readonly int[][] _users;

    /// <summary>Scratch space: the change in the number of wires at each position.</summary>
    private readonly int[] _changes;

    /// <param name="graph">The module.</param>
    /// <param name="mostUsersFolded">The most users that a term may have and start out folded into them.</param>
    public WireCounter(TermGraph graph, int mostUsersFolded)
    {
        _graph = graph;
        _stretches = Array.ConvertAll(graph.Uses, uses => new Stretch
        {
            Mark = uses > mostUsersFolded ? KeptApart : Folded,
        });
        _sharedTerms = [.. Enumerable.Range(0, graph.Count).Where(term => graph.Uses[term] > 1)];
        _users = UsersOf(graph, _sharedTerms);
        _changes = new int[graph.LeafCount];
    }

    public int SharedTermCount => _sharedTerms.Length;

    /// <summary>Each term can be open, and each shared one can be waited for.</summary>
    public int MostWires => _graph.Count + _sharedTerms.Length;

    /// <summary>Counts one of the shared terms the other way from now on.</summary>
    public void Switch(int shared) => _stretches[_sharedTerms[shared]].Mark ^= KeptApart;

    /// <summary>Writes the number of wires at each position.</summary>
    [MethodImpl(Jit.Hot)]
    public void Count(int[] order, int[] wires)
    {
        var stretches = _stretches;
        var changes = _changes;
        for (var position = 0; position < order.Length; position++)
        {
            stretches[order[position]].Settled = position;
            changes[position] = 0;
        }

        AddOpenTerms();
        AddTermsKeptApart();

        var count = 0;
        for (var position = 0; position < wires.Length; position++)
        {
            count += changes[position];
            wires[position] = count;
        }
    }

    private static int[][] UsersOf(TermGraph graph, int[] terms)
    {
        var users = Array.ConvertAll(graph.Uses, _ => new List<int>());
        for (var user = graph.LeafCount; user < graph.Count; user++)
        {
            foreach (var input in graph.Inputs[user])
            {
                users[input].Add(user);
            }
        }

        return Array.ConvertAll(terms, term => users[term].ToArray());
    }

    // Without branches, which the processor could not predict here. The shift gives all ones if a < b, otherwise 0.
    [MethodImpl(Jit.Inline)]
    private static int Least(int a, int b) => b + ((a - b) & ((a - b) >> 31));

    [MethodImpl(Jit.Inline)]
    private static int Greatest(int a, int b) => a - ((a - b) & ((a - b) >> 31));

    [MethodImpl(Jit.Hot | MethodImplOptions.NoInlining)]
    private void AddOpenTerms()
    {
        var stretches = _stretches;
        var changes = _changes;
        var inputs = _graph.Inputs;
        for (var term = _graph.LeafCount; term < inputs.Length; term++)
        {
            var opened = KeptApart;
            var settled = 0;
            foreach (var input in inputs[term])
            {
                ref var read = ref stretches[input];
                opened = Least(opened, read.Settled | read.Mark);
                settled = Greatest(settled, read.Settled);
            }

            // A term whose inputs are all kept apart is never open: it reads them where the last is settled.
            opened = Least(opened, settled);
            ref var stretch = ref stretches[term];
            stretch.Opened = opened;
            stretch.Settled = settled;
            changes[opened]++;
            changes[settled]--;
        }
    }

    [MethodImpl(Jit.Hot | MethodImplOptions.NoInlining)]
    private void AddTermsKeptApart()
    {
        var stretches = _stretches;
        var changes = _changes;
        var sharedTerms = _sharedTerms;
        for (var shared = 0; shared < sharedTerms.Length; shared++)
        {
            ref var stretch = ref stretches[sharedTerms[shared]];
            if (stretch.Mark == Folded)
            {
                continue;
            }

            var neededUntil = stretch.Settled;
            foreach (var user in _users[shared])
            {
                neededUntil = Greatest(neededUntil, stretches[user].Opened);
            }

            changes[stretch.Settled]++;
            changes[neededUntil]--;
        }
    }

    /// <summary>The positions between which a term is open in the order last counted, and how it counts for its users.</summary>
    private struct Stretch
    {
        public int Opened;
        public int Settled;
        public int Mark;
    }
}
