using Reliability.Compiler.Definitions;
using Reliability.Compiler.Pipeline;
using Reliability.Compiler.Problems;
using Reliability.Compiler.Review;
using Reliability.Core.Primitives;

namespace Reliability.Modeling;

/// <summary>A model as files or a builder declare it.</summary>
/// <param name="System">Null if it has an error.</param>
/// <param name="Places">Where its parts are declared.</param>
/// <param name="Settings">What is asked of it as a whole.</param>
/// <param name="Problems">What was found as it was read.</param>
internal sealed record DeclaredModel(
    SystemDefinition? System,
    ModelPlaces Places,
    ModelSettings Settings,
    EquatableArray<Problem> Problems
)
{
    /// <summary>The methods that the laws call, in the order of the variables.</summary>
    public Func<double, double>[] Lifetimes { get; init; } = [];

    public EquatableArray<TimedSubsystem> TimedSubsystems { get; init; }
}
