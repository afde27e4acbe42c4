namespace Reliability.Reports.Results;

internal enum Quantity
{
    Number,
    Time,
    Rate,
}

/// <summary>One figure of the summary or of a safety function.</summary>
/// <param name="Key">Its name in the JSON.</param>
/// <param name="Label">Its name for people.</param>
/// <param name="Question">What it answers, in plain words.</param>
/// <param name="Result">Its exact value.</param>
internal sealed record Measure(string Key, string Label, string Question, Attempt<double> Result)
{
    public Quantity Quantity { get; init; }

    /// <summary>For a probability that is often near 1.</summary>
    public double? Complement { get; init; }

    /// <summary>For a figure with repair, the key of the same figure without.</summary>
    public string? Counterpart { get; init; }

    public bool IgnoresRepair { get; init; }

    /// <summary>Null unless these are all that is known.</summary>
    public GuaranteedBounds? Bounds { get; init; }

    /// <summary>As <see cref="Reliability.SilBand"/> gives it; null where no band applies.</summary>
    public int? SilBand { get; init; }

    public bool HasFigure => Result.Reason is null || Bounds is not null;

    public string? Band =>
        SilBand switch
        {
            null => null,
            0 => "no SIL band",
            { } band => $"SIL {Text.Count(band)} band",
        };
}
