namespace Reliability.Generators.Declarations;

/// <summary>The members that every model gets.</summary>
internal static class GeneratedNames
{
    public const string DerivativeAt = "DerivativeAt";
    public const string CriticalComponents = "CriticalComponents";

    private static readonly HashSet<string> Names =
    [
        "Probabilities",
        "Batch",
        "Availability",
        "Unavailability",
        "StateProbabilities",
        "ExpectedPerformance",
        "Gradient",
        "ReliabilityAt",
        "UnreliabilityAt",
        "AvailabilityAt",
        "UnavailabilityAt",
        DerivativeAt,
        CriticalComponents,
    ];

    public static bool Contains(string name, string typeName) =>
        Names.Contains(name) || name == TypeShell.ModelMemberOf(typeName);
}
