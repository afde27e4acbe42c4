namespace Reliability.Diagrams.Core;

/// <summary>Checks the probabilities that a user gives for the states of the variables.</summary>
internal static class StateWeights
{
    private const double SumTolerance = 1e-9;

    /// <summary>A copy in which each row sums to 1, as an edge that skips a variable takes for granted.</summary>
    public static double[][] Checked(IReadOnlyList<IReadOnlyList<double>> probabilities, IReadOnlyList<int> domains)
    {
        if (Guard.NotNull(probabilities, nameof(probabilities)).Count != domains.Count)
        {
            throw Mistake(
                $"There are {domains.Count} variables, but probabilities were given for {probabilities.Count}."
            );
        }

        var rows = new double[domains.Count][];
        for (var variable = 0; variable < rows.Length; variable++)
        {
            double[] row = [.. probabilities[variable] ?? []];
            if (row.Length != domains[variable])
            {
                throw Mistake(
                    $"Variable {variable} has {domains[variable]} states, but {row.Length} probabilities were given."
                );
            }

            var sum = 0.0;
            foreach (var probability in row)
            {
                if (probability is not (>= 0 and <= 1))
                {
                    throw Mistake($"A probability of variable {variable} is {probability}, but must be from 0 to 1.");
                }

                sum += probability;
            }

            if (Math.Abs(sum - 1) > SumTolerance)
            {
                throw Mistake($"The probabilities of variable {variable} sum to {sum:G12}, but must sum to 1.");
            }

            for (var state = 0; state < row.Length; state++)
            {
                row[state] /= sum;
            }

            rows[variable] = row;
        }

        return rows;

        ArgumentException Mistake(FormattableString message) =>
            new(FormattableString.Invariant(message), nameof(probabilities));
    }
}
