using System.CommandLine;
using Reliability.Modeling;
using Reliability.Reports;
using Reliability.Tool.Output;

namespace Reliability.Tool.Commands;

/// <summary>Gives the analyzers' findings. They are this command's results, so they go to standard output.</summary>
internal sealed class CheckCommand : ModelCommand
{
    private readonly Option<string> _format = Values.Format();

    public CheckCommand(Terminal terminal)
        : base("check", "Lists the mistakes in a model, and findings such as single points of failure.", terminal) =>
        AddOptions(hasTop: true, _format);

    public override IReadOnlyList<string> Examples =>
        ["check cooling.xml", "check pumps.dft --time 1000 --format json"];

    public override ExitCode Run(ParseResult call)
    {
        var draft = ReadWhole(call, ReadingOptions(call) with { OnWarning = _ => { } });
        Terminal.Progress("Checking");
        var findings = draft.Check();
        var records = new Records("file", "line", "column", "severity", "id", "message");
        foreach (var finding in findings)
        {
            var severity = ProblemText.Severity(finding);
            records.Add(finding.File, finding.Line, finding.Column, severity, finding.Id, finding.Message);
        }

        var lines = findings.Select(finding => ProblemText.Line(finding, Terminal.Style) + "\n");
        Terminal.Print(records.As(call.GetValue(_format)) ?? string.Concat(lines));

        var errors = findings.Count(finding => finding.Severity == ProblemSeverity.Error);
        var warnings = findings.Count(finding => finding.Severity == ProblemSeverity.Warning);
        var remarks = findings.Count - errors - warnings;
        Terminal.Advise(findings.Select(finding => finding.Message));
        Terminal.Remark(
            $"{Text.Count(errors, "error")}, {Text.Count(warnings, "warning")}, {Text.Count(remarks, "remark")}."
        );
        return errors > 0 ? ExitCode.FaultyModel : ExitCode.Success;
    }
}
