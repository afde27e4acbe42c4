namespace Reliability;

/// <summary>Makes a partial <see cref="bool"/> property true when the weighted sum of its members lies within bounds.</summary>
/// <remarks>Numbers compare exactly as the decimals that were written: 0.1 + 0.2 is 0.3, and three times 1.0 / 3 is 1.</remarks>
/// <param name="members">
/// Components, blocks and subsystems, best written with <c>nameof</c>. An array's name stands for all its elements.
/// </param>
[AttributeUsage(AttributeTargets.Property, Inherited = false)]
public sealed class ThresholdAttribute(params string[] members) : Attribute
{
    /// <summary>
    /// Components, blocks and subsystems, best written with <c>nameof</c>. An array's name stands for all its elements.
    /// </summary>
    public string[] Members { get; } = members;

    /// <summary>One weight for each member, arrays counted by element; 1 each if left out. Weights may be negative.</summary>
    public double[]? Weights { get; set; }

    /// <summary>The least sum, inclusive.</summary>
    public double Min { get; set; }

    /// <summary>The greatest sum, inclusive.</summary>
    public double Max { get; set; }
}
