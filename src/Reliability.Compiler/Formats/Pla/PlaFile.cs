using Reliability.Compiler.Problems;

namespace Reliability.Compiler.Formats.Pla;

/// <summary>
/// A product term: a character for each input, <c>0</c>, <c>1</c> or <c>-</c>, then one for each output, <c>1</c> where
/// it is connected.
/// </summary>
internal readonly record struct PlaRow(string Cells, Place Place);

/// <summary>The inputs or the outputs of a circuit. The names are empty if the file gives none.</summary>
internal sealed record PlaPins(int Count, string[] Names, Place Place);

internal sealed record PlaFile(PlaPins Inputs, PlaPins Outputs, List<PlaRow> Rows);
