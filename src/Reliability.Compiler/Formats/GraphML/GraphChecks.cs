using Reliability.Compiler.Definitions;
using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;

namespace Reliability.Compiler.Formats.GraphML;

/// <summary>Reports what makes a graph another network than its owner is likely to mean.</summary>
internal static class GraphChecks
{
    public static void ReportLoops(List<GraphItem> loops, ProblemList problems)
    {
        if (loops.Count > 0)
        {
            var subject =
                loops.Count == 1
                    ? "This edge"
                    : FormattableString.Invariant($"This edge, like {loops.Count - 1:N0} more,");
            problems.Add(
                ProblemKind.PassedOver,
                loops[0].Place,
                $"{subject} ends where it starts, and is no component."
            );
        }
    }

    /// <summary>Links that carry both ways make a network seem better than one-way links do.</summary>
    public static void ReportUnstatedDirection(List<GraphItem> edges, Place graph, ProblemList problems)
    {
        if (edges.Exists(edge => edge.IsDirected is null))
        {
            const string Mend = "Write edgedefault=\"undirected\" or edgedefault=\"directed\".";
            problems.Add(
                ProblemKind.AmbiguousFile,
                graph,
                $"The graph does not say whether its edges have a direction, and they are taken to carry both ways. {Mend}"
            );
        }
    }

    /// <summary>One forgotten node makes a whole network fail for certain, so the finding names it.</summary>
    public static void ReportUnreachable(Network network, Vertices vertices, ProblemList problems)
    {
        var source = network.Terminals[0];
        var isReached = Reached(network, source);
        var unreached = network.Terminals.Where(terminal => !isReached[terminal]).ToList();
        if (unreached.Count == 0)
        {
            return;
        }

        string Name(int vertex) => $"'{FileFault.Excerpt(vertices.NameOf(vertex))}'";
        var others =
            unreached.Count == 1
                ? ""
                : FormattableString.Invariant($" or to {unreached.Count - 1:N0} more of its terminals");
        var cause = $"even with every link working, no path leads from {Name(source)} to {Name(unreached[0])}{others}";

        // Where the first vertex is the one that is cut off, the finding belongs there.
        var isSourceAlone = isReached.Count(reached => reached) == 1;
        problems.Add(
            ProblemKind.NetworkInParts,
            vertices.Items[isSourceAlone ? source : unreached[0]].Place,
            $"The network never works: {cause}. Add the missing links, or set Terminals to the vertices that matter."
        );
    }

    private static bool[] Reached(Network network, int source)
    {
        var backwards = network.Links.Where(link => !link.Directed).Select(link => (From: link.To, To: link.From));
        var onward = network
            .Links.Select(link => (link.From, link.To))
            .Concat(backwards)
            .ToLookup(arc => arc.From, arc => arc.To);
        var isReached = new bool[network.VertexCount];
        isReached[source] = true;
        var pending = new Stack<int>([source]);
        while (pending.Count > 0)
        {
            foreach (var next in onward[pending.Pop()].Where(next => !isReached[next]))
            {
                isReached[next] = true;
                pending.Push(next);
            }
        }

        return isReached;
    }
}
