using Microsoft.CodeAnalysis;
using Reliability.Generators.Definitions;
using Reliability.Generators.Reading;

namespace Reliability.Generators.Derivatives;

internal static class DerivativeReader
{
    /// <summary>Reads the properties that have a Derivative attribute, which the rest of the reader passes over.</summary>
    public static EquatableArray<DerivativeRequest> Read(IReadOnlyList<IPropertySymbol> properties, ProblemList problems) => [];

    /// <summary>Checks the requests against the finished model, which has no body if it has a mistake.</summary>
    public static EquatableArray<DerivativeDefinition> Resolve(
        EquatableArray<DerivativeRequest> requests, ModelDefinition model, ProblemList problems, CancellationToken cancellation) => [];
}
