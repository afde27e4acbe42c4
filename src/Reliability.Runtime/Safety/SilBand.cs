using Reliability.Core.Primitives;

namespace Reliability;

/// <summary>
/// The safety integrity level of IEC 61508 in whose band a figure lies: from 1 to 4, or 0 if it is in none. The standard
/// asks more of a level than this figure, such as a tolerance of hardware faults.
/// </summary>
public static class SilBand
{
    // The figures that levels 1 to 4 must be below.
    private static readonly double[] s_onDemand = [1e-1, 1e-2, 1e-3, 1e-4];
    private static readonly double[] s_perHour = [1e-5, 1e-6, 1e-7, 1e-8];

    /// <summary>For low demand. Level 2 runs from 1e-3 to below 1e-2.</summary>
    /// <param name="pfdAverage">As <see cref="CompiledModel.AverageUnavailability"/> gives it.</param>
    public static int OfPfdAverage(double pfdAverage) =>
        pfdAverage is >= 0 and <= 1
            ? Band(pfdAverage, s_onDemand)
            : throw new ArgumentOutOfRangeException(
                nameof(pfdAverage),
                pfdAverage,
                "A probability must be from 0 to 1."
            );

    /// <summary>For high or continuous demand. Level 2 runs from 1e-7 to below 1e-6.</summary>
    /// <param name="failuresPerHour">A mean frequency of failure. Convert it if the model's unit of time is not the hour.</param>
    public static int OfPfh(double failuresPerHour) =>
        failuresPerHour >= 0
            ? Band(failuresPerHour, s_perHour)
            : throw new ArgumentOutOfRangeException(
                nameof(failuresPerHour),
                failuresPerHour,
                "A frequency must be 0 or more."
            );

    private static int Band(double figure, double[] limits) => limits.Count(limit => Nearly.Below(figure, limit));
}
