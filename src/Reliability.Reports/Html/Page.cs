using Reliability.Reports.Results;
using static Reliability.Reports.Html.Markup;
using static Reliability.Reports.Html.Parts;

namespace Reliability.Reports.Html;

/// <summary>The frame of the page: its head, its heading and the order of its sections.</summary>
internal static class Page
{
    public static string Write(ReportContent content)
    {
        (string Id, string Title, Markup Body)[] sections =
        [
            ("summary", "Summary", SummarySection.Write(content)),
            ("structure", "Structure", GraphSections.Structure(content)),
            ("time", "Over time", OrGap(content.Curves, curves => PlotSections.Time(content, curves))),
            ("importance", "Importance", OrGap(content.Importance, rows => ImportanceSection.Write(content, rows))),
            (
                "cut-sets",
                content.Model.IsCoherent ? "Minimal cut sets" : "Prime implicants",
                OrGap(content.CutSets, sets => TableSections.CutSets(content, sets))
            ),
            ("states", "System states", TableSections.States(content)),
            (
                "uncertainty",
                "Uncertainty",
                OrGap(content.Uncertainty, spread => PlotSections.Uncertainty(content, spread))
            ),
            ("diagram", "Decision diagram", GraphSections.Diagram(content)),
        ];
        var facts = Facts(content).Select(fact => Of($"<span>{fact}</span>"));
        var links = sections.Select(section => Of($"""<a href="#{section.Id}">{section.Title}</a>"""));
        var bodies = sections.Select(section =>
            Of($"<section id=\"{section.Id}\"><h2>{section.Title}</h2>\n{section.Body}\n</section>\n")
        );

        // The policy forbids scripts and requests, as a second defence after escaping. The empty icon spares a request.
        var page = Of(
            $"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <link rel="icon" href="data:,"><title>{content.Title}</title>
            <style>
            {StyleSheet()}</style></head>
            <body><header><h1>{content.Title}</h1><p>{facts}</p>
            <nav>{links}</nav></header>
            <main>
            {bodies}</main></body></html>

            """
        );
        return page.ToString();
    }

    private static Markup StyleSheet()
    {
        using var style = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("report.css")!);
        return Trusted(style.ReadToEnd());
    }

    /// <summary>The line under the heading.</summary>
    private static IEnumerable<string> Facts(ReportContent content)
    {
        var model = content.Model;
        if (content.Title != model.Name)
        {
            yield return model.Name;
        }

        yield return Text.Count(model.Components.Count, model.IsFaultTree ? "basic event" : "component");
        if (model.Conditions.Count > 0)
        {
            yield return Text.Count(model.Conditions.Count, "condition");
        }

        yield return Text.Count(model.NodeCount, "diagram node");
        yield return model.IsCoherent ? "coherent" : "noncoherent";
        var isLevelObvious = model.States.Count == 2 && content.Level == model.States[1];
        if (!isLevelObvious)
        {
            var atLeast = content.Level > model.States[^1] ? "" : "at least ";
            yield return $"working means {atLeast}{content.LevelName}";
        }

        if (model.MissionTime is { } time)
        {
            yield return $"mission time {Text.Number(time)} {content.Options.TimeUnit}".TrimEnd();
        }

        if (content.Options.Probabilities is not null)
        {
            yield return "given probabilities";
        }
        else if (model.MissionTime is null && content.Curves.Reason is null)
        {
            yield return "in the long run";
        }
    }
}
