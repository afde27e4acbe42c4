using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Sequences;
using Reliability.Uncertainty;

namespace Reliability;

public sealed partial class CompiledModel
{
    /// <summary>Every trial is kept, in 8 bytes.</summary>
    private const int MostTrials = 100_000_000;

    /// <summary>Whether any of the model's numbers has a distribution.</summary>
    public bool IsUncertain => Data.IsUncertain;

    /// <summary>Draws every uncertain number once in each of many trials, and gives the distribution of the unavailability.</summary>
    /// <param name="options">The trials, the seed and what is sampled.</param>
    /// <param name="progress">Takes the fraction that is done, rising to 1, from one thread at a time.</param>
    /// <param name="cancellationToken">Stops the run.</param>
    /// <exception cref="InvalidOperationException">
    /// Nothing is uncertain, a component has no value, or a trial draws a parameter that its law cannot take.
    /// </exception>
    public UncertaintyResult Uncertainty(
        UncertaintyOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        RequireExact();
        RequireLevels(nameof(Uncertainty));
        return RunTrials(options, sequence: null, progress, cancellationToken);
    }

    /// <summary>The trials for a sequence, or else for the model's own structure.</summary>
    internal UncertaintyResult RunTrials(
        UncertaintyOptions? options,
        SequenceTrials? sequence,
        IProgress<double>? progress,
        CancellationToken cancellationToken
    )
    {
        options ??= new();
        if (FaultIn(options) is { } fault)
        {
            throw new ArgumentException(fault, nameof(options));
        }

        if (!IsUncertain)
        {
            throw new InvalidOperationException(
                $"No number of {Name} has a distribution. Put [Uncertain] on a component, or a deviate in the model's file."
            );
        }

        var (t, regime) = WhenSampled(options);
        if (regime != Regime.LongRun)
        {
            TimeEvaluator.RequireData(regime);
            TimeEvaluator.RequireFairShares([t], regime);
        }
        else if (TimeEvaluator.FirstRelevant(variable => !Data.HasLongRun(variable)) is { } unknown)
        {
            throw new InvalidOperationException(
                $"{TimeEvaluator.NameOf(unknown)} {Data.WhyNoDeclaredValue(Description, unknown)}."
            );
        }

        return new TrialRunner(this, options, t, regime, sequence).Run(progress, cancellationToken);
    }

    private string? FaultIn(UncertaintyOptions options) =>
        options switch
        {
            { Trials: < 2 or > MostTrials } => "Trials must be from 2 to 100,000,000.",
            { Sampling: not (Sampling.MonteCarlo or Sampling.LatinHypercube) } =>
                "Sampling must be MonteCarlo or LatinHypercube.",
            { Time: not (null or >= 0) } => "Time must be 0 or more.",
            { MaxThreads: < 1 } => "MaxThreads must be at least 1.",
            { IgnoreRepair: true, Time: null } when MissionTime is null =>
                $"IgnoreRepair needs a Time, as {Name} has no MissionTime.",
            _ => null,
        };

    private (double Time, Regime Regime) WhenSampled(UncertaintyOptions options)
    {
        if ((options.Time ?? MissionTime) is not { } time)
        {
            return Data.Declared;
        }

        return (time, options.IgnoreRepair ? Regime.WithoutRepair : Regime.WithRepair);
    }
}
