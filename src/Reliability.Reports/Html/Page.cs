using Reliability.Reports.Results;
using static Reliability.Reports.Html.Markup;
using static Reliability.Reports.Html.Parts;

namespace Reliability.Reports.Html;

/// <summary>The frame of the page: its head, its heading and the order of its sections.</summary>
internal static class Page
{
    /// <summary>A larger structure takes so many printed pages that it follows the results.</summary>
    private const int MostBlocksBeforeResults = 60;

    public static string Write(ReportContent content)
    {
        var sections = Sections(content);
        var facts = Wording.Facts(content).Select(fact => Of($"<span>{fact}</span>"));
        var links = sections.Select(section => Of($"""<a href="#{section.Id}">{section.Title}</a>"""));
        var bodies = sections.Select(Write);

        // The policy forbids scripts and requests, as a second defence after escaping. The empty icon spares a request.
        var page = Of(
            $"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <link rel="icon" href="data:,"><title>{content.Title}</title>
            <style>
            {StyleSheet("report.css")}{StyleSheet("pictures.css")}</style></head>
            <body><header><h1>{content.Title}</h1><p>{facts}</p>{AuditSections.Identity(content.Identity)}
            <nav>{links}</nav></header>
            <main>
            {bodies}</main></body></html>

            """
        );
        return page.ToString();
    }

    /// <summary>What the reader needs in order to judge the figures comes first, then the results, and then all the inputs.</summary>
    private static List<Section> Sections(ReportContent content)
    {
        var sections = new List<Section>();
        void Add(bool isShown, string id, string title, string? question, Func<Markup> body)
        {
            if (isShown)
            {
                sections.Add(new(id, title, question, body()));
            }
        }

        void AddResult<T>(Attempt<T>? result, string id, string title, string question, Func<T, Markup> body) =>
            Add(result is not null, id, title, question, () => OrGap(result!.Value, body));
        Attempt<T>? IfAsked<T>(ReportSections kind, Attempt<T> result) => content.Has(kind) ? result : null;

        var hasPictures = content.Has(ReportSections.Pictures);
        var isLong = content.Model.Description.Blocks.Count > MostBlocksBeforeResults;
        void AddStructure(bool isHere) =>
            Add(hasPictures && isHere, "structure", "Structure", null, () => GraphSections.Structure(content));

        Add(content.Has(ReportSections.Summary), "summary", "Summary", null, () => SummarySection.Write(content));
        Add(content.Safety.Count > 0, "safety", "Safety function", null, () => SummarySection.Safety(content));
        AddResult(content.Sequences, "sequences", "Sequences", Questions.Sequences, TableSections.Sequences);
        AddResult(
            content.Requirements,
            "requirements",
            "Requirements",
            Questions.Requirements,
            AuditSections.Requirements
        );
        Add(content.Findings is not null, "findings", "Findings", Questions.Findings, () =>
            AuditSections.Findings(content.Findings!)
        );
        Add(content.Assumptions is not null, "assumptions", "Assumptions", Questions.Assumptions, () =>
            AuditSections.Assumptions(content.Assumptions!)
        );
        AddStructure(!isLong);
        AddResult(IfAsked(ReportSections.Time, content.Curves), "time", "Over time", Questions.Time, curves =>
            PlotSections.Time(content, curves)
        );
        var importance = IfAsked(ReportSections.Importance, content.Importance);
        AddResult(importance, "importance", "Importance", Questions.Importance, rows =>
            ImportanceSection.Write(content, rows)
        );
        AddResult(content.Sensitivity, "sensitivity", "Sensitivity", Questions.Sensitivity, found =>
            TableSections.Sensitivity(content, found)
        );
        AddResult(
            content.CutSetsWithoutSuccesses,
            "without-successes",
            Wording.WithoutSuccessesTitle,
            Questions.CutSets,
            TableSections.WithoutSuccesses
        );
        var cutSets = IfAsked(ReportContent.SetsOf(content.Model), content.CutSets);
        AddResult(cutSets, "cut-sets", Wording.CutSetsTitle(content), Questions.CutSets, sets =>
            TableSections.CutSets(content, sets)
        );
        AddResult(content.Blocks, "blocks", Wording.BlocksTitle(content.Model), Questions.Blocks, rows =>
            TableSections.Blocks(content, rows)
        );
        Add(content.Has(ReportSections.States), "states", "System states", Questions.States, () =>
            TableSections.States(content)
        );
        var spread = IfAsked(ReportSections.Uncertainty, content.Uncertainty);
        AddResult(spread, "uncertainty", "Uncertainty", Questions.Uncertainty, found =>
            PlotSections.Uncertainty(content, found)
        );
        AddStructure(isLong);
        Add(content.Inputs is not null, "inputs", "Inputs", Questions.Inputs, () => InputSection.Write(content));
        Add(hasPictures && content.HasExactSystem, "diagram", "Decision diagram", null, () =>
            GraphSections.Diagram(content)
        );
        return sections;
    }

    private static Markup Write(Section section)
    {
        var question = section.Question is null ? default : Of($" <small>{section.Question}</small>");
        return Of($"<section id=\"{section.Id}\"><h2>{section.Title}{question}</h2>\n{section.Body}\n</section>\n");
    }

    private static Markup StyleSheet(string name)
    {
        using var style = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream(name)!);
        return Trusted(style.ReadToEnd());
    }

    private sealed record Section(string Id, string Title, string? Question, Markup Body);
}
