namespace Reliability;

// Frequencies and collected expressions are no variables, so a set holds only the time at which they are read.
public partial class ProbabilitySet
{
    /// <summary>What was last given to <see cref="SetTime"/>; null as long as the set is at the declared time.</summary>
    internal double? Time { get; private set; }

    /// <summary>A copy of the variables' probabilities, for a result that is worked out after the caller may have changed them.</summary>
    internal ProbabilitySet Snapshot()
    {
        RequireAllCauses();
        return new(Model, Slots.ToArray()) { _unset = _unset };
    }
}
