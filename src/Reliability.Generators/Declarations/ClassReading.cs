using Reliability.Compiler.Definitions;
using Reliability.Compiler.Pipeline;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;

namespace Reliability.Generators.Declarations;

/// <summary>A model as it was read: its definition, where its parts are, and what is wrong with it.</summary>
/// <param name="Definition">Null if nothing can be generated for the class.</param>
/// <param name="Options">What the class's attributes ask for.</param>
/// <param name="Places">Where the parts are declared.</param>
/// <param name="Problems">Errors and warnings.</param>
internal sealed record ClassReading(
    DeclaredClass? Definition,
    ModelOptions Options,
    ModelPlaces Places,
    EquatableArray<Problem> Problems
)
{
    /// <summary>It was cut short for the sake of a model that holds it, so it depends on more than its own source.</summary>
    public bool IsAbandoned { get; init; }

    public HelperReach Reach { get; init; }
}

/// <summary>What a reading depends on because of the helpers that its blocks call.</summary>
/// <param name="Mentioned">The names in those helpers.</param>
/// <param name="Watched">Arrays that were taken for constant. A file that mentions one may change it.</param>
internal readonly record struct HelperReach(EquatableArray<string> Mentioned, EquatableArray<string> Watched);

/// <summary>What the attributes of a model's class ask for.</summary>
internal sealed record ModelOptions : ModelSettings
{
    public EquatableArray<DerivativeRequest> Derivatives { get; init; }
}
