using Reliability.Core.Analysis;
using Reliability.Core.Laws;
using Reliability.Safety;
using Reliability.Time;

namespace Reliability;

// The measures of a safety function, whose tested components never settle and are judged by their mean over a time.
public sealed partial class CompiledModel
{
    /// <summary>Bounds the work of a mean, to some seconds for a small model.</summary>
    private const long MostPointsOfMean = 20_000_000;

    private CurveShape? _curveShape;

    /// <summary>
    /// The mean unavailability over a stretch of time, to a relative error of 1e-9. For a safety function this is PFDavg,
    /// the average probability of failure on demand.
    /// </summary>
    /// <param name="from">The start. Every component is new at time 0.</param>
    /// <param name="to">The end, which is finite and no earlier.</param>
    /// <param name="level">The level that counts as working.</param>
    public double AverageUnavailability(double from, double to, SystemLevel level = default)
    {
        RequireExact();
        CheckStretch(from, to);
        TimeEvaluator.RequireData(Regime.WithRepair);
        return Math.Min(1, Mean("mean unavailability", times => UnavailabilityAt(times, level, times), from, to));
    }

    /// <summary>
    /// The expected number of system failures in a stretch of time, divided by its length: PFH with every failure counted,
    /// also those that diagnostics find at once.
    /// </summary>
    /// <param name="from">The start. Every component is new at time 0.</param>
    /// <param name="to">The end, which is finite and no earlier.</param>
    /// <param name="level">The level that counts as working.</param>
    public double AverageFailureFrequency(double from, double to, SystemLevel level = default)
    {
        RequireExact();
        return MeanFrequency(from, to, level, undetectedOnly: false);
    }

    /// <summary>
    /// PFH as IEC 61508-6 has it: the same mean, but without the system failures whose last cause diagnostics find at once.
    /// It is right only if the process is then brought to a safe state.
    /// </summary>
    /// <param name="from">The start. Every component is new at time 0.</param>
    /// <param name="to">The end, which is finite and no earlier.</param>
    /// <param name="level">The level that counts as working.</param>
    public double AverageUndetectedFailureFrequency(double from, double to, SystemLevel level = default)
    {
        RequireExact();
        return MeanFrequency(from, to, level, undetectedOnly: true);
    }

    /// <summary>
    /// How often, in the long run, safe failures trip a loop with no demand. A <c>[KOutOfN]</c> block trips when k of its
    /// members do. A <c>[Parallel]</c> block trips with any member, and so does a <c>[Series]</c>, whose members are stages.
    /// </summary>
    /// <exception cref="InvalidOperationException">No component has a safe failure rate, or a block is of another kind.</exception>
    public double SpuriousTripRate()
    {
        RequireExact();
        RequireIndependent("The rate of spurious trips", "Ask a model of the voted channels alone.");
        return new SpuriousTrips(Description, Data).Rate();
    }

    private static void CheckStretch(double from, double to)
    {
        TimeEvaluator.Checked(from);
        if (!(to >= from && double.IsFinite(to)))
        {
            throw new ArgumentOutOfRangeException(nameof(to), to, "The end must be finite, and not before the start.");
        }
    }

    private double MeanFrequency(double from, double to, SystemLevel level, bool undetectedOnly)
    {
        const string Measure = "mean failure frequency";
        CheckStretch(from, to);
        var time = RequireLife(Measure, level, Regime.WithRepair);
        foreach (var variable in time.Relevant)
        {
            if (MeanRules.WhyNoFrequency(Data, variable, Description.Variables[variable]) is { } reason)
            {
                throw new InvalidOperationException($"{Name} has no {Measure}: {time.NameOf(variable)} {reason}.");
            }
        }

        void Frequencies(Span<double> times)
        {
            foreach (ref var t in times)
            {
                t = Drops(Measure, t, Regime.WithRepair, level, undetectedOnly).Rate;
            }
        }

        return Mean(Measure, Frequencies, from, to);
    }

    private double Mean(string measure, CurveValues curve, double from, double to)
    {
        // Threads that race here only repeat the work.
        var shape = _curveShape ??= new(Data, TimeEvaluator.Relevant, hasChains: Joint is not null);
        if (shape.Unfollowed is { } variable)
        {
            throw new InvalidOperationException(
                $"{Name} has no {measure}: {TimeEvaluator.NameOf(variable)} {MeanRules.Unfollowed}."
            );
        }

        var mean = CurveMean.Of(shape, curve, from, to, MostPointsOfMean);
        if (MeanRules.IsAccurate(mean))
        {
            return mean.Value;
        }

        throw new InvalidOperationException(
            FormattableString.Invariant(
                $"The {measure} of {Name} from {from} to {to} cannot be found: {MeanRules.WhyInaccurate(mean)}."
            )
        );
    }
}
