namespace Reliability.Compiler.Problems;

/// <summary>A string argument and where it was written.</summary>
internal readonly record struct PlacedText(string Text, Place Place)
{
    public bool IsLiteral { get; init; }
}
