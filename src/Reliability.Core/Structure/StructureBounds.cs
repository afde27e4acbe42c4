namespace Reliability.Core.Structure;

/// <summary>Two Boolean structures that enclose "the system is at least at a value", for each value in a range.</summary>
/// <param name="From">The least such value.</param>
/// <param name="To">The greatest.</param>
/// <param name="Pessimistic">It fails whenever the system does.</param>
/// <param name="Optimistic">It fails only when the system does.</param>
internal sealed record BoundedLevel(int From, int To, CompiledStructure Pessimistic, CompiledStructure Optimistic);

/// <summary>The Boolean structures whose unavailabilities enclose one of the system.</summary>
internal readonly record struct Enclosing(CompiledStructure Optimistic, CompiledStructure Pessimistic);

/// <summary>What stands in for the diagrams of a structure that is past its budget.</summary>
internal sealed class StructureBounds
{
    /// <param name="variableStates">How many states each variable has.</param>
    /// <param name="least">The system's value is never below this.</param>
    /// <param name="most">Nor above this.</param>
    /// <param name="levels">Ascending, and between the two. Not every value need have one.</param>
    /// <param name="variables">Those on which the system may depend, ascending.</param>
    public StructureBounds(int[] variableStates, int least, int most, BoundedLevel[] levels, int[] variables)
    {
        Values = least == most ? [least] : [least, most];
        Levels = levels;
        Variables = variables;
        NeverFails = new(variableStates, [new Module(2, [], [], [], [], [1])], [0, 1]);
        AlwaysFails = new(variableStates, [new Module(2, [], [], [], [], [0])], [0, 1]);
        InWorstState = EncloseWorstState();
    }

    /// <summary>The ends of the range of the system's values. Which of them occur is not known.</summary>
    public int[] Values { get; }

    public BoundedLevel[] Levels { get; }

    public int[] Variables { get; }

    public CompiledStructure NeverFails { get; }

    public CompiledStructure AlwaysFails { get; }

    /// <summary>For the probability that the system is in the worst state that it can be in, unless it has no other.</summary>
    public Enclosing InWorstState { get; }

    public int Least => Values[0];

    public int Most => Values[Values.Length - 1];

    public static InvalidOperationException NotExact() =>
        new("The model is past its budget and has only bounds, which give no exact figure. Use UnavailabilityBounds.");

    /// <summary>For the probability that the system's value is below this one.</summary>
    public Enclosing Below(long value) => new(OptimisticBelow(value), PessimisticBelow(value));

    private Enclosing EncloseWorstState()
    {
        // The worst value lies between one that is always reached and one that is seen to be.
        var alwaysReached = Levels.Where(level => IsAlways(level.Pessimistic, 1)).Select(level => level.To);
        var seen = Levels.Where(level => !IsAlways(level.Optimistic, 1)).Select(level => level.From - 1);
        var atLeast = alwaysReached.DefaultIfEmpty(Least).Max();
        var atMost = seen.DefaultIfEmpty(Most).Min();
        var hasOtherState = Array.Exists(Levels, level => level.To > atMost && !IsAlways(level.Pessimistic, 0));
        return new(hasOtherState ? OptimisticBelow(atLeast + 1L) : NeverFails, PessimisticBelow(atMost + 1L));
    }

    private static bool IsAlways(CompiledStructure side, int state) =>
        side.NodeCount == 0 && side.Root.Roots[0] == state;

    /// <summary>A system that is below a lower level is below this value too. A bound that says nothing is passed over.</summary>
    private CompiledStructure OptimisticBelow(long value)
    {
        var side = NeverFails;
        foreach (var level in Levels)
        {
            side = level.From <= value && !IsAlways(level.Optimistic, 1) ? level.Optimistic : side;
        }

        return value > Most ? AlwaysFails : side;
    }

    /// <summary>A system that reaches a higher level reaches this value too.</summary>
    private CompiledStructure PessimisticBelow(long value)
    {
        if (value <= Least)
        {
            return NeverFails;
        }

        foreach (var level in Levels)
        {
            if (level.To >= value && !IsAlways(level.Pessimistic, 0))
            {
                return level.Pessimistic;
            }
        }

        return AlwaysFails;
    }
}
