namespace Reliability.Reports.Results;

// The measures of importance.
internal sealed partial class Analyst
{
    /// <summary>
    /// Exact Fussell-Vesely importance builds a diagram for each component, which past this size takes longer than all the rest.
    /// </summary>
    private const int MostFussellVeselyNodes = 2_000;

    private ResultRows<ImportanceRow> Importance()
    {
        var structural = model.StructuralImportance(_level);
        var (probabilistic, gap) = Try(() => model.Importance(_probabilities, _level));

        // Fussell-Vesely importance needs the same data, so it is not tried if they are missing.
        var (fussellVesely, fussellVeselyGap) = probabilistic is null ? default : FussellVesely();

        // All three have a row for each state of each component but its worst, in this order.
        var rows = new List<ImportanceRow>();
        foreach (var component in model.Components)
        {
            for (var state = 1; state < component.States; state++)
            {
                var row = rows.Count;
                rows.Add(new(component, state, structural[row], probabilistic?[row], fussellVesely?[row]));
            }
        }

        return new(rows, gap ?? fussellVeselyGap);
    }

    private Attempt<IReadOnlyList<double>> FussellVesely()
    {
        // For a noncoherent model the runtime refuses, and its reason is the better one to show.
        if (model.IsCoherent && model.NodeCount > MostFussellVeselyNodes)
        {
            var limit = Text.Count(MostFussellVeselyNodes, "node");
            return new(
                null,
                $"Fussell-Vesely importance is left out above {limit}, where it is slow. Model.FussellVesely() computes it."
            );
        }

        return Try<IReadOnlyList<double>>(() => model.FussellVesely(_probabilities, _level));
    }
}
