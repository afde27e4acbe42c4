namespace Reliability;

/// <summary>
/// Marks a property that is an event tree. It is named after the initiating event, and the members of its enum are the
/// sequences, which have no order. It stands in place of <see cref="StructureAttribute"/> or beside it, and a model
/// may have several.
/// </summary>
[AttributeUsage(AttributeTargets.Property, Inherited = false)]
public sealed class OutcomeAttribute : Attribute
{
    /// <summary>
    /// How often the initiating event occurs, in the unit that the sequences' frequencies are to have, such as a year.
    /// Left out, they are NaN.
    /// </summary>
    public double Frequency { get; set; }
}
