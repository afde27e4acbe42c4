namespace Reliability;

/// <summary>How the uncertain numbers are drawn.</summary>
public enum Sampling
{
    /// <summary>Independently in each trial.</summary>
    MonteCarlo,

    /// <summary>Each distribution is cut into as many equally likely parts as there are trials, and each part is drawn once.</summary>
    LatinHypercube,
}

/// <summary>What <see cref="CompiledModel.Uncertainty"/> samples, and how.</summary>
public sealed record UncertaintyOptions
{
    /// <summary>The number of trials, from 2 to 100,000,000. The default is 10,000.</summary>
    public int Trials { get; init; } = 10_000;

    /// <summary>The same seed gives the same trials, on any number of threads.</summary>
    public long Seed { get; init; }

    /// <summary>The default is Monte Carlo.</summary>
    public Sampling Sampling { get; init; }

    /// <summary>The level that counts as working.</summary>
    public SystemLevel Level { get; init; }

    /// <summary>The time at which the system is looked at. The default is the mission time, or else the long run.</summary>
    public double? Time { get; init; }

    /// <summary>Samples the unreliability instead of the unavailability. It needs a time or a mission time.</summary>
    public bool IgnoreRepair { get; init; }

    /// <summary>The most threads to use. The default is all cores.</summary>
    public int? MaxThreads { get; init; }
}
