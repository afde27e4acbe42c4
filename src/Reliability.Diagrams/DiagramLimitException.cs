namespace Reliability.Diagrams;

/// <summary>An operation needed more nodes than it was allowed. Diagrams that were built before it stay valid.</summary>
public sealed class DiagramLimitException : InvalidOperationException
{
    internal DiagramLimitException(string message)
        : base(message) { }
}
