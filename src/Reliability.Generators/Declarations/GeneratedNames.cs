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

    /// <summary>The class of parameters takes the first of these names that is free, since the user's code came before it.</summary>
    public static IEnumerable<string> ForParameters()
    {
        yield return "Parameters";
        for (var name = "ModelParameters"; ; name += "_")
        {
            yield return name;
        }
    }

    public static bool Contains(string name, string typeName) =>
        Names.Contains(name) || name == TypeShell.ModelMemberOf(typeName);
}
