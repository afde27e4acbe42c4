using Reliability.Reports;
using Reliability.Reports.Results;

namespace Reliability.Tool.Output;

/// <summary>The sequences of event trees as text.</summary>
internal static class SequenceText
{
    public static void Write(TextPage page, CompiledModel model, SequenceResults results)
    {
        Table(page, "Sequence", results.Sequences);
        page.Note(results.Explanation);
        page.Note(TimeNote.Of(model));
        if (results.Consequences.Count > 0)
        {
            page.Heading("Consequences");
            Table(page, "Consequence", results.Consequences);
        }
    }

    private static void Table(TextPage page, string heading, IReadOnlyList<SequenceRow> rows) =>
        page.Table(
            rows,
            new("Initiating event", row => row.Sequence.InitiatingEvent, IsNumber: false),
            new(heading, row => row.Sequence.Name, IsNumber: false),
            new("Phase", row => row.PhaseName, IsNumber: false),
            new("Probability", row => Figure(row.Probability)),
            new("Frequency", row => Figure(row.Frequency)),
            new("Label", row => row.Sequence.Label, IsNumber: false)
        );

    private static string? Figure(double? value) => value is { } number ? Digits.Nearest(number) : null;
}
