using Reliability.Reports.Pictures;
using Reliability.Reports.Results;
using static Reliability.Reports.Html.Markup;
using static Reliability.Reports.Html.Parts;

namespace Reliability.Reports.Html;

/// <summary>The sections that rank things, and show the top entries of a large model.</summary>
internal static class TableSections
{
    private const int MostBars = 10,
        MostMembers = 24,
        MostOrders = 12;

    public static Markup Importance(Findings findings, Partial<ImportanceRow> importance)
    {
        var (all, most) = (importance.Rows, findings.Options.MaxRows);
        if (all.Count == 0)
        {
            return Gap("Not available.", "The model has no components.");
        }

        // Criticality is undefined if the system cannot fail.
        (string Name, string Meaning, Func<ImportanceRow, double> Of)[] measures =
        [
            ("Criticality", "Chance that it is why the system is down", row =>
                row.Probabilistic?.Criticality ?? double.NaN
            ),
            ("Birnbaum", "Chance that it decides the outcome", row => row.Probabilistic?.Birnbaum ?? double.NaN),
            ("Structural", "Share of states in which it decides", row => row.Structural),
        ];
        measures = Array.FindAll(measures, measure => all.All(row => double.IsFinite(measure.Of(row))));
        var charts = measures
            .Take(2)
            .Select(
                (measure, index) =>
                    Chart.Bars(
                        measure.Name
                            + (
                                all.Count > Math.Min(most, MostBars)
                                    ? $", top {Text.Count(Math.Min(most, MostBars))}"
                                    : ""
                            ),
                        measure.Meaning,
                        [
                            .. Ranked(all, measure.Of)
                                .Take(Math.Min(most, MostBars))
                                .Select(row =>
                                    (
                                        row.Label,
                                        measure.Of(row),
                                        Text.Number(measure.Of(row)),
                                        index == 0 ? Chart.Blue : "#6c9bcf"
                                    )
                                ),
                        ]
                    )
            )
            .ToList();
        var table = Table(
            [.. Ranked(all, measures[0].Of).Take(most)],
            "Component",
            row => Of($"{row.Label}"),
            ("Criticality", row => Number(row.Probabilistic?.Criticality)),
            ("of it, by working", row =>
                findings.Model.IsCoherent ? null : Number(row.Probabilistic?.RepairCriticality)
            ),
            ("Birnbaum", row => Number(row.Probabilistic?.Birnbaum)),
            ("Fussell-Vesely", row => Number(row.FussellVesely)),
            ("Diagnostic", row => Number(row.Probabilistic?.Diagnostic)),
            ("RAW", row => Number(row.Probabilistic?.Raw)),
            ("RRW", row => Number(row.Probabilistic?.Rrw)),
            ("Structural", row => Number(row.Structural))
        );
        var cut =
            all.Count > most
                ? $"These are the top {Text.Count(most)} of {Text.Count(all.Count)} by {measures[0].Name} importance. The JSON and CSV exports have them all."
                : null;
        return Of(
            $"{Pair(charts[0], charts.ElementAtOrDefault(1))}{table}{Gap("Shortened.", cut)}{Gap("Incomplete.", importance.Gap)}"
        );
    }

    public static Markup CutSets(Findings findings, CutSets sets)
    {
        if (sets.Count.IsZero)
        {
            return Note("There are none: the system cannot fail.");
        }

        var (rows, unavailability) = (sets.Leading.Rows, findings["unavailability"].Value);
        var orders =
            string.Join(
                ", ",
                sets.ByOrder.Take(MostOrders)
                    .Select(order => $"{Text.Count(order.Count)} of order {Text.Count(order.Order)}")
            )
            + (sets.ByOrder.Count > MostOrders ? $", and others up to order {Text.Count(sets.ByOrder[^1].Order)}" : "");
        var table = Table(
            rows,
            findings.Model.IsCoherent
                ? "Together these bring the system down"
                : "With these failed, and those marked “not” working, the system is down",
            row => Members(row.Set),
            ("Order", row => Text.Count(row.Set.Order)),
            ("Probability", row => Number(row.Probability)),
            ("Given system down", row => unavailability > 0 ? Number(row.Probability / unavailability) : null)
        );
        var cut =
            sets.Count > rows.Count
                ? $"These are the {Text.Count(rows.Count)} {(sets.Leading.Gap is null ? "most probable" : "smallest")} of {Text.Count(sets.Count)}."
                : null;
        return Of(
            $"{Note($"{Text.Count(sets.Count, "set")}: {orders}.")}{table}{Gap("Shortened.", cut)}{Gap("No probabilities.", sets.Leading.Gap)}"
        );
    }

    public static Markup States(Findings findings)
    {
        var (all, gap) = findings.States;
        var rows = Ranked(all, row => row.Probability ?? row.Frequency)
            .Take(findings.Options.MaxRows)
            .OrderByDescending(row => row.Value)
            .ToList();
        string? Exactly(StateRow row) =>
            row.Probability is { } p
                ? Text.Probability(p, all.Where(other => other.Value != row.Value).Sum(other => other.Probability ?? 0))
                : null;
        var chart = Chart.Bars(
            gap is null ? "Probability of each state" : "Share of the state vectors",
            "Green counts as working",
            [
                .. rows.Select(row =>
                    (
                        row.Name,
                        row.Probability ?? row.Frequency,
                        Exactly(row) ?? Text.Number(row.Frequency),
                        row.Value >= findings.Level ? Chart.Green : Chart.Red
                    )
                ),
            ]
        );
        var table = Table(
            rows,
            "State",
            row => Of($"{row.Name}"),
            ("Probability", Exactly),
            ("At least", row =>
                all.Count > 2 && row is { AtLeast: { } atLeast, Below: { } below }
                    ? Text.Probability(atLeast, below)
                    : null
            ),
            ("Share of vectors", row => Number(row.Frequency))
        );
        var cut =
            all.Count > rows.Count
                ? $"These are the {Text.Count(rows.Count)} most {(gap is null ? "probable" : "frequent")} of {Text.Count(all.Count, "state")}. The JSON and CSV exports have them all."
                : null;
        return Of($"{Pair(chart, table)}{Gap("Shortened.", cut)}{Gap("No probabilities.", gap)}");
    }

    /// <summary>Largest first. Values that differ only by rounding keep the order of declaration.</summary>
    private static IEnumerable<T> Ranked<T>(IEnumerable<T> rows, Func<T, double> measure) =>
        rows.OrderByDescending(row => Math.Round(Math.Log(measure(row)), 9));

    private static Markup Members(MinimalSet set)
    {
        List<string> names =
        [
            .. set.Select(member =>
                member.Component.States > 2
                    ? $"{member.Name} {(member.State == 0 ? "=" : "≤")} {member.Component.StateName(member.State)}"
                : member.State == 0 ? member.Name
                : $"not {member.Name}"
            ),
            .. set.Conditions.Select(condition => $"when {condition}"),
        ];
        var rest =
            names.Count == 0 ? "Nothing: it is always down"
            : names.Count > MostMembers ? $"and {Text.Count(names.Count - MostMembers)} more"
            : null;
        return Of($"{names.Take(MostMembers).Select(name => Of($"<bdi>{name}</bdi> "))}{rest}");
    }
}
