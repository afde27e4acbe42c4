using Reliability.Reports.Pictures;
using Reliability.Reports.Results;
using static Reliability.Reports.Html.Markup;
using static Reliability.Reports.Html.Parts;

namespace Reliability.Reports.Html;

/// <summary>The pictures of the structure and of the decision diagram.</summary>
internal static class GraphSections
{
    private const string FailedPrefix = "q = ";

    public static Markup Structure(ReportContent content)
    {
        var model = content.Model;
        var graph = StructureGraph.Within(
            model,
            component => Detail(content, component),
            content.Options.MaxPictureNodes
        );
        var key = model.IsFaultTree
            ? "A fault tree: a gate is true when its failure occurs."
            : "A box is a block, joined to what it reads.";
        if (graph.Nodes.Exists(node => node.Detail.StartsWith(FailedPrefix, StringComparison.Ordinal)))
        {
            key += " q is the probability of having failed.";
        }

        var blocks = Text.Count(model.Blocks.Count, model.IsFaultTree ? "gate" : "block");
        var cut = graph.Nodes.Exists(node => node.Kind == NodeKind.More)
            ? $"Only the top of {blocks} is shown; a dashed box hides more. The DOT and Mermaid exports have it all."
            : null;
        return Of(
            $"{Note(key)}{Gap("Shortened.", cut)}{GraphPicture.Draw(graph, "The structure")}{SourceListing.Draw(model)}"
        );
    }

    public static Markup Diagram(ReportContent content)
    {
        var mostNodes = content.Options.MaxPictureNodes;
        var (graph, refusal) = DrawnDiagram(content);
        if (graph is null)
        {
            var reason =
                $"As one diagram it has more than {Text.Count(mostNodes, "node")} or twice as many edges. "
                + "Raise MaxPictureNodes, or give Model.ToDot() to Graphviz.";
            return Gap("Not drawn.", refusal ?? reason);
        }

        const string Key =
            "Start at the root, and follow each component's state to that of the system. "
            + "The dashed line is taken in the worst state.";
        return Of($"{Note(Key)}\n{GraphPicture.Draw(graph, "The decision diagram")}");
    }

    /// <summary>For the header: the nodes of the diagram as it is drawn or, if it is not, as it is stored.</summary>
    public static string NodeCount(ReportContent content)
    {
        if (!content.Has(ReportSections.Pictures) || DrawnDiagram(content).Value is not { } graph)
        {
            return Text.Count(content.Model.NodeCount, "diagram node");
        }

        var terminals = graph.Nodes.Count(node => node.Kind is NodeKind.Working or NodeKind.Failed);
        return $"{Text.Count(graph.Nodes.Count - terminals, "diagram node")} and {Text.Count(terminals, "terminal")}";
    }

    private static Attempt<Graph?> DrawnDiagram(ReportContent content) =>
        content.Model.IsEventTree
            ? new(null, "An event tree has a diagram for each initiating event.")
            : Attempt.Of(() => DiagramGraph.Within(content.Model, content.Level, content.Options.MaxPictureNodes));

    /// <summary>The line under the name of a component or condition.</summary>
    private static string Detail(ReportContent content, ComponentInfo component)
    {
        if (component.States > 2)
        {
            return Text.Count(component.States, "state");
        }

        if (content.Model.FoldedEvents.TryGetValue(component.Name, out var hasOccurred))
        {
            return hasOccurred ? "folded: occurred" : "folded: not occurred";
        }

        if (content.Probabilities[component.Index] is not { } p)
        {
            return "";
        }

        // Conditions are numbered after the components, and do not fail.
        var isCondition = component.Index >= content.Model.Components.Count;
        return isCondition
            ? $"{component.StateName(1)}: {Text.Probability(p[1], p[0])}"
            : FailedPrefix + Text.Probability(p[0], p[1]);
    }
}
