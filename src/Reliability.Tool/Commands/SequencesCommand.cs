using System.CommandLine;
using Reliability.Modeling;
using Reliability.Reports.Results;
using Reliability.Tool.Output;

namespace Reliability.Tool.Commands;

/// <summary>Gives the probability and frequency of each sequence of a model's event trees.</summary>
internal sealed class SequencesCommand : ModelCommand
{
    private readonly DataOptions _data = new();
    private readonly Option<string> _format = Values.Format();

    public SequencesCommand(Terminal terminal)
        : base("sequences", "Computes the probability and frequency of each sequence of the event trees.", terminal) =>
        AddOptions(hasTop: false, [.. _data.All, _format]);

    public override IReadOnlyList<string> Examples =>
        ["sequences plant.xml --time 24", "sequences trees.xml systems.xml --data site.csv --format csv"];

    public override ExitCode Run(ParseResult call)
    {
        _data.Tables(call);
        // Files with no event tree get a warning about the option, which the user has not set. The error below says it better.
        var warnings = new List<ModelProblem>();
        var model = Compile(Read(call, ReadingOptions(call) with { EventTrees = true, OnWarning = warnings.Add }));
        Terminal.Report(
            warnings.FindAll(warning => !warning.Message.StartsWith("EventTrees is set", StringComparison.Ordinal))
        );
        if (model.Sequences.Count == 0)
        {
            throw new WrongCallException(
                $"{model.Name} has no sequences. For a fault tree, use 'reliability analyze'."
            );
        }

        model = _data.Apply(model, call, Terminal);
        var results = SequenceResults.Of(model, null);

        // The consequences stay out of the records, or a sum over those would count their sequences twice.
        var records = new Records("initiatingEvent", "sequence", "phase", "probability", "frequency");
        foreach (var (sequence, probability, frequency) in results.Sequences)
        {
            records.Add(sequence.InitiatingEvent, sequence.Name, sequence.Phase, probability, frequency);
        }

        Terminal.Print(records.As(call.GetValue(_format)) ?? ToText(model, results));
        return ExitCode.Success;
    }

    private string ToText(CompiledModel model, SequenceResults results)
    {
        var page = new TextPage(Terminal.Style);
        page.Heading($"Sequences of {model.Name}");
        SequenceText.Write(page, model, results);
        return page.Take();
    }
}
