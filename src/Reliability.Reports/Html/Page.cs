using Reliability.Reports.Results;
using static Reliability.Reports.Html.Markup;
using static Reliability.Reports.Html.Parts;

namespace Reliability.Reports.Html;

/// <summary>The frame of the page: its head, its heading and the order of its sections.</summary>
internal static class Page
{
    public static string Write(ReportContent content)
    {
        var ifWithoutSuccesses = content.CutSetsWithoutSuccesses is null ? ReportSections.None : ReportSections.CutSets;
        var ifBlocks = content.Blocks is null ? ReportSections.None : ReportSections.Blocks;
        var ifSequences = content.Sequences is null ? ReportSections.None : ReportSections.Sequences;
        (ReportSections Kind, string Id, string Title, Func<Markup> Body)[] all =
        [
            (ReportSections.Summary, "summary", "Summary", () => SummarySection.Write(content)),
            (ifSequences, "sequences", "Sequences", Sequences),
            (ReportSections.Pictures, "structure", "Structure", () => GraphSections.Structure(content)),
            (ReportSections.Time, "time", "Over time", Time),
            (ReportSections.Importance, "importance", "Importance", Importance),
            (ifWithoutSuccesses, "without-successes", Wording.WithoutSuccessesTitle, WithoutSuccesses),
            (ReportContent.SetsOf(content.Model), "cut-sets", Wording.CutSetsTitle(content), CutSets),
            (ifBlocks, "blocks", Wording.BlocksTitle(content.Model), Blocks),
            (ReportSections.States, "states", "System states", () => TableSections.States(content)),
            (ReportSections.Uncertainty, "uncertainty", "Uncertainty", Uncertainty),
            (ReportSections.Pictures, "diagram", "Decision diagram", () => GraphSections.Diagram(content)),
        ];
        Markup Time() => OrGap(content.Curves, curves => PlotSections.Time(content, curves));
        Markup Importance() => OrGap(content.Importance, rows => ImportanceSection.Write(content, rows));
        Markup CutSets() => OrGap(content.CutSets, sets => TableSections.CutSets(content, sets));
        Markup WithoutSuccesses() => OrGap(content.CutSetsWithoutSuccesses!.Value, TableSections.WithoutSuccesses);
        Markup Blocks() => OrGap(content.Blocks!.Value, rows => TableSections.Blocks(content, rows));
        Markup Sequences() => OrGap(content.Sequences!.Value, TableSections.Sequences);
        Markup Uncertainty() => OrGap(content.Uncertainty, spread => PlotSections.Uncertainty(content, spread));

        var sections = Array.FindAll(all, section => content.Has(section.Kind));
        var facts = Wording.Facts(content).Select(fact => Of($"<span>{fact}</span>"));
        var links = sections.Select(section => Of($"""<a href="#{section.Id}">{section.Title}</a>"""));
        var bodies = sections.Select(section =>
            Of($"<section id=\"{section.Id}\"><h2>{section.Title}</h2>\n{section.Body()}\n</section>\n")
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
}
