using Reliability.Reports.Results;

namespace Reliability;

/// <summary>What a report is about, and how much it shows.</summary>
public sealed record ReportOptions
{
    /// <summary>The heading. The default is the model's name.</summary>
    public string? Title { get; init; }

    /// <summary>The probabilities of a what-if. Time, sensitivity and uncertainty always follow the model's own data.</summary>
    public ProbabilitySet? Probabilities { get; init; }

    /// <summary>The level that counts as working.</summary>
    public SystemLevel Level { get; init; }

    /// <summary>
    /// Where the curves end. The default is the mission time, or else a time by which the reliability has made most of
    /// its fall.
    /// </summary>
    public double? Horizon { get; init; }

    /// <summary>The name of the model's unit of time, for labels. Nothing is converted. With "h", PFH gets its SIL band.</summary>
    public string? TimeUnit { get; init; }

    /// <summary>The most rows of a ranking in the page, and the most cut sets in any format. The default is 20.</summary>
    public int MaxRows { get; init; } = 20;

    /// <summary>The most nodes on one page of a structure, and of the decision diagram, from 2 to 500. The default is 40.</summary>
    public int MaxPictureNodes { get; init; } = 40;

    /// <summary>The trials of the uncertainty analysis. The default is 10,000, or as few as 1,000 for a very large model.</summary>
    public int? Trials { get; init; }

    /// <summary>The seed of the uncertainty analysis.</summary>
    public long Seed { get; init; }

    /// <summary>What to compute and write.</summary>
    internal ReportSections Sections { get; init; } = ReportSections.All;

    /// <summary>The most components in a cut set that is listed.</summary>
    internal int? MaxOrder { get; init; }

    /// <summary>The least probability of a cut set that is listed.</summary>
    internal double? MinProbability { get; init; }

    /// <summary>Is told of each section as work on it starts.</summary>
    internal Action<ReportSections>? OnSection { get; init; }

    /// <summary>The bands of PFH are for failures in an hour.</summary>
    internal bool IsInHours => TimeUnit?.Trim().ToUpperInvariant() is "H" or "HR" or "HRS" or "HOUR" or "HOURS";

    /// <summary>Says what is wrong with these options, or is null.</summary>
    internal string? Fault =>
        this switch
        {
            { Horizon: not (null or (> 0 and < double.PositiveInfinity)) } => "Horizon must be finite and above 0.",
            { MaxRows: < 1 } => "MaxRows must be at least 1.",
            { MaxPictureNodes: < 2 or > 500 } => "MaxPictureNodes must be from 2 to 500.",
            { Trials: < 2 or > 100_000_000 } => "Trials must be from 2 to 100,000,000.",
            _ => null,
        };
}
