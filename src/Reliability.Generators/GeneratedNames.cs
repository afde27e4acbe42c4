using Reliability.Generators.Definitions;
using Reliability.Generators.Derivatives;

namespace Reliability.Generators;

/// <summary>The members that every model gets.</summary>
internal static class GeneratedNames
{
    private static readonly HashSet<string> Names =
    [
        "Probabilities", "Batch", "Availability", "Unavailability", "StateProbabilities", "ExpectedPerformance", "Gradient",
        "ReliabilityAt", "UnreliabilityAt", "AvailabilityAt", "UnavailabilityAt", .. DerivativeEmitter.MethodNames,
    ];

    public static bool Contains(string name, string typeName) => Names.Contains(name) || name == TypeShell.ModelMemberOf(typeName);
}
