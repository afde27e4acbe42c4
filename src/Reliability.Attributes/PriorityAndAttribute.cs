namespace Reliability;

/// <summary>
/// Makes a partial <c>bool</c> true once its events have all occurred, in this order. Events that one cause brings about
/// at the same instant count as in order.
/// </summary>
/// <param name="members">Basic events, and blocks that are true when failed. An array's name stands for all its elements.</param>
[AttributeUsage(AttributeTargets.Property, Inherited = false)]
public sealed class PriorityAndAttribute(params string[] members) : Attribute
{
    /// <summary>The events, the earliest first.</summary>
    public string[] Members { get; } = members;
}
