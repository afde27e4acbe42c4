using System.Globalization;

namespace Reliability;

/// <summary>The sampled distribution of a system's unavailability, which for a fault tree is the probability of its top event.</summary>
public sealed class UncertaintyResult
{
    private readonly double[] _samples;

    internal UncertaintyResult(double[] samples, int clampedTrials)
    {
        // Adding from the smallest up loses least. Rounding could still put the mean of equal samples beside them.
        Array.Sort(samples);
        _samples = samples;
        ClampedTrials = clampedTrials;
        Mean = Math.Clamp(samples.Sum() / samples.Length, samples[0], samples[^1]);
        StandardDeviation = StandardDeviationOf(samples, Mean);
        Samples = Array.AsReadOnly(samples);
    }

    /// <summary>The result of every trial, ascending.</summary>
    public IReadOnlyList<double> Samples { get; }

    /// <summary>The mean of the trials.</summary>
    public double Mean { get; }

    /// <summary>The standard deviation of the trials.</summary>
    public double StandardDeviation { get; }

    /// <summary>The standard error of <see cref="Mean"/> for independent trials. A Latin hypercube usually does better.</summary>
    public double StandardError => StandardDeviation / Math.Sqrt(_samples.Length);

    /// <summary>
    /// In how many trials a distribution gave a probability outside 0 to 1, which was then taken as the nearer of the two.
    /// </summary>
    public int ClampedTrials { get; }

    /// <summary>The value below which this fraction of the trials lie, interpolated between neighbours: 0.5 gives the median.</summary>
    public double Quantile(double fraction)
    {
        if (fraction is not (>= 0 and <= 1))
        {
            throw new ArgumentOutOfRangeException(nameof(fraction), fraction, "The fraction must be from 0 to 1.");
        }

        var position = fraction * (_samples.Length - 1);
        var below = (int)position;
        return below == position
            ? _samples[below]
            : _samples[below] + ((position - below) * (_samples[below + 1] - _samples[below]));
    }

    /// <summary>The mean, the median and the range that holds 90% of the trials.</summary>
    public override string ToString() =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"mean {Mean:G4}, median {Quantile(0.5):G4}, 90% from {Quantile(0.05):G4} to {Quantile(0.95):G4}"
        );

    private static double StandardDeviationOf(double[] sorted, double mean)
    {
        var range = sorted[^1] - sorted[0];
        if (range == 0)
        {
            return 0;
        }

        // The deviations are scaled by the range, or the squares of those of rare events would underflow.
        var squares = 0.0;
        foreach (var sample in sorted)
        {
            var deviation = (sample - mean) / range;
            squares += deviation * deviation;
        }

        return range * Math.Sqrt(squares / (sorted.Length - 1));
    }
}
