using Reliability.Reports.Pictures;
using Reliability.Reports.Results;
using static Reliability.Reports.Html.Markup;
using static Reliability.Reports.Html.Parts;

namespace Reliability.Reports.Html;

/// <summary>The sections that are mainly a table. Most show only the top entries of a large model.</summary>
internal static class TableSections
{
    /// <summary>It keeps a cell to a few lines.</summary>
    private const int MostMembers = 24;

    public static Markup CutSets(ReportContent content, CutSets sets)
    {
        var heading = content.Model.IsCoherent
            ? "Together these bring the system down"
            : "With these failed, and those marked “not” working, the system is down";
        return Sets(sets, heading, content["unavailability"].Value);
    }

    /// <summary>Such a set does not imply that the system is down, so it has no share of that.</summary>
    public static Markup WithoutSuccesses(CutSets sets) =>
        Of(
            $"{Note(Wording.WithoutSuccessesNote)}{Sets(sets, "With just these failed, the system is down", unavailability: 0)}"
        );

    public static Markup Blocks(ReportContent content, IReadOnlyList<BlockRow> all)
    {
        var rows = all.Take(content.Options.MaxRows).ToList();
        var table = Table(
            rows,
            "Name",
            row => Labelled(row.Name, row.Block.Label),
            ("Probability", row => Text.Probability(row.Probability, row.Complement))
        );
        var cut =
            all.Count > rows.Count
                ? $"These are the first {Text.Count(rows.Count)} of {Text.Count(all.Count)}. {ExportsHaveAll}"
                : null;
        return Of($"{table}{Gap("Shortened.", cut)}");
    }

    /// <summary>They are the whole result of an event tree, so none is left out.</summary>
    public static Markup Sequences(SequenceResults results)
    {
        static Markup List(string heading, IReadOnlyList<SequenceRow> rows) =>
            Table(
                rows,
                heading,
                row => Labelled(row.Sequence.Name, row.Sequence.Label),
                ("Initiating event", row => row.Sequence.InitiatingEvent),
                ("Phase", row => row.PhaseName),
                ("Probability", row => Number(row.Probability)),
                ("Frequency", row => Number(row.Frequency))
            );

        var consequences = results.Consequences.Count > 0 ? List("Consequence", results.Consequences) : default;
        return Of($"{List("Sequence", results.Sequences)}{Note(results.Explanation)}{consequences}");
    }

    public static Markup Sensitivity(ReportContent content, Sensitivities found)
    {
        var rows = found.Rows.Take(content.Options.MaxRows).ToList();
        var table = Table(
            rows,
            "Number",
            row => Labelled(row.Name, Sensitivities.Fellows(row)),
            ("Value", row => Text.Number(row.Value)),
            ("Elasticity", row => Sensitivities.Slope(row, row.Elasticity)),
            ("Derivative", row => Sensitivities.Slope(row, row.Derivative))
        );
        var cut =
            found.Rows.Count > rows.Count
                ? $"These are the top {Text.Count(rows.Count)} of {Text.Count(found.Rows.Count)} by elasticity. {ExportsHaveAll}"
                : null;
        return Of(
            $"{Note(found.Explanation)}{DeclaredOnly(content)}{table}{Gap("Shortened.", cut)}{Gap("Incomplete.", found.Gap)}"
        );
    }

    public static Markup States(ReportContent content)
    {
        // The likeliest states are chosen, and then shown from the best down.
        var (all, gap) = content.States;
        var rows = Ranking
            .LargestFirst(all, row => row.Probability ?? row.Frequency)
            .Take(content.Options.MaxRows)
            .OrderByDescending(row => row.Value)
            .ToList();
        ChartBar Bar(StateRow row)
        {
            var text = Wording.StateProbability(row, all) ?? Text.Number(row.Frequency);
            var color = row.Value >= content.Level ? Chart.Green : Chart.Red;
            return new(row.Name, row.Probability ?? row.Frequency, text, color);
        }

        var title = gap is null ? "Probability of each state" : "Share of the state vectors";
        var chart = Chart.Bars(title, "Green counts as working", [.. rows.Select(Bar)]);
        var table = Table(
            rows,
            "State",
            row => Of($"{row.Name}"),
            ("Probability", row => Wording.StateProbability(row, all)),
            ("At least", row => all.Count > 2 ? AtLeast(row) : null),
            ("Share of vectors", row => Number(row.Frequency))
        );
        var chosen = gap is null ? "most probable" : "most frequent";
        var cut =
            all.Count > rows.Count
                ? $"These are the {Text.Count(rows.Count)} {chosen} of {Text.Count(all.Count, "state")}. {ExportsHaveAll}"
                : null;
        return Of($"{Pair(chart, table)}{Gap("Shortened.", cut)}{Gap("No probabilities.", gap)}");
    }

    private static Markup Sets(CutSets sets, string heading, double unavailability)
    {
        if (sets.Count.IsZero)
        {
            return Note("There are none: the system cannot fail.");
        }

        // A set implies that the system is down, so its probability given that is a plain quotient.
        var (rows, gap) = sets.Leading;
        var table = Table(
            rows,
            heading,
            row => Members(row.Set),
            ("Order", row => Text.Count(row.Set.Order)),
            ("Probability", row => Number(row.Probability)),
            ("Given system down", row => unavailability > 0 ? Number(row.Probability / unavailability) : null)
        );
        var cut = Wording.Selection(sets, rows.Count);
        var counts = Note($"{Text.Count(sets.Count, "set")}: {Wording.CountsByOrder(sets)}.");
        return Of($"{counts}{table}{Gap("Shortened.", cut)}{Gap("No probabilities.", gap)}");
    }

    private static string? AtLeast(StateRow row) =>
        row is { AtLeast: { } atLeast, Below: { } below } ? Text.Probability(atLeast, below) : null;

    private static Markup Members(MinimalSet set)
    {
        var names = Wording.Members(set);
        var rest = names.Count switch
        {
            0 => "Nothing: it is always down",
            > MostMembers => $"and {Text.Count(names.Count - MostMembers)} more",
            _ => null,
        };

        // Each name is isolated, so that one in a right-to-left script cannot reorder its neighbours.
        var labels = set.Concat(set.Conditions).Select(member => member.Component.Label);
        var shown = names.Zip(labels, (name, label) => Of($"<bdi>{Labelled(name, label)}</bdi> ")).Take(MostMembers);
        return Of($"{shown}{rest}");
    }
}
