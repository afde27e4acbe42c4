using Reliability.Core.Primitives;

namespace Reliability.Core.Description;

/// <summary>What only the compiler knows of a model and a reviewer needs. No result depends on it.</summary>
/// <remarks>It holds no path and no place in C#, so it is the same on every machine and after a class has moved.</remarks>
/// <param name="Release">The version that compiled the model.</param>
internal sealed record Provenance(string Release)
{
    /// <summary>The name of each variable's file, and then those of all the model's. Empty for a model that is declared in code.</summary>
    public EquatableArray<string> Files { get; init; }

    /// <summary>The availabilities that options give to whatever a circuit's or a graph's file leaves open.</summary>
    public EquatableArray<double> DefaultAvailabilities { get; init; }

    /// <summary>The model is meant to be noncoherent.</summary>
    public bool IsNoncoherent { get; init; }

    public EquatableArray<StoredRequirement> Requirements { get; init; }

    /// <summary>What was reported as the model was read and compiled. The checks of its diagrams are made again on demand.</summary>
    public EquatableArray<StoredFinding> Findings { get; init; }

    /// <summary>The standby blocks and priority gates that dependent groups hold.</summary>
    public EquatableArray<NamedElement> Gates { get; init; }
}

/// <summary>The numbers are part of the table format.</summary>
internal enum RequiredMeasure
{
    Availability,
    PfdAverage,
    Pfh,
    ToleratedFailures,

    /// <summary>Common-cause events are not among the failures to tolerate.</summary>
    ToleratedIndependentFailures,
}

/// <summary>One limit of a requirement. The level is a value of the structure, or null for the lowest working state.</summary>
internal readonly record struct StoredRequirement(RequiredMeasure Measure, double Limit, int? Level);

/// <param name="Id">Such as REL112.</param>
/// <param name="IsWarning">Otherwise it is for information.</param>
/// <param name="Message">As the build gave it.</param>
internal readonly record struct StoredFinding(string Id, bool IsWarning, string Message);

/// <summary>A block, and the element of a dependent group that it has become.</summary>
internal readonly record struct NamedElement(string Name, int Group, int Element);
