namespace Reliability.Reports.Results;

/// <summary>A measure of importance that the components can be ranked by.</summary>
internal sealed record Ranking(string Name, string Meaning, Func<ImportanceRow, double> ValueOf)
{
    /// <summary>In order of preference. Criticality is undefined if the system cannot fail; the last is always defined.</summary>
    private static readonly Ranking[] Rankings =
    [
        new("Criticality", "Chance that it is why the system is down", row =>
            row.Probabilistic?.Criticality ?? double.NaN
        ),
        new("Birnbaum", "Chance that it decides the outcome", row => row.Probabilistic?.Birnbaum ?? double.NaN),
        new("Structural", "Share of states in which it decides", row => row.Structural),
    ];

    /// <summary>Those that have a value in every row, the preferred first.</summary>
    public static Ranking[] DefinedFor(IReadOnlyList<ImportanceRow> rows) =>
        Array.FindAll(Rankings, ranking => rows.All(row => double.IsFinite(ranking.ValueOf(row))));

    /// <summary>Largest first. Values that differ only by rounding keep the order of declaration.</summary>
    public static IEnumerable<T> LargestFirst<T>(IEnumerable<T> rows, Func<T, double> measure)
    {
        // Nine decimals of the logarithm are about nine significant digits of the value, however small it is.
        return rows.OrderByDescending(row => Math.Round(Math.Log(measure(row)), 9));
    }
}
