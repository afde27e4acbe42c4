namespace Reliability.Compiler.Bounding;

/// <summary>A diagram that implies a literal, with the trends of the literal's exact function.</summary>
internal sealed record Implicant(BitDiagram Diagram, Trends Trends);
