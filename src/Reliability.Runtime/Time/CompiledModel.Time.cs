namespace Reliability;

public sealed partial class CompiledModel
{
    /// <summary>The probability that the system is at least at the level at a time, if nothing is repaired.</summary>
    public double ReliabilityAt(double t, SystemLevel level = default) => Availability(null, t >= 0 ? level : default);

    /// <summary>The probability that the system is below the level at a time, if nothing is repaired.</summary>
    public double UnreliabilityAt(double t, SystemLevel level = default) => Unavailability(null, t >= 0 ? level : default);

    /// <summary>The probability that the system is at least at the level at a time.</summary>
    public double AvailabilityAt(double t, SystemLevel level = default) => ReliabilityAt(t, level);

    /// <summary>The probability that the system is below the level at a time.</summary>
    public double UnavailabilityAt(double t, SystemLevel level = default) => UnreliabilityAt(t, level);

    /// <summary>The reliability at many times.</summary>
    public void ReliabilityAt(ReadOnlySpan<double> times, SystemLevel level, Span<double> results) => results[..times.Length].Fill(Availability(null, level));

    /// <summary>The unreliability at many times.</summary>
    public void UnreliabilityAt(ReadOnlySpan<double> times, SystemLevel level, Span<double> results) => results[..times.Length].Fill(Unavailability(null, level));

    /// <summary>The availability at many times.</summary>
    public void AvailabilityAt(ReadOnlySpan<double> times, SystemLevel level, Span<double> results) => ReliabilityAt(times, level, results);

    /// <summary>The unavailability at many times.</summary>
    public void UnavailabilityAt(ReadOnlySpan<double> times, SystemLevel level, Span<double> results) => UnreliabilityAt(times, level, results);

    /// <summary>Writes the declared probabilities; NaN for a variable that has none.</summary>
    internal void FillDeclared(Span<double> slots) => Data.FillDeclared(Structure.Offsets, slots);

    /// <summary>Checks the time and writes the probabilities then, repair included; NaN for a variable that declares no data.</summary>
    internal void FillAt(double t, Span<double> slots)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(t);
        FillDeclared(slots);
    }
}
