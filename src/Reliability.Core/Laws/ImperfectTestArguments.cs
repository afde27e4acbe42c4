namespace Reliability.Core.Laws;

/// <summary>The arguments of the general periodic test of the Open-PSA format, by name.</summary>
internal readonly ref struct ImperfectTestArguments(ReadOnlySpan<double> inputs)
{
    private readonly ReadOnlySpan<double> _inputs = inputs;

    /// <summary>The failure rate between tests.</summary>
    public double Rate => _inputs[ImperfectTestInput.Rate];

    /// <summary>The failure rate during a test.</summary>
    public double RateUnderTest => _inputs[ImperfectTestInput.RateUnderTest];

    /// <summary>The rate of the repair that starts once a failure is found.</summary>
    public double RepairRate => _inputs[ImperfectTestInput.RepairRate];

    /// <summary>From the start of one test to the start of the next.</summary>
    public double Interval => _inputs[ImperfectTestInput.Interval];

    /// <summary>When the first test starts.</summary>
    public double FirstTest => _inputs[ImperfectTestInput.FirstTest];

    /// <summary>The probability that a test causes a failure.</summary>
    public double Harm => _inputs[ImperfectTestInput.Harm];

    /// <summary>How long a test lasts.</summary>
    public double Duration => _inputs[ImperfectTestInput.Duration];

    /// <summary>Whether the component stays in service during a test.</summary>
    public bool IsAvailableUnderTest => _inputs[ImperfectTestInput.AvailableUnderTest] != 0;

    /// <summary>The probability that a test finds a failure.</summary>
    public double Detection => _inputs[ImperfectTestInput.Detection];

    /// <summary>The probability that a repair leaves the component failed.</summary>
    public double BadRepair => _inputs[ImperfectTestInput.BadRepair];

    public double Time => _inputs[ImperfectTestInput.Time];
}
