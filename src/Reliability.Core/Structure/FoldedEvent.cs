namespace Reliability.Core.Structure;

/// <summary>A basic event of probability 0 or 1 that was taken as a constant, so that the diagrams would fit.</summary>
/// <param name="Variable">Its number.</param>
/// <param name="State">0 if it has occurred, and 1 if it has not.</param>
internal readonly record struct FoldedEvent(int Variable, int State)
{
    public bool HasOccurred => State == 0;
}
