namespace Reliability.Reports.Results;

/// <summary>The ends of a model's event trees. Its consequences are unions of its sequences, so the two lists do not add up.</summary>
internal sealed record SequenceResults(IReadOnlyList<SequenceRow> Sequences, IReadOnlyList<SequenceRow> Consequences)
{
    public static SequenceResults Of(CompiledModel model, ProbabilitySet? p) =>
        new(Rows(model.Sequences, p), Rows(model.Consequences, p));

    /// <summary>How to read the rows.</summary>
    public string Explanation =>
        Sequences.Any(row => row.Sequence.Phase is not null)
            ? "A probability is given the initiating event, and the phase if there is one. The total weighs the phases by their time."
            : "A probability is given the initiating event.";

    /// <summary>Each sequence given each phase, and then its total.</summary>
    private static List<SequenceRow> Rows(IEnumerable<SequenceInfo> sequences, ProbabilitySet? p)
    {
        var rows = new List<SequenceRow>();
        foreach (var sequence in sequences.SelectMany(total => total.Phases.Append(total)))
        {
            var probability = sequence.Probability(p);
            var frequency = sequence.Frequency(p);
            rows.Add(
                new(
                    sequence,
                    double.IsNaN(probability) ? null : probability,
                    double.IsNaN(frequency) ? null : frequency
                )
            );
        }

        return rows;
    }
}

/// <summary>A figure is null if it needs the frequency of an initiating event that has none.</summary>
internal sealed record SequenceRow(SequenceInfo Sequence, double? Probability, double? Frequency)
{
    /// <summary>Null in a model without phases.</summary>
    public string? PhaseName => Sequence.Phases.Count > 0 ? "total" : Sequence.Phase;
}
