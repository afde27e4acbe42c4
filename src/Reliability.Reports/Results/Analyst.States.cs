namespace Reliability.Reports.Results;

// The probabilities of the system's states, and of its blocks.
internal sealed partial class Analyst
{
    private ResultRows<StateRow> States()
    {
        var count = model.States.Count;
        var frequencies = model.StateFrequencies();
        var (probabilities, gap) = Try(() =>
        {
            var results = new double[count];
            model.StateProbabilities(_probabilities, results);
            return results;
        });

        var below = probabilities is null ? null : SumsBelow(probabilities);
        var atLeast = probabilities is null ? null : SumsAtLeast(probabilities);
        StateRow Row(int value, int state) =>
            new(
                value,
                model.StateName(value),
                frequencies[state],
                probabilities?[state],
                atLeast?[state],
                below?[state]
            );
        return new([.. model.States.Select(Row)], gap);
    }

    /// <summary>Each tail is a sum of its own, never one minus the other, so that a small one keeps its digits.</summary>
    private static double[] SumsBelow(double[] probabilities)
    {
        var sums = new double[probabilities.Length + 1];
        for (var state = 0; state < probabilities.Length; state++)
        {
            sums[state + 1] = sums[state] + probabilities[state];
        }

        return sums;
    }

    private static double[] SumsAtLeast(double[] probabilities)
    {
        var sums = new double[probabilities.Length + 1];
        for (var state = probabilities.Length - 1; state >= 0; state--)
        {
            // Rounding can take the sum just past 1.
            sums[state] = Math.Min(1, sums[state + 1] + probabilities[state]);
        }

        return sums;
    }

    /// <summary>A row for each value of a block, but for one that is true or false only a row for true.</summary>
    private IReadOnlyList<BlockRow> Blocks()
    {
        var rows = new List<BlockRow>();
        foreach (var block in model.BlockProbabilities(_probabilities))
        {
            if (block.ByValue.Keys.All(value => value is 0 or 1))
            {
                rows.Add(new(block.Block, Value: null, block.True, block.False));
                continue;
            }

            foreach (var (value, probability) in block.ByValue)
            {
                var others = block.ByValue.Where(other => other.Key != value).Sum(other => other.Value);
                rows.Add(new(block.Block, value, probability, others));
            }
        }

        return rows;
    }
}
