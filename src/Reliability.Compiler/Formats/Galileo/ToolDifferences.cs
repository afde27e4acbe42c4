using Reliability.Compiler.Problems;

namespace Reliability.Compiler.Formats.Galileo;

/// <summary>Says where Storm and DFTCalc would give different numbers, and where a tree does not mean what it seems to.</summary>
internal static class ToolDifferences
{
    private const int MostNamed = 10;

    /// <param name="tree">The file.</param>
    /// <param name="nodes">Those of the model, in the order of the file.</param>
    /// <param name="problems">Takes the findings.</param>
    public static void Report(Tree tree, List<Node> nodes, ProblemList problems)
    {
        var spares = nodes.FindAll(node => node.Kind == NodeKind.Spare);
        List<Node> Waiting(IEnumerable<Node> gates)
        {
            var beneath = tree.Beneath(gates.SelectMany(gate => gate.Inputs.Skip(1)));
            return nodes.FindAll(node => beneath.Contains(node) && node["lambda"]?.Value > 0);
        }

        Add(
            ProblemKind.AmbiguousFile,
            Waiting(spares).FindAll(node => node["dorm"] is null),
            "A spare with no dorm fails at its full rate while it waits, as in Storm. In DFTCalc it cannot fail then. Give dorm to",
            problems
        );
        Add(
            ProblemKind.AmbiguousFile,
            nodes.FindAll(node => node["res"]?.Value > 0 && node["lambda"]?.Value > 0),
            "res=r multiplies lambda by 1 - r, as in DFTCalc. Storm ignores it. Work it into the lambda of",
            problems
        );
        Add(
            ProblemKind.AmbiguousFile,
            nodes.FindAll(node => node["rate"]?.Value < 1),
            "A Weibull rate is read as the scale, which is a time, as in Storm. Write scale, with the time, for",
            problems
        );
        Add(
            ProblemKind.AmbiguousFile,
            nodes.FindAll(node => CanTie(tree, node)),
            "Inputs that share an event can fail at once, which counts as in order, as in Storm. DFTCalc leaves it open. "
                + "Choose with -incl or -excl after the pand or por of",
            problems
        );
        Add(
            ProblemKind.UnusedDefinition,
            nodes.FindAll(node => node["cov"]?.Value is not (null or 0 or 1)),
            "Coverage has no effect, as in Storm and DFTCalc. Model uncovered failures as events, and remove cov from",
            problems
        );
        Add(
            ProblemKind.PassedOver,
            nodes.FindAll(node => node["interval"] is not null || node["prio"] is not null),
            "interval and prio are for inspections and for repair by priority, so they have no effect on",
            problems
        );

        var notCold = Waiting(spares.Where(gate => gate.Keyword == "csp")).Where(node => node["dorm"]?.Value > 0);
        var notHot = Waiting(spares.Where(gate => gate.Keyword == "hsp")).Where(node => node["dorm"]?.Value < 1);
        Add(
            ProblemKind.PassedOver,
            [.. notCold.Union(notHot)],
            "Only dorm says how a spare waits, whether its gate is csp or hsp. The two disagree for",
            problems
        );
    }

    /// <summary>One finding for all the nodes, at the first. Their names end the message.</summary>
    public static void Add(ProblemKind kind, List<Node> nodes, string message, ProblemList problems)
    {
        if (nodes.Count == 0)
        {
            return;
        }

        var listed = string.Join(", ", nodes.Take(MostNamed));
        var more =
            nodes.Count > MostNamed ? FormattableString.Invariant($" and {nodes.Count - MostNamed:N0} more") : "";
        problems.Add(kind, nodes[0].Name.Place, $"{message} {listed}{more}.");
    }

    /// <summary>A gate that says how it takes a tie is Storm's alone.</summary>
    private static bool CanTie(Tree tree, Node gate)
    {
        if (gate.Keyword is not ("pand" or "por"))
        {
            return false;
        }

        var earlier = new HashSet<Node>();
        foreach (var input in gate.Inputs)
        {
            var beneath = tree.Beneath(input);
            if (earlier.Overlaps(beneath))
            {
                return true;
            }

            // A priority-or only compares its first input with each of the others.
            if (gate.Kind == NodeKind.PriorityAnd || earlier.Count == 0)
            {
                earlier.UnionWith(beneath);
            }
        }

        return false;
    }
}
