using Reliability.Compiler.Problems;

namespace Reliability.Compiler.Authoring;

/// <summary>A number as its author gave it, not yet checked.</summary>
internal readonly record struct DeclaredNumber(double Value, Place Place);

/// <summary>The ways to give a rate. Messages and <see cref="UncertaintyDeclaration.Of"/> use these names.</summary>
internal enum RateKind
{
    Mttf,
    FailureRate,
    Mttr,
    RepairRate,
}

/// <summary>A constant rate, or the mean time that is its reciprocal.</summary>
internal readonly record struct DeclaredRate(RateKind Kind, DeclaredNumber Number)
{
    public string Name => Kind.ToString();
}
