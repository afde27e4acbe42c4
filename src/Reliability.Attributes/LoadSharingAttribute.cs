namespace Reliability;

/// <summary>Declares components whose failure rates change while others among them are failed.</summary>
/// <param name="members">Components or basic events. An array's name stands for all its elements.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class LoadSharingAttribute(params string[] members) : Attribute
{
    /// <summary>The components that share the load.</summary>
    public string[] Members { get; } = members;

    /// <summary>
    /// What the survivors' declared rates are multiplied by: the first factor after one failure, the second after two.
    /// The last holds for any further failures.
    /// </summary>
    public double[]? Factors { get; set; }
}
