using Reliability.Reports.Audit;
using Reliability.Reports.Results;

namespace Reliability.Reports.Formats;

// The rows that let a result be checked, and those of a safety function and of sensitivity.
internal sealed partial class CsvFormat
{
    private void Audit(ReportContent content)
    {
        Measures("safety", content.Safety);
        if (content.Sensitivity is { } sensitivity)
        {
            Section("sensitivity", sensitivity, Sensitivity);
        }

        if (content.Requirements is { } requirements)
        {
            Section("requirements", requirements, Requirements);
        }

        _section = "findings";
        foreach (var finding in content.Findings ?? [])
        {
            Words(finding.Id, finding.Severity, ("message", finding.Message));
        }

        _section = "assumptions";
        foreach (var (topic, statement) in content.Assumptions ?? [])
        {
            Words(topic, "", ("statement", statement));
        }

        _section = "inputs";
        foreach (var input in content.Inputs ?? [])
        {
            Input(input);
        }

        _section = "questions";
        foreach (var measure in content.Summary.Concat(content.Safety).DistinctBy(measure => measure.Key))
        {
            Words(measure.Key, "", ("question", measure.Question));
        }

        _section = "identity";
        if (content.Identity is var (version, compiledBy, model, data))
        {
            Words(
                "",
                "",
                ("version", version),
                ("compiledBy", compiledBy),
                ("modelFingerprint", model),
                ("dataFingerprint", data)
            );
        }
    }

    private void Sensitivity(Sensitivities found)
    {
        Gap(found.Gap);
        foreach (var row in found.Rows)
        {
            Rows(row.Name, found.Measure, Sensitivities.MeasuresOf(row));
        }
    }

    private void Requirements(List<Verdict> verdicts)
    {
        Row("", "", "count", Number(verdicts.Count));
        foreach (var verdict in verdicts)
        {
            Words(verdict.Statement, verdict.Measure, ("verdict", verdict.Outcome), ("note", verdict.Note));
            Rows(
                verdict.Statement,
                verdict.Measure,
                ("limit", verdict.Limit),
                ("value", verdict.Value),
                ("margin", verdict.Margin)
            );
        }
    }

    /// <summary>The name of a number stands in the column of the state. One of a what-if says so there, as it may stand twice.</summary>
    private void Input(Input input)
    {
        Words(input.Name, "", ("kind", JsonFormat.NameOf(input.Kind)), ("law", input.Law));
        Words(
            input.Name,
            "",
            [.. AuditWording.Sources(input with { Numbers = [] }).Select(source => ("source", (string?)source))]
        );
        Words(input.Name, "", [.. input.Members.Select(member => ("member", (string?)member))]);
        foreach (var number in input.Numbers)
        {
            var name = number.Origin == NumberOrigin.WhatIf ? $"{number.Name} (what-if)" : number.Name;
            Rows(input.Name, name, ("value", number.Value), ("declared", number.Declared));
            Words(
                input.Name,
                name,
                ("source", number.Source),
                ("formula", number.Formula),
                ("uncertainty", number.Uncertainty)
            );
        }
    }

    private void Words(string item, string state, params (string Key, string? Text)[] texts)
    {
        foreach (var (key, text) in texts.Where(entry => entry.Text is not null))
        {
            Row(item, state, key, Cell(text!));
        }
    }
}
