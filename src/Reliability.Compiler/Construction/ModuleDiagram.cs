using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Construction;

/// <summary>A module's diagram.</summary>
/// <param name="Diagram">
/// One root whose terminals are the values, or a Boolean root for "at least" each value but the first.
/// </param>
/// <param name="Order">The leaf at each level.</param>
/// <param name="Values">The values that the module can take, ascending.</param>
internal sealed record ModuleDiagram(FlatDiagram Diagram, int[] Order, int[] Values);
