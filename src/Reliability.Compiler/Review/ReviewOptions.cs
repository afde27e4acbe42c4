using Reliability.Compiler.Definitions;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Review;

/// <summary>What a model's author has said that bears on its review.</summary>
/// <param name="Noncoherent">Noncoherent components are meant.</param>
/// <param name="IsFromFiles">Findings of a kind are summed up when there are many, and unused blocks are not reported.</param>
/// <param name="Requirements">What the design has to meet.</param>
/// <param name="Declarations">The declarations that a code fix could remove.</param>
internal sealed record ReviewOptions(
    bool Noncoherent,
    bool IsFromFiles,
    EquatableArray<Requirement> Requirements,
    EquatableArray<DeclaredVariables> Declarations
)
{
    /// <summary>The subsystems that declare a mission time of their own.</summary>
    public EquatableArray<TimedSubsystem> TimedSubsystems { get; init; }
}

/// <summary>A subsystem, or an array of them, and the mission time that its model declares.</summary>
internal readonly record struct TimedSubsystem(DeclaredVariables Variables, double MissionTime);

/// <summary>The variables that one declaration stands for: one, or the elements of an array.</summary>
internal readonly record struct DeclaredVariables(string Name, int First, int Count);
