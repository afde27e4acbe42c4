namespace Reliability.Modeling;

/// <summary>How a data table is read.</summary>
public sealed record DataTableOptions
{
    /// <summary>
    /// '.' or ','. Without it, a number such as 1,000 or 1.000 is read as the table's other numbers suggest, with a
    /// warning, and is an error if they do not tell.
    /// </summary>
    public char? DecimalSeparator { get; init; }

    /// <summary>
    /// Takes each warning before any number is changed, and may throw to refuse the table. Without this, warnings are
    /// written to standard error.
    /// </summary>
    public Action<ModelProblem>? OnWarning { get; init; }
}
