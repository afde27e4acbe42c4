namespace Reliability.Core.Primitives;

/// <summary>The sizes past which a model is refused.</summary>
internal static class Limits
{
    public const int Variables = 1_000_000;

    public const int ComponentStates = 1_024;

    /// <summary>States of all variables together.</summary>
    public const int Slots = 8_000_000;

    public const int SystemStates = 100_000;

    public const int Gates = 4_000_000;

    public const int SubsystemDepth = 64;

    /// <summary>The estimated memory for spelling out a model, and each model within it, while they are built.</summary>
    public const long SpelledOutBytes = 4_000_000_000;

    public const int DefaultMaxNodes = 4_000_000;

    public const int MaxNodes = 100_000_000;

    /// <summary>Nodes or node pairs that an analysis may derive from the compiled diagrams.</summary>
    public const int DerivedNodes = 30_000_000;
}
