namespace Reliability.Analysis;

/// <summary>The probabilities that a Boolean function rises, and that it falls, when an input takes one step up.</summary>
internal readonly record struct RiseAndFall(double Rise, double Fall)
{
    /// <summary>The same for the step in the other direction.</summary>
    public RiseAndFall Reversed => new(Fall, Rise);

    public RiseAndFall Plus(double weight, RiseAndFall other) =>
        new(Rise + (weight * other.Rise), Fall + (weight * other.Fall));

    /// <summary>The chain rule: how the whole changes, where this is its change by a module that changes as given.</summary>
    public RiseAndFall Through(RiseAndFall module)
    {
        // The whole rises if it follows a module that rises, or opposes one that falls.
        var rise = (Rise * module.Rise) + (Fall * module.Fall);
        var fall = (Rise * module.Fall) + (Fall * module.Rise);
        return new(rise, fall);
    }
}
