using Reliability.Compiler.Problems;

namespace Reliability.Compiler.Definitions;

/// <summary>One Require attribute. The level is a value of the structure.</summary>
internal sealed record Requirement(double? Availability, int? ToleratedFailures, int? Level, Place Place)
{
    /// <summary>The greatest mean unavailability over the mission.</summary>
    public double? PfdAverage { get; init; }

    /// <summary>The greatest mean frequency of failure over the mission.</summary>
    public double? Pfh { get; init; }

    /// <summary>Common-cause events are not among the failures to tolerate.</summary>
    public bool IndependentOnly { get; init; }
}
