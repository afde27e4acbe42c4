namespace Reliability.Core.Chains;

/// <summary>How long an outage lasts in the long run, of something that goes up and down as a Markov chain.</summary>
/// <remarks>
/// Outages begin in each down state as often as the chain flows into it from up states, and last until it is up again. Both
/// are read from a chain of their own, which starts with those flows and stops when it is up.
/// </remarks>
internal sealed class OutageChain
{
    public const int Down = 0;
    public const int Up = 1;

    /// <summary>The label of the state that stands for all that were left out.</summary>
    public const int Lost = 2;

    private const int LabelCount = 3;

    private readonly ChainSolver? _solver;

    /// <param name="chain">The chain with repair.</param>
    /// <param name="longRun">The probability of each of its states in the long run.</param>
    /// <param name="sideOf">Tells whether a state is <see cref="Down"/>, <see cref="Up"/> or <see cref="Lost"/>.</param>
    /// <param name="subject">What a refusal calls the chain.</param>
    public OutageChain(LabelledChain chain, double[] longRun, Func<int, int> sideOf, string subject)
    {
        int[] sides = [.. Enumerable.Range(0, chain.StateCount).Select(sideOf)];
        var entering = new double[chain.StateCount];
        for (var state = 0; state < entering.Length; state++)
        {
            for (var i = chain.RowStarts[state]; i < chain.RowStarts[state + 1]; i++)
            {
                if (sides[state] == Up && sides[chain.Targets[i]] == Down)
                {
                    entering[chain.Targets[i]] += longRun[state] * chain.Rates[i];
                }
            }
        }

        Frequency = Rows.Sum(entering);
        if (Frequency > 0)
        {
            Rows.Normalise(entering);
            var outage = chain with { Initial = entering, Labels = sides, LabelCount = LabelCount };
            _solver = new(ChainOutcome.StoppedAt(outage, [false, true, true]), subject);
        }
    }

    /// <summary>How many outages begin in a unit of time, between states that were kept.</summary>
    public double Frequency { get; }

    /// <summary>The mean length of an outage, if there are any and no state was left out.</summary>
    public double Mean => _solver!.MeanTimeTo([false, true, false]);

    /// <summary>The shares of those outages that after a time are certain to be over, and certain not to be.</summary>
    public (double Over, double Lasting) After(double t)
    {
        if (_solver is null)
        {
            return (0, 0);
        }

        Span<double> labels = stackalloc double[LabelCount];
        _solver.LabelsAt(t, labels);
        return (labels[Up], labels[Down]);
    }
}
