namespace Reliability.Core.Chains;

/// <summary>Where a chain ends up and how long it takes, found by passing its probability from class to class.</summary>
internal static class ChainOutcome
{
    /// <summary>The probability of each state in the long run.</summary>
    public static double[] LongRun(LabelledChain chain, string subject)
    {
        var (amounts, isLasting) = Follow(chain, subject);
        for (var state = 0; state < amounts.Length; state++)
        {
            if (!isLasting[state])
            {
                amounts[state] = 0;
            }
        }

        Rows.Normalise(amounts);
        return amounts;
    }

    public static double MeanTimeTo(LabelledChain chain, ReadOnlySpan<bool> isGoal, string subject)
    {
        var (amounts, isLasting) = Follow(StoppedAt(chain, isGoal), subject);
        var mean = 0.0;
        for (var state = 0; state < amounts.Length; state++)
        {
            if (!isLasting[state])
            {
                mean += amounts[state];
            }
            else if (!isGoal[chain.Labels[state]])
            {
                return double.PositiveInfinity;
            }
        }

        return double.IsInfinity(mean) ? throw OutOfRange(subject) : mean;
    }

    /// <summary>The same chain, except that it never leaves a state with one of the marked labels.</summary>
    public static LabelledChain StoppedAt(LabelledChain chain, ReadOnlySpan<bool> isGoal)
    {
        var rowStarts = new int[chain.StateCount + 1];
        var targets = new List<int>();
        var rates = new List<double>();
        for (var state = 0; state < chain.StateCount; state++)
        {
            if (!isGoal[chain.Labels[state]])
            {
                for (var i = chain.RowStarts[state]; i < chain.RowStarts[state + 1]; i++)
                {
                    targets.Add(chain.Targets[i]);
                    rates.Add(chain.Rates[i]);
                }
            }

            rowStarts[state + 1] = targets.Count;
        }

        return new(rowStarts, [.. targets], [.. rates], chain.Initial, chain.Labels, chain.LabelCount);
    }

    /// <summary>
    /// A state lasts if it can be reached and its class is never left. Its amount is then its probability in the long
    /// run; that of any other is the mean time spent in it.
    /// </summary>
    private static (double[] Amounts, bool[] IsLasting) Follow(LabelledChain chain, string subject)
    {
        var classes = new ChainClasses(chain, chain.Initial);
        var arriving = (double[])chain.Initial.Clone();
        var amounts = new double[chain.StateCount];
        var isLasting = new bool[chain.StateCount];
        for (var index = classes.Count - 1; index >= 0; index--)
        {
            var balance = new ClassBalance(chain, classes, index);
            var solution = balance.Solve(arriving) ?? throw TooLarge(subject, classes.Members(index).Length);
            foreach (var state in classes.Members(index))
            {
                var amount = solution[classes.PlaceInClass[state]];
                if (double.IsNaN(amount) || double.IsInfinity(amount))
                {
                    throw OutOfRange(subject);
                }

                amounts[state] = amount;
                isLasting[state] = balance.IsClosed;

                // What arrives in this class is not read again, so its own transitions do no harm.
                for (var i = chain.RowStarts[state]; i < chain.RowStarts[state + 1]; i++)
                {
                    arriving[chain.Targets[i]] += amount * chain.Rates[i];
                }
            }
        }

        return (amounts, isLasting);
    }

    private static ChainLimitException OutOfRange(string subject) =>
        new($"{subject} stays in some of its states for a time beyond the range of a double.");

    private static ChainLimitException TooLarge(string subject, int states) =>
        new(
            FormattableString.Invariant($"{subject} has {states:N0} states that all lead to each other, ")
                + "and moves among them too slowly to be solved accurately. Make fewer components depend on each other."
        );
}
