namespace Reliability.Reports.Results;

// The sampled distribution of the unavailability.
internal sealed partial class Analyst
{
    /// <summary>The nodes that the default trials may visit in all. It trades the time a report takes against sampling error.</summary>
    private const double SamplingSteps = 2e9;

    /// <summary>The default number of trials is a whole number of rounds, at least one.</summary>
    private const int TrialsInRound = 1_000;
    private const int MostRounds = 10;

    private Spread Uncertainty()
    {
        var result = model.Uncertainty(
            new()
            {
                Trials = options.Trials ?? DefaultTrials(),
                Seed = options.Seed,
                Level = _level,
            },
            null,
            cancellation
        );
        return new(result, options.Seed);
    }

    private int DefaultTrials()
    {
        var affordableRounds = SamplingSteps / TrialsInRound / (model.NodeCount + 1);
        return TrialsInRound * (int)Math.Clamp(affordableRounds, 1, MostRounds);
    }
}
