namespace Reliability;

/// <summary>A repair, and the risk that would be left after it.</summary>
public readonly record struct RepairAdvice
{
    internal RepairAdvice(ComponentInfo component, double failureProbability)
    {
        Component = component;
        FailureProbability = failureProbability;
    }

    /// <summary>The component to make as good as new.</summary>
    public ComponentInfo Component { get; }

    /// <summary>
    /// What <see cref="LiveState.FailureProbability"/> would then be; 1 if the system needs further repairs to work.
    /// </summary>
    public double FailureProbability { get; }
}
