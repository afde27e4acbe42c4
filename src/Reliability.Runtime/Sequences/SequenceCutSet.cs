namespace Reliability;

/// <summary>A minimal set of failures that leads from an initiating event to a sequence, with the successes dropped.</summary>
public sealed class SequenceCutSet
{
    internal SequenceCutSet(string initiatingEvent, MinimalSet events, double probability, double frequency)
    {
        InitiatingEvent = initiatingEvent;
        Events = events;
        Probability = probability;
        Frequency = frequency;
    }

    /// <summary>The name of the initiating event.</summary>
    public string InitiatingEvent { get; }

    /// <summary>The failures, and the conditions or phases in which they suffice.</summary>
    public MinimalSet Events { get; }

    /// <summary>The probability of the events, times the expressions that their path collects.</summary>
    public double Probability { get; }

    /// <summary>That times the initiating event's frequency; NaN if it has none.</summary>
    public double Frequency { get; }

    /// <summary>Such as <c>Leak {Pump, Valve}</c>.</summary>
    public override string ToString() => $"{InitiatingEvent} {Events}";
}
