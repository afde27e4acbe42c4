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
        var hasTeeth = content["averageUnavailability"].Reason is null;
        string[] ofTeeth = hasTeeth
            ? ["With periodic tests the unavailability rises and falls, so judge by its average."]
            : [];
        var notes = Note(string.Join(' ', ofTeeth.Concat(Wording.Notes(content))));

        // Without an availability the summary is nearly empty, so the reasons start unfolded.
        var missing = Missing(content.Summary, isOpen: content["availability"].Reason is not null);
        return Of($"{Misses(content)}<dl>{cards}</dl>{notes}{missing}");
    }

    public static Markup Safety(ReportContent content)
    {
        var cards = content
            .Safety.Where(measure => measure.HasFigure)
            .Select(measure => Card(measure, content.Options.TimeUnit));
        var notes = Note(string.Join(' ', Wording.SafetyNotes(content)));
        return Of($"<dl>{cards}</dl>{notes}{Missing(content.Safety, isOpen: true)}");
    }

    /// <summary>Whoever reads no further than the summary has to learn this too.</summary>
    private static Markup Misses(ReportContent content)
    {
        var missed = content.Requirements?.Value?.FindAll(verdict => verdict.IsMet == false) ?? [];
        var statements = string.Join("; ", missed.Select(verdict => verdict.Statement));
        return missed.Count == 0
            ? default
            : Of(
                $"""<p class="misses"><mark class="missed">missed</mark> <a href="#requirements">{statements}</a></p>"""
            );
    }

    private static Markup Card(Measure measure, string? timeUnit)
    {
        var unit = measure.Quantity switch
        {
            Quantity.Time => timeUnit,
            Quantity.Rate when timeUnit is not null => "/ " + timeUnit,
            _ => null,
        };
        var band = measure.Band is null ? default : Of($" <mark>{measure.Band}</mark>");
        var figure = Of($"<dd>{Wording.Value(measure)} <small>{unit}</small>{band}</dd>");
        var width = measure.Bounds is null ? default : Trusted(" class=\"wide\"");
        return Of(
            $"""<div{width}><dt>{measure.Label}</dt>{figure}<dd class="question">{measure.Question}</dd></div>"""
        );
    }

    private static Markup Missing(IEnumerable<Measure> measures, bool isOpen)
    {
        var missing = measures.Where(measure => !measure.HasFigure).ToList();
        if (missing.Count == 0)
        {
            return default;
        }

        var reasons = missing
            .GroupBy(measure => measure.Result.Reason)
            .Select(group => Gap(Labels(group) + ".", group.Key));
        var open = isOpen ? " open" : "";
        return Of($"<details{open}><summary>Not available: {Labels(missing)}</summary>{reasons}</details>");
    }

    private static string Labels(IEnumerable<Measure> measures) =>
        string.Join(", ", measures.Select(measure => measure.Label));
}
