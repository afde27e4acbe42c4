namespace Reliability.Compiler.Networks;

/// <summary>Has a sweep keep only its likeliest states, so that it gives a bound on the network's term.</summary>
/// <param name="IsUpper">Whether the states that are given up take the term's greatest value, and not its least.</param>
/// <param name="MostStates">For the whole sweep. One for each step is kept in any case.</param>
/// <param name="Probability">
/// The chance that the term's input at a position has a value. It steers which states are kept, and the bound holds
/// whatever it is.
/// </param>
internal sealed record SweepCap(bool IsUpper, int MostStates, Func<int, int, double> Probability);
