using System.CommandLine;
using Reliability.Reports;
using Reliability.Reports.Results;
using Reliability.Tool.Output;

namespace Reliability.Tool.Commands;

/// <summary>Gives an interval that is certain to hold the probability of failure, also if the exact diagram does not fit.</summary>
internal sealed class BoundsCommand : ModelCommand
{
    private readonly DataOptions _data = new();
    private readonly Option<string> _format = Values.Format();
    private readonly Option<string> _report = Values.Report();

    public BoundsCommand(Terminal terminal)
        : base(
            "bounds",
            "Computes certain bounds on the probability of failure, for a model too large to solve exactly.",
            terminal
        ) => AddOptions(hasTop: true, [.. _data.All, _format, _report]);

    public override IReadOnlyList<string> Examples =>
        ["bounds plant.xml --top CoreDamage", "bounds plant.xml --top CoreDamage --max-nodes 20000000 --format json"];

    public override ExitCode Run(ParseResult call)
    {
        var tables = _data.Tables(call);
        var file = call.GetValue(_report) is { } path ? new ReportFile(path, [.. Files(call), .. tables]) : null;
        var options = ReadingOptions(call) with { Bounds = true };
        var model = _data.Apply(Compile(Read(call, options)), call, Terminal);
        var bounds = model.UnavailabilityBounds();
        var records = new Records("lower", "upper");
        records.Add(bounds.Lower, bounds.Upper);
        Terminal.Print(records.SingleAs(call.GetValue(_format)) ?? ToText(model, bounds));
        file?.Save(model.CreateReport(), Terminal);
        return ExitCode.Success;
    }

    private string ToText(CompiledModel model, GuaranteedBounds bounds)
    {
        var page = new TextPage(Terminal.Style);
        var subject = model.IsFaultTree
            ? $"probability of {Wording.NamedTop(model)?.Name ?? "the top event"}"
            : "unavailability";
        page.Heading($"{model.Name}: bounds on the {subject}");
        page.Table<string[]>(
            [
                ["Lower", Digits.Below(bounds.Lower)],
                ["Upper", Digits.Above(bounds.Upper)],
            ],
            new("", row => row[0], IsNumber: false),
            new("", row => row[1], IsNumber: false)
        );
        page.Note(
            model.IsBounded
                ? "The exact diagram does not fit. A larger --max-nodes can narrow the interval."
                : "The model fits, so the bounds differ only by their rounding. 'reliability analyze' gives more."
        );
        page.Note(TimeNote.Of(model));
        return page.Take();
    }
}
