namespace Reliability.Compiler.Problems;

/// <summary>A stretch of a source file or of a model's file. The default is no place at all.</summary>
/// <param name="Path">The file's path, as it was given.</param>
/// <param name="Start">The first character.</param>
/// <param name="End">The character after the last.</param>
internal readonly record struct Place(string Path, Position Start, Position End);

/// <summary>A character of a file. All three numbers count from 0.</summary>
internal readonly record struct Position(int Offset, int Line, int Column);
