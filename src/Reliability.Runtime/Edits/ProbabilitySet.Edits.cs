using Reliability.Edits;

namespace Reliability;

// What lets a large model be evaluated again by following only what has changed.
public partial class ProbabilitySet
{
    /// <summary>Every write to the slots must be noted here. Null for a small model, and for a part, whose owner has it.</summary>
    internal EditLog? Edits { get; }
}
