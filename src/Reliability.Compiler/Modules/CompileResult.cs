using Reliability.Core.Primitives;
using Reliability.Core.Structure;

namespace Reliability.Compiler.Modules;

internal enum CompileFailure
{
    None,

    /// <summary>More nodes were alive than MaxNodes allows, or the steps that it allows ran out.</summary>
    OverBudget,

    /// <summary>The structure has more than <see cref="Limits.SystemStates"/> distinct values.</summary>
    TooManyStates,
}

/// <summary>The diagrams, or why there are none.</summary>
/// <param name="Structure">Null after a failure.</param>
/// <param name="Failure">What went wrong.</param>
/// <param name="FailedGate">After a failure, the index in the definition of the gate that was being built.</param>
internal sealed record CompileResult(
    CompiledStructure? Structure,
    CompileFailure Failure = CompileFailure.None,
    int FailedGate = -1
)
{
    /// <summary>After a failure, how many modules had been built.</summary>
    public int ModulesBuilt { get; init; }
}
