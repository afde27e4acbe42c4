using Reliability.Reports.Pictures;
using Reliability.Reports.Results;
using static Reliability.Reports.Html.Markup;
using static Reliability.Reports.Html.Parts;

namespace Reliability.Reports.Html;

/// <summary>The pictures of the structure and of the decision diagram.</summary>
internal static class GraphSections
{
    /// <summary>The event trees, and then the fault trees, block diagrams and networks.</summary>
    public static Markup Structure(ReportContent content)
    {
        var sheets = new StructureSheets(content);
        return Of($"{EventTreeSheets.Write(content, sheets)}{sheets.Write()}{SourceListing.Draw(content.Model)}");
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
}
