using Reliability.Reports.Results;
using static Reliability.Reports.Html.Markup;
using static Reliability.Reports.Html.Parts;

namespace Reliability.Reports.Html;

/// <summary>A card for each figure, notes on how to read them, and the reasons for those that are missing.</summary>
internal static class SummarySection
{
    public static Markup Write(ReportContent content)
    {
        var cards = Wording.Figures(content).Select(measure => Card(measure, content.Options.TimeUnit));
        var notes = Note(string.Join(' ', Wording.Notes(content)));
        return Of($"<dl>{cards}</dl>{notes}{Missing(content)}");
    }

    private static Markup Card(Measure measure, string? timeUnit)
    {
        var unit = measure.Quantity switch
        {
            Quantity.Time => timeUnit,
            Quantity.Rate when timeUnit is not null => "/ " + timeUnit,
            _ => null,
        };
        return Of($"<div><dt>{measure.Label}</dt><dd>{Wording.Value(measure)} <small>{unit}</small></dd></div>");
    }

    private static Markup Missing(ReportContent content)
    {
        var missing = content.Summary.Where(measure => measure.Result.Reason is not null).ToList();
        if (missing.Count == 0)
        {
            return default;
        }

        var reasons = missing
            .GroupBy(measure => measure.Result.Reason)
            .Select(group => Gap(Labels(group) + ".", group.Key));

        // Without an availability the summary is nearly empty, so the reasons start unfolded.
        var open = content["availability"].Reason is null ? "" : " open";
        return Of($"<details{open}><summary>Not available: {Labels(missing)}</summary>{reasons}</details>");
    }

    private static string Labels(IEnumerable<Measure> measures) =>
        string.Join(", ", measures.Select(measure => measure.Label));
}
