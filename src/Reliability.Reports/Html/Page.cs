using Reliability.Reports.Pictures;
using Reliability.Reports.Results;
using static Reliability.Reports.Html.Markup;
using static Reliability.Reports.Html.Parts;

namespace Reliability.Reports.Html;

/// <summary>The frame of the page, its summary and its two graphs.</summary>
internal static class Page
{
    public static string Write(Findings findings)
    {
        (string Id, string Title, Markup Body)[] sections =
        [
            ("summary", "Summary", Summary(findings)),
            ("structure", "Structure", Structure(findings)),
            ("time", "Over time", OrGap(findings.Curves, curves => PlotSections.Time(findings, curves))),
            ("importance", "Importance", OrGap(findings.Importance, rows => TableSections.Importance(findings, rows))),
            (
                "cut-sets",
                findings.Model.IsCoherent ? "Minimal cut sets" : "Prime implicants",
                OrGap(findings.CutSets, sets => TableSections.CutSets(findings, sets))
            ),
            ("states", "System states", TableSections.States(findings)),
            (
                "uncertainty",
                "Uncertainty",
                OrGap(findings.Uncertainty, spread => PlotSections.Uncertainty(findings, spread))
            ),
            ("diagram", "Decision diagram", Diagram(findings)),
        ];
        using var style = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("report.css")!);
        return Of(
                $"""
                <!DOCTYPE html>
                <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
                <link rel="icon" href="data:,"><title>{findings.Title}</title>
                <style>
                {Trusted(style.ReadToEnd())}</style></head>
                <body><header><h1>{findings.Title}</h1><p>{Facts(findings).Select(fact =>
                    Of($"<span>{fact}</span>")
                )}</p>
                <nav>{sections.Select(section => Of($"""<a href="#{section.Id}">{section.Title}</a>"""))}</nav></header>
                <main>
                {sections.Select(section =>
                    Of($"<section id=\"{section.Id}\"><h2>{section.Title}</h2>\n{section.Body}\n</section>\n")
                )}</main></body></html>

                """
            )
            .ToString();
    }

    private static IEnumerable<string> Facts(Findings findings)
    {
        var model = findings.Model;
        string?[] facts =
        [
            findings.Title == model.Name ? null : model.Name,
            Text.Count(model.Components.Count, model.IsFaultTree ? "basic event" : "component"),
            model.Conditions.Count > 0 ? Text.Count(model.Conditions.Count, "condition") : null,
            Text.Count(model.NodeCount, "diagram node"),
            model.IsCoherent ? "coherent" : "noncoherent",
            model.States.Count == 2 && findings.Level == model.States[1]
                ? null
                : $"working means at least {model.StateName(findings.Level)}",
            model.MissionTime is { } time
                ? $"mission time {Text.Number(time)} {findings.Options.TimeUnit}".TrimEnd()
                : null,
            findings.Options.Probabilities is not null ? "given probabilities"
            : model.MissionTime is null && findings.Curves.Reason is null ? "in the long run"
            : null,
        ];
        return facts.OfType<string>();
    }

    private static Markup Summary(Findings findings)
    {
        var unit = findings.Options.TimeUnit;
        var cards = findings
            .Summary.Where(measure => measure.Outcome.Reason is null)
            .Select(measure =>
            {
                var value = measure.Complement is { } complement
                    ? Text.Probability(measure.Outcome.Value, complement)
                    : Text.Number(measure.Outcome.Value);
                var suffix = unit is null
                    ? null
                    : measure.Quantity switch
                    {
                        Quantity.Time => unit,
                        Quantity.Rate => "/ " + unit,
                        _ => null,
                    };
                return Of($"<div><dt>{measure.Label}</dt><dd>{value} <small>{suffix}</small></dd></div>");
            });
        var missing = findings.Summary.Where(measure => measure.Outcome.Reason is not null).ToList();
        static string Labels(IEnumerable<Measure> measures) =>
            string.Join(", ", measures.Select(measure => measure.Label));
        var reasons = missing
            .GroupBy(measure => measure.Outcome.Reason)
            .Select(group => Gap(Labels(group) + ".", group.Key));
        var gaps =
            missing.Count == 0
                ? default
                : Of(
                    $"<details{(findings["availability"].Reason is null ? "" : " open")}><summary>Not available: {Labels(missing)}</summary>{reasons}</details>"
                );
        var (isGiven, isTimed) = (findings.Options.Probabilities is not null, findings.Curves.Reason is null);
        string?[] notes =
        [
            isTimed && !isGiven && findings.Model.MissionTime is not null
                ? "Probabilities are at the mission time."
                : null,
            findings["failureFrequency"].Reason is null ? "Failure frequency and down time are in the long run." : null,
            double.IsInfinity(findings["mttf"].Value)
                ? "The MTTF is infinite because the system may never fail, as when a component with a fixed probability can carry it for ever."
                : null,
            isTimed && isGiven
                ? "The measures of time follow the declared data, not the probabilities given for this report."
                : null,
        ];
        return Of($"<dl>{cards}</dl>{Note(string.Join(' ', notes.OfType<string>()))}{gaps}");
    }

    private static Markup Structure(Findings findings)
    {
        var model = findings.Model;
        string Detail(ComponentInfo component) =>
            component.States > 2 ? Text.Count(component.States, "state")
            : findings.Probabilities[component.Index] is not { } p ? ""
            : component.Index < model.Components.Count ? $"q = {Text.Probability(p[0], p[1])}"
            : $"{component.StateName(1)}: {Text.Probability(p[1], p[0])}";
        var graph = StructureGraph.Within(model, Detail, findings.Options.MaxPictureNodes);
        var cut = graph.Nodes.Exists(node => node.Kind == NodeKind.More)
            ? $"Only the top of {Text.Count(model.Blocks.Count, model.IsFaultTree ? "gate" : "block")} is shown; a dashed box hides more. The DOT and Mermaid exports have it all."
            : null;
        var key =
            (
                model.IsFaultTree
                    ? "A fault tree: a gate is true when its failure occurs."
                    : "A box is a block, joined to what it reads."
            )
            + (
                graph.Nodes.Exists(node => node.Detail.StartsWith("q = ", StringComparison.Ordinal))
                    ? " q is the probability of having failed."
                    : ""
            );
        return Of($"{Note(key)}{Gap("Shortened.", cut)}{GraphPicture.Draw(graph, "The structure")}");
    }

    private static Markup Diagram(Findings findings) =>
        DiagramGraph.Within(findings.Model, findings.Level, findings.Options.MaxPictureNodes) is { } graph
            ? Of(
                $"""
                {Note(
                    "Start at the root, and follow each component's state to that of the system. The dashed line is taken in the worst state."
                )}
                {GraphPicture.Draw(graph, "The decision diagram")}
                """
            )
            : Gap(
                "Not drawn.",
                $"As one diagram it has more than {Text.Count(findings.Options.MaxPictureNodes, "node")} or twice as many edges. Raise MaxPictureNodes, or give Model.ToDot() to Graphviz."
            );
}
