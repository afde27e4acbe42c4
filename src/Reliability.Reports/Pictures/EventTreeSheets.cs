using Reliability.Core.Description;
using Reliability.Reports.Html;
using Reliability.Reports.Results;
using static Reliability.Reports.Html.Markup;
using static Reliability.Reports.Html.Parts;

namespace Reliability.Reports.Pictures;

/// <summary>The pages of a model's event trees, each with a list of what its branches collect.</summary>
internal static class EventTreeSheets
{
    public static Markup Write(ReportContent content, StructureSheets structure)
    {
        var initiators = content.Model.EventTrees?.Stored.Initiators ?? [];
        var trees = structure.Logic.Outline?.Trees ?? [];
        Markup Tree(string name, int position) =>
            trees.FirstOrDefault(tree => tree.Initiator == name) is { } tree
                ? Write(content, structure, tree, position + 1)
                : Gap("Not drawn.", $"The event tree of {name} has too many paths or states for a picture.");
        return Of($"{initiators.Select((initiator, position) => Tree(initiator.Name, position))}");
    }

    private static Markup Write(ReportContent content, StructureSheets structure, TreeOutline tree, int number)
    {
        var table = new EventTreeTable(tree);
        var totals = (content.Sequences?.Value?.Sequences ?? []).Where(row =>
            row.Sequence.InitiatingEvent == tree.Initiator && row.Sequence.Phase is null
        );
        var picture = new EventTreePicture(tree.Initiator, table, totals);
        var pages = table.Rows.Chunk(EventTreePicture.MostRows).ToList();
        string IdOf(int page) => FormattableString.Invariant($"tree-{number}-{page + 1}");
        Markup Figure(PathRow[] rows, int page)
        {
            var part = pages.Count > 1 ? $", part {Text.Count(page + 1)} of {Text.Count(pages.Count)}" : "";
            var next =
                page + 1 < pages.Count ? Of($""" <small><a href="#{IdOf(page + 1)}">next part</a></small>""") : default;
            var caption = Of($"<figcaption>Event tree of <span>{tree.Initiator}</span>{part}{next}</figcaption>");
            return picture
                .Draw(rows)
                .AsFigure("event-tree", IdOf(page), $"The event tree of {tree.Initiator}", caption);
        }

        return Of($"{pages.Select(Figure)}{Note(Key(picture))}{Collected(tree, table, structure)}");
    }

    private static string Key(EventTreePicture picture)
    {
        var key =
            "A line that passes under a functional event does not ask for it. A probability is given the initiating event.";
        if (picture.HasTotals)
        {
            key +=
                $" {EventTreePicture.Total} marks the figure of a whole sequence, in which several of the paths end.";
        }

        var states = picture.Abbreviations.Select(entry => $"{entry.Value} is {entry.Key}");
        return picture.Abbreviations.Count > 0 ? $"{key} {string.Join("; ", states)}." : key;
    }

    /// <summary>Which formulas each state of each functional event stands for. They may differ from path to path.</summary>
    private static Markup Collected(TreeOutline tree, EventTreeTable table, StructureSheets structure)
    {
        static Markup Joined(IEnumerable<Markup> parts, string separator) =>
            Of($"{parts.Select((part, at) => Of($"{(at > 0 ? separator : "")}{part}"))}");
        Markup Formulas(BranchOutline branch) =>
            branch.Collected.Count > 0
                ? Joined(branch.Collected.Select(part => structure.Mention(structure.Logic.Of(part))), " and ")
                : Of($"nothing");
        Markup State(IGrouping<string, BranchOutline> state)
        {
            var alternatives = state.Select(Formulas).DistinctBy(formulas => formulas.ToString());
            return Of($" <span><b>{state.Key}:</b> {Joined(alternatives, "; on other paths, ")}.</span>");
        }

        Markup Entry(BranchOutline column)
        {
            var states = tree.Branches.Where(branch => branch.Event == column.Event).GroupBy(branch => branch.State);
            return Of(
                $"<li>{Labelled(column.Event, column.Label.Length > 0 ? column.Label : null)}{states.Select(State)}</li>"
            );
        }

        if (tree.Branches.All(branch => branch.Collected.Count == 0))
        {
            return default;
        }

        var entries = table.Columns.DistinctBy(column => column.Event).Select(Entry);
        return Of($"""{Note("The formulas that the branches collect:")}<ul class="branches">{entries}</ul>""");
    }
}
