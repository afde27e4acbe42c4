namespace Reliability.Production.Tests.Evaluation;

/// <summary>Fails when two neighbours have failed. It is small enough to be written out as code, its laws too.</summary>
[ReliabilityModel(MissionTime = 100)]
public partial class SmallRing
{
    [Component(FailureRate = 1e-3, Count = 5)]
    public partial bool[] Units { get; }

    [Structure]
    public bool Works => Enumerable.Range(0, 5).All(unit => Units[unit] || Units[(unit + 1) % 5]);
}

/// <summary>Too large to be written out, so tables evaluate it.</summary>
[ReliabilityModel(MissionTime = 100)]
public partial class LargeRing
{
    [Component(FailureRate = 1e-3, Count = 400)]
    public partial bool[] Units { get; }

    [Structure]
    public bool Works => Enumerable.Range(0, 400).All(unit => Units[unit] || Units[(unit + 1) % 400]);
}

/// <summary>Fails when 21 of its units have. A vote has a kernel of its own.</summary>
[ReliabilityModel(MissionTime = 100)]
public partial class WideVote
{
    [Component(FailureRate = 1e-3, Count = 90)]
    public partial bool[] Units { get; }

    [Structure, KOutOfN(70, nameof(Units))]
    public partial bool Works { get; }
}
