namespace Reliability;

/// <summary>Fails the build when the design misses a requirement.</summary>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class RequireAttribute : Attribute
{
    /// <summary>
    /// The least availability, from the declared data. With tested components it must hold both at the mission time and in
    /// the mean over the mission.
    /// </summary>
    public double Availability { get; set; }

    /// <summary>The system must survive every set of this many failed components.</summary>
    public int ToleratedFailures { get; set; }

    /// <summary>Leaves common-cause events out of <see cref="ToleratedFailures"/>. Otherwise each counts as one failure.</summary>
    public bool IndependentOnly { get; set; }

    /// <summary>
    /// For a multi-state model, the level that counts as working: a value of the structure's type. The default is the
    /// lowest working state.
    /// </summary>
    public object? Level { get; set; }

    /// <summary>The greatest mean unavailability over the mission time: the average probability of failure on demand.</summary>
    public double PfdAverage { get; set; }

    /// <summary>The greatest mean frequency of failure over the mission time. Every failure counts, detected or not.</summary>
    public double Pfh { get; set; }
}
