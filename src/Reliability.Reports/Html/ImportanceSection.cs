using Reliability.Reports.Pictures;
using Reliability.Reports.Results;
using static Reliability.Reports.Html.Markup;
using static Reliability.Reports.Html.Parts;

namespace Reliability.Reports.Html;

/// <summary>Charts and a table of the components that matter most.</summary>
internal static class ImportanceSection
{
    private const int MostBars = 10;
    private const string PaleBlue = "#6c9bcf";

    public static Markup Write(ReportContent content, ResultRows<ImportanceRow> importance)
    {
        var rows = importance.Rows;
        if (rows.Count == 0)
        {
            return Gap("Not available.", "The model has no components.");
        }

        var mostRows = content.Options.MaxRows;
        var mostBars = Math.Min(mostRows, MostBars);
        var defined = Ranking.DefinedFor(rows);
        var best = defined[0];
        var firstChart = Bars(rows, best, mostBars, Chart.Blue);
        var secondChart = defined.Length > 1 ? Bars(rows, defined[1], mostBars, PaleBlue) : default;
        var table = MeasureTable(
            [.. Ranking.LargestFirst(rows, best.ValueOf).Take(mostRows)],
            content.Model.IsCoherent
        );
        var cut =
            rows.Count > mostRows
                ? $"These are the top {Text.Count(mostRows)} of {Text.Count(rows.Count)} by {best.Name} importance. {ExportsHaveAll}"
                : null;
        var gaps = Of($"{Gap("Shortened.", cut)}{Gap("Incomplete.", importance.Gap)}");
        return Of($"{Pair(firstChart, secondChart)}{table}{Note(Questions.OfImportance)}{gaps}");
    }

    private static Markup Bars(IReadOnlyList<ImportanceRow> rows, Ranking ranking, int mostBars, string color)
    {
        var title = rows.Count > mostBars ? $"{ranking.Name}, top {Text.Count(mostBars)}" : ranking.Name;
        var bars = Ranking
            .LargestFirst(rows, ranking.ValueOf)
            .Take(mostBars)
            .Select(row => new ChartBar(row.Label, ranking.ValueOf(row), Text.Number(ranking.ValueOf(row)), color));
        return Chart.Bars(title, ranking.Meaning, [.. bars]);
    }

    private static Markup MeasureTable(IReadOnlyList<ImportanceRow> rows, bool isCoherent) =>
        Table(
            rows,
            "Component",
            row => Labelled(row.Label, row.Component.Label),
            ("Criticality", row => Number(row.Probabilistic?.Criticality)),
            ("of it, by working", row => isCoherent ? null : Number(row.Probabilistic?.RepairCriticality)),
            ("Birnbaum", row => Number(row.Probabilistic?.Birnbaum)),
            ("Fussell-Vesely", row => Number(row.FussellVesely)),
            ("Diagnostic", row => Number(row.Probabilistic?.Diagnostic)),
            ("RAW", row => Number(row.Probabilistic?.Raw)),
            ("RRW", row => Number(row.Probabilistic?.Rrw)),
            ("Structural", row => Number(row.Structural))
        );
}
