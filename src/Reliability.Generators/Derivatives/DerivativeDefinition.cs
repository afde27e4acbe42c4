using Reliability.Generators.Definitions;

namespace Reliability.Generators.Derivatives;

/// <summary>A derivative attribute as it was written.</summary>
internal sealed record DerivativeRequest(Place Place);

/// <summary>A derivative to compile, with its names resolved and no places.</summary>
internal sealed record DerivativeDefinition(string Name);
