using Reliability.Reports.Results;
using static Reliability.Reports.Html.Markup;
using static Reliability.Reports.Html.Parts;

namespace Reliability.Reports.Html;

/// <summary>A card for each figure, notes on how to read them, and the reasons for those that are missing.</summary>
internal static class SummarySection
{
    public static Markup Write(ReportContent content)
    {
        var cards = content
            .Summary.Where(measure => measure.Result.Reason is null && !Repeats(measure, content))
            .Select(measure => Card(measure, content.Options.TimeUnit));
        var notes = Note(string.Join(' ', Notes(content)));
        return Of($"<dl>{cards}</dl>{notes}{Missing(content)}");
    }

    /// <summary>Where repair makes no difference, one card says it all.</summary>
    private static bool Repeats(Measure measure, ReportContent content)
    {
        var other = content.Summary.FirstOrDefault(other => other.Key == measure.Counterpart);
        return other is { Result.Reason: null }
            && CurveTracer.IsSame(measure.Result.Value, other.Result.Value)
            && CurveTracer.IsSame(measure.Complement ?? 0, other.Complement ?? 0);
    }

    private static Markup Card(Measure measure, string? timeUnit)
    {
        var value = measure.Complement is { } complement
            ? Text.Probability(measure.Result.Value, complement)
            : Text.Number(measure.Result.Value);
        var unit = measure.Quantity switch
        {
            Quantity.Time => timeUnit,
            Quantity.Rate when timeUnit is not null => "/ " + timeUnit,
            _ => null,
        };
        return Of($"<div><dt>{measure.Label}</dt><dd>{value} <small>{unit}</small></dd></div>");
    }

    private static IEnumerable<string> Notes(ReportContent content)
    {
        var isGiven = content.Options.Probabilities is not null;
        var isTimed = content.Curves.Reason is null;
        if (isTimed && !isGiven && content.Model.MissionTime is not null)
        {
            yield return "Probabilities are at the mission time.";
        }

        if (content["failureFrequency"].Reason is null)
        {
            yield return "Failure frequency and down time are in the long run.";
        }

        var mission = content.Summary.FirstOrDefault(measure => measure.Key == "missionReliabilityWithRepair");
        if (mission is { Result.Reason: null } && !Repeats(mission, content))
        {
            yield return "Mission reliability is the chance of no outage in the mission, while components are repaired.";
        }

        if (double.IsInfinity(content["mttf"].Value))
        {
            yield return "The MTTF is infinite because the system may never fail, "
                + "as when a component with a fixed probability can carry it for ever.";
        }

        if (isTimed && isGiven)
        {
            yield return "The measures of time follow the declared data, not the probabilities given for this report.";
        }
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
