namespace Reliability.Compiler.Networks;

/// <summary>What a sweep has to remember about the decisions so far, as a tuple of integers that starts empty.</summary>
internal interface IFrontier
{
    /// <summary>The widest frontier that a state can describe.</summary>
    int Widest { get; }

    /// <summary>Is told of each decision in turn, with the values that its input can take.</summary>
    void Begin(Decision decision, int[] values);

    /// <summary>Takes the current decision one way.</summary>
    /// <param name="state">The state before the decision.</param>
    /// <param name="value">The value of the decision's input.</param>
    /// <param name="next">Unless the gate is settled, the state after it. It is valid until the next call.</param>
    /// <returns>The gate's value if this settles it, as the last decision must; otherwise null.</returns>
    int? Next(ReadOnlySpan<int> state, int value, out ReadOnlySpan<int> next);
}
