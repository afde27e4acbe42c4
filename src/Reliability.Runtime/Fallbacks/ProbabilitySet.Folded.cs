namespace Reliability;

// A folded event keeps its slots, and they keep its declared value.
public partial class ProbabilitySet
{
    /// <summary>Whether this set's model, or the one whose set it is a part of, has folded events.</summary>
    private readonly bool _hasFolded;

    /// <summary>Throws if these probabilities would move a folded event. Its own value may be written, as JSON does.</summary>
    private void RefuseFolded(int variable, ReadOnlySpan<double> states)
    {
        if (Model.AsFolded(variable) is { } own && states[1 - own.State] != 0)
        {
            throw Model.Refusal(own);
        }

        if (_owner.Model.AsFolded(_firstVariable + variable) is { } outer && states[1 - outer.State] != 0)
        {
            throw _owner.Model.Refusal(outer);
        }
    }

    /// <summary>A subsystem may have folded an event that the whole has kept, and that has been set there.</summary>
    private void RequireFoldedValues()
    {
        foreach (var flag in Model.Structure.Folded.Span)
        {
            RefuseFolded(flag.Variable, SlotsOf(flag.Variable));
        }
    }
}
