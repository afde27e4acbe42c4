using Reliability.Reports;
using Reliability.Reports.Audit;
using Reliability.Reports.Results;

namespace Reliability.Tool.Output;

/// <summary>The sections that let a result be checked, and sensitivity, as text.</summary>
internal sealed class AuditText(ReportContent content, TextPage page, int mostRows)
{
    public void Write()
    {
        if (content.Has(ReportSections.Sensitivity) && content.Sensitivity is { } sensitivity)
        {
            Sensitivity(sensitivity);
        }

        if (content.Has(ReportSections.Findings) && content.Findings is { } findings)
        {
            page.Heading("Findings");
            page.Note(findings.Count == 0 ? AuditWording.NoFindings : null);
            foreach (var finding in findings)
            {
                page.Note($"{finding.Severity} {finding.Id}: {finding.Message}");
            }
        }

        if (content.Has(ReportSections.Assumptions) && content.Assumptions is { } assumptions)
        {
            page.Heading("Assumptions");
            foreach (var (topic, statement) in assumptions)
            {
                page.Note($"{topic}: {statement}");
            }
        }

        if (content.Has(ReportSections.Inputs) && content is { Inputs: { } inputs, Identity: { } identity })
        {
            Inputs(inputs);
            Identity(identity);
        }
    }

    private static string NumberOf(InputNumber number) =>
        AuditWording.Details(number) is { Length: > 0 } details
            ? $"{AuditWording.Value(number)} ({details})"
            : AuditWording.Value(number);

    private static string? Joined(string separator, IEnumerable<string> parts) =>
        string.Join(separator, parts) is { Length: > 0 } text ? text : null;

    private void Sensitivity(Attempt<Sensitivities> result)
    {
        page.Heading("Sensitivity");
        if (result.Value is not { } found)
        {
            page.Note($"Not available. {result.Reason}");
            return;
        }

        page.Table<DerivativeEstimate>(
            [.. found.Rows.Take(mostRows)],
            new("Number", row => row.Name, IsNumber: false),
            new("Value", row => Text.Number(row.Value)),
            new("Elasticity", row => Sensitivities.Slope(row, row.Elasticity)),
            new("Derivative", row => Sensitivities.Slope(row, row.Derivative)),
            new("Moved", Sensitivities.Fellows, IsNumber: false)
        );
        page.Note(found.Explanation);
        page.Note(found.Rows.Count > mostRows ? $"These are the top {Text.Count(mostRows)}. --rows shows more." : null);
        page.Note(found.Gap);
    }

    private void Inputs(IReadOnlyList<Input> inputs)
    {
        foreach (var kind in inputs.GroupBy(input => input.Kind))
        {
            page.Heading(AuditWording.TitleOf(kind.Key, content.Model));
            page.Table<Input>(
                [.. kind],
                new("Name", input => input.Name, IsNumber: false),
                new("Law", input => kind.Key == InputKind.Parameter ? null : input.Law, IsNumber: false),
                new("Numbers", input => Joined(", ", input.Numbers.Select(NumberOf)), IsNumber: false),
                new("Members", input => Joined(", ", input.Members), IsNumber: false),
                new("Source", input => Joined("; ", AuditWording.Sources(input)), IsNumber: false),
                new("Label", input => input.Label, IsNumber: false)
            );
        }
    }

    private void Identity(Identity identity)
    {
        page.Heading("Fingerprints");
        page.Table<(string Name, string Value)>(
            [("Model", identity.Model), ("Data", identity.Data), ("Software", AuditWording.Software(identity))],
            new("", row => row.Name, IsNumber: false),
            new("", row => row.Value, IsNumber: false)
        );
    }
}
