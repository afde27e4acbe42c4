namespace Reliability.Reports.Results;

/// <summary>How one result changes with the model's numbers.</summary>
/// <param name="Measure">The result, by its name in the JSON.</param>
/// <param name="Subject">The result in words.</param>
/// <param name="Rows">The greatest elasticity first.</param>
/// <param name="Gap">Which numbers were not varied, if any.</param>
internal sealed record Sensitivities(
    string Measure,
    string Subject,
    IReadOnlyList<DerivativeEstimate> Rows,
    string? Gap
)
{
    /// <summary>Four digits are shown, so a greater error has to be.</summary>
    private const double UnseenError = 1e-3;

    private const int MostFellows = 3;

    public string Explanation =>
        $"The elasticity is the percent by which the {Subject} changes if the number rises by one percent. "
        + "The derivative is its change for one unit of the number.";

    public static (string Key, double? Value)[] MeasuresOf(DerivativeEstimate row) =>
        [("value", row.Value), ("derivative", row.Derivative), ("error", row.Error), ("elasticity", row.Elasticity)];

    /// <summary>The numbers that have to move with this one; null if it moves alone.</summary>
    public static string? Fellows(DerivativeEstimate row) =>
        row.Names.Count > 1 ? $"with {Text.List([.. row.Names.Skip(1)], MostFellows)}" : null;

    /// <summary>The derivative or a multiple of it. Where a test makes the result bend or jump, each side has its own.</summary>
    public static string Slope(DerivativeEstimate row, double slope)
    {
        if (double.IsNaN(row.Derivative))
        {
            return "jumps";
        }

        var isUnsure = row.Derivative != 0 && Math.Abs(row.Error / row.Derivative) > UnseenError;
        if (!isUnsure)
        {
            return Text.Number(slope);
        }

        // The error spans both sides of a bend, so there it is about half their distance.
        string Scaled(double derivative) => Text.Number(derivative * slope / row.Derivative);
        var bends = Math.Abs(row.FromAbove - row.FromBelow) > 1.9 * row.Error;
        return bends
            ? $"{Scaled(row.FromBelow)} below, {Scaled(row.FromAbove)} above"
            : $"{Text.Number(slope)} ± {Text.Number(Math.Abs(row.Error * slope / row.Derivative))}";
    }
}
