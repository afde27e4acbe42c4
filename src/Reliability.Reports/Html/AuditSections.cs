using Reliability.Reports.Audit;
using static Reliability.Reports.Html.Markup;
using static Reliability.Reports.Html.Parts;

namespace Reliability.Reports.Html;

/// <summary>What a reviewer reads before trusting a figure. Nothing here is ever shortened.</summary>
internal static class AuditSections
{
    public static Markup Identity(Identity? identity)
    {
        if (identity is null)
        {
            return default;
        }

        var model = Of($"<span>model fingerprint <code>{identity.Model}</code></span>");
        var data = Of($"<span>data fingerprint <code>{identity.Data}</code></span>");
        return Of($"""<p class="identity"><span>{AuditWording.Software(identity)}</span>{model}{data}</p>""");
    }

    public static Markup Requirements(List<Verdict> verdicts)
    {
        if (verdicts.Count == 0)
        {
            return Note(AuditWording.NoRequirements);
        }

        var table = WordTable(
            verdicts,
            ("Verdict", verdict =>
                Of($"""<mark class="{(verdict.IsMet is null ? "open" : verdict.Outcome)}">{verdict.Outcome}</mark>""")
            ),
            ("Requirement", verdict => Of($"{verdict.Statement}{Small(verdict.Note)}")),
            ("Judged by", verdict => Of($"{AuditWording.FigureOf(verdict)}")),
            ("Figure", verdict => Figure(AuditWording.Value(verdict))),
            ("Limit", verdict => Figure(AuditWording.Limit(verdict))),
            ("Margin", verdict => Figure(AuditWording.Margin(verdict)))
        );
        return Of($"{table}{Note(AuditWording.Margins)}");
    }

    public static Markup Findings(IReadOnlyList<Finding> findings)
    {
        if (findings.Count == 0)
        {
            return Note($"{AuditWording.NoFindings} {Audit.Findings.Scope}");
        }

        var table = WordTable(
            findings,
            ("Severity", finding => Of($"""<mark class="{finding.Severity}">{finding.Severity}</mark>""")),
            ("Id", finding => Figure(finding.Id)),
            ("Finding", finding => Long(finding.Message))
        );
        return Of($"{table}{Note(Audit.Findings.Scope)}");
    }

    public static Markup Assumptions(IReadOnlyList<Assumption> assumptions) =>
        WordTable(
            assumptions,
            ("About", assumption => Figure(assumption.Topic)),
            ("Assumption", assumption => Long(assumption.Statement))
        );
}
