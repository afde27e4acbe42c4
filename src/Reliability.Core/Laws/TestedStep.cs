namespace Reliability.Core.Laws;

/// <summary>The probabilities of the three states of a tested component.</summary>
internal readonly record struct TestedStates(double Working, double Hidden, double InRepair)
{
    public ComplementPair DownAndUp => new(Math.Min(1, Hidden + InRepair), Working);
}

/// <summary>A stochastic matrix over <see cref="TestedStates"/>, by the state from which each row starts.</summary>
internal readonly record struct TestedStep(TestedStates Working, TestedStates Hidden, TestedStates InRepair)
{
    public TestedStep Then(TestedStep next) => new(next.Move(Working), next.Move(Hidden), next.Move(InRepair));

    /// <summary>Scales the result to sum to 1, or rounding would double with each squaring.</summary>
    public TestedStates Move(TestedStates from)
    {
        var working =
            (from.Working * Working.Working) + (from.Hidden * Hidden.Working) + (from.InRepair * InRepair.Working);
        var hidden =
            (from.Working * Working.Hidden) + (from.Hidden * Hidden.Hidden) + (from.InRepair * InRepair.Hidden);
        var inRepair =
            (from.Working * Working.InRepair) + (from.Hidden * Hidden.InRepair) + (from.InRepair * InRepair.InRepair);
        var sum = working + hidden + inRepair;
        return new(working / sum, hidden / sum, inRepair / sum);
    }

    /// <summary>Takes the step many times, by squaring. The count is a double because it can pass any integer type.</summary>
    public TestedStates Repeat(double count, TestedStates state)
    {
        var step = this;
        while (count > 0)
        {
            if (count % 2 == 1)
            {
                state = step.Move(state);
            }

            count = Math.Floor(count / 2);
            step = step.Then(step);
        }

        return state;
    }
}
