namespace Reliability;

public sealed partial class CompiledModel
{
    /// <summary>
    /// The system's probability as a formula, in the components' probabilities or in time. In time, a component whose law
    /// has no formula, such as a lifetime method, stays a free symbol.
    /// </summary>
    /// <param name="kind">What it computes.</param>
    /// <param name="level">The level that counts as working.</param>
    public Formula Formula(FormulaKind kind = FormulaKind.Availability, SystemLevel level = default)
    {
        RequireExact();
        if (!Enum.IsDefined(kind))
        {
            throw new ArgumentOutOfRangeException(nameof(kind), kind, "There is no such kind.");
        }

        RequireIndependent("A formula", "Evaluate it with AvailabilityAt or ReliabilityAt.");
        return new(this, kind, LevelIndex(level));
    }
}
