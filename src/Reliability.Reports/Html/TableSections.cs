using Reliability.Reports.Pictures;
using Reliability.Reports.Results;
using static Reliability.Reports.Html.Markup;
using static Reliability.Reports.Html.Parts;

namespace Reliability.Reports.Html;

/// <summary>The sections on cut sets and on system states. Both show only the top entries of a large model.</summary>
internal static class TableSections
{
    // These keep a cell and a note to a few lines.
    private const int MostMembers = 24;
    private const int MostOrders = 12;

    public static Markup CutSets(ReportContent content, CutSets sets)
    {
        if (sets.Count.IsZero)
        {
            return Note("There are none: the system cannot fail.");
        }

        var (rows, gap) = sets.Leading;
        var unavailability = content["unavailability"].Value;
        var heading = content.Model.IsCoherent
            ? "Together these bring the system down"
            : "With these failed, and those marked “not” working, the system is down";

        // A set implies that the system is down, so its probability given that is a plain quotient.
        var table = Table(
            rows,
            heading,
            row => Members(row.Set),
            ("Order", row => Text.Count(row.Set.Order)),
            ("Probability", row => Number(row.Probability)),
            ("Given system down", row => unavailability > 0 ? Number(row.Probability / unavailability) : null)
        );
        var chosen = gap is null ? "most probable" : "smallest";
        var cut =
            sets.Count > rows.Count
                ? $"These are the {Text.Count(rows.Count)} {chosen} of {Text.Count(sets.Count)}."
                : null;
        var counts = Note($"{Text.Count(sets.Count, "set")}: {CountsByOrder(sets)}.");
        return Of($"{counts}{table}{Gap("Shortened.", cut)}{Gap("No probabilities.", gap)}");
    }

    public static Markup States(ReportContent content)
    {
        // The likeliest states are chosen, and then shown from the best down.
        var (all, gap) = content.States;
        var rows = Ranked(all, row => row.Probability ?? row.Frequency)
            .Take(content.Options.MaxRows)
            .OrderByDescending(row => row.Value)
            .ToList();
        ChartBar Bar(StateRow row)
        {
            var text = Exactly(row, all) ?? Text.Number(row.Frequency);
            var color = row.Value >= content.Level ? Chart.Green : Chart.Red;
            return new(row.Name, row.Probability ?? row.Frequency, text, color);
        }

        var title = gap is null ? "Probability of each state" : "Share of the state vectors";
        var chart = Chart.Bars(title, "Green counts as working", [.. rows.Select(Bar)]);
        var table = Table(
            rows,
            "State",
            row => Of($"{row.Name}"),
            ("Probability", row => Exactly(row, all)),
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

    private static string? Exactly(StateRow row, IReadOnlyList<StateRow> all)
    {
        if (row.Probability is not { } probability)
        {
            return null;
        }

        // One minus the probability would lose the digits that tell how near to 1 it is.
        var complement = all.Where(other => other.Value != row.Value).Sum(other => other.Probability ?? 0);
        return Text.Probability(probability, complement);
    }

    private static string? AtLeast(StateRow row) =>
        row is { AtLeast: { } atLeast, Below: { } below } ? Text.Probability(atLeast, below) : null;

    private static string CountsByOrder(CutSets sets)
    {
        var counts = sets
            .ByOrder.Take(MostOrders)
            .Select(order => $"{Text.Count(order.Count)} of order {Text.Count(order.Order)}")
            .ToList();
        if (sets.ByOrder.Count > MostOrders)
        {
            counts.Add($"and others up to order {Text.Count(sets.ByOrder[^1].Order)}");
        }

        return string.Join(", ", counts);
    }

    private static Markup Members(MinimalSet set)
    {
        List<string> names =
        [
            .. set.Select(member => Describe(member.Name, member.Component, member.State)),
            .. set.Conditions.Select(condition => $"when {condition}"),
        ];
        var rest = names.Count switch
        {
            0 => "Nothing: it is always down",
            > MostMembers => $"and {Text.Count(names.Count - MostMembers)} more",
            _ => null,
        };

        // Each name is isolated, so that one in a right-to-left script cannot reorder its neighbours.
        var shown = names.Take(MostMembers).Select(name => Of($"<bdi>{name}</bdi> "));
        return Of($"{shown}{rest}");
    }

    private static string Describe(string name, ComponentInfo component, int state)
    {
        if (component.States > 2)
        {
            var relation = state == 0 ? "=" : "≤";
            return $"{name} {relation} {component.StateName(state)}";
        }

        return state == 0 ? name : $"not {name}";
    }
}
