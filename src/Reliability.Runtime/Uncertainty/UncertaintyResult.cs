using System.Globalization;

namespace Reliability;

/// <summary>The sampled distribution of a system's unavailability, which for a fault tree is the probability of its top event.</summary>
public sealed class UncertaintyResult
{
    private readonly double[] _samples;

    internal UncertaintyResult(double[] samples, int clampedTrials)
    {
        // Adding from the smallest up loses least. The squares are scaled, or those of rare events would underflow.
        Array.Sort(samples);
        (_samples, ClampedTrials, Mean) = (
            samples,
            clampedTrials,
            Math.Clamp(samples.Sum() / samples.Length, samples[0], samples[^1])
        );
        var (mean, range) = (Mean, samples[^1] - samples[0]);
        StandardDeviation =
            range == 0
                ? 0
                : range
                    * Math.Sqrt(
                        samples.Sum(sample => (sample - mean) / range * ((sample - mean) / range))
                            / (samples.Length - 1)
                    );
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

    /// <summary>In how many trials a distribution gave a probability outside 0 to 1, which was then taken as the nearer of the two.</summary>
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
}
