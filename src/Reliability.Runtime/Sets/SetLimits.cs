namespace Reliability.Sets;

/// <summary>Which sets a listing by probability may leave out.</summary>
/// <param name="MostOrder">The most components in a set.</param>
/// <param name="MostCost">The negated logarithm of the least probability.</param>
internal readonly record struct SetLimits(int MostOrder, double MostCost)
{
    public static SetLimits None => new(int.MaxValue, double.PositiveInfinity);
}
