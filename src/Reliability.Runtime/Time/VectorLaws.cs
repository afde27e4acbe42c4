using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Reliability.Time;

/// <summary>The constant-rate laws on vector instructions. Spans hold whole vectors.</summary>
internal static class VectorLaws
{
    /// <summary>1 - exp(-h) and exp(-h) for h = factor × x, each to a few units in the last place. A negative x gives NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Exponential(double factor, ReadOnlySpan<double> x, Span<double> failed, Span<double> working)
    {
        // Adding this leaves the nearest integer k, plus the exponent's bias, in the low bits.
        const double Shifter = 6_755_399_441_055_744.0 + 1_023;

        // ln 2 in two parts, of which the first times k is exact.
        const double Ln2High = 6.93147180369123816490e-1, Ln2Low = 1.90821492927058770002e-10;

        // Here k is -1023, whose power of two has all bits clear: survival below 1.6e-308 becomes 0.
        const double GreatestHazard = 709;

        var inputs = MemoryMarshal.Cast<double, Vector<double>>(x);
        var q = MemoryMarshal.Cast<double, Vector<double>>(failed)[..inputs.Length];
        var p = MemoryMarshal.Cast<double, Vector<double>>(working)[..inputs.Length];
        for (var i = 0; i < inputs.Length; i++)
        {
            // -h = k ln 2 + r, so exp(-h) = 2^k (1 + e) with e = exp(r) - 1. For k = 0 the failure probability is just -e.
            var y = Vector.MaxNative(inputs[i] * -factor, new(-GreatestHazard));
            var shifted = Vector.MultiplyAddEstimate(y, new(1.4426950408889634), new Vector<double>(Shifter));
            var k = shifted - new Vector<double>(Shifter);
            var r = Vector.MultiplyAddEstimate(k, new(-Ln2Low), Vector.MultiplyAddEstimate(k, new(-Ln2High), y));
            var r2 = r * r;
            var r4 = r2 * r2;
            var low = Vector.MultiplyAddEstimate(Line(r, 1.0 / 120, 1.0 / 24), r2, Line(r, 1.0 / 6, 1.0 / 2));
            var middle = Vector.MultiplyAddEstimate(Line(r, 1.0 / 362_880, 1.0 / 40_320), r2, Line(r, 1.0 / 5_040, 1.0 / 720));
            var high = Vector.MultiplyAddEstimate(new(1.0 / 479_001_600), r2, Line(r, 1.0 / 39_916_800, 1.0 / 3_628_800));
            var e = Vector.MultiplyAddEstimate(Vector.MultiplyAddEstimate(Vector.MultiplyAddEstimate(high, r4, middle), r4, low), r2, r);
            var power = Vector.AsVectorDouble((Vector.AsVectorInt64(shifted) << 52) | ~Vector.GreaterThanOrEqual(inputs[i], Vector<double>.Zero));
            var part = power * e;
            q[i] = Vector<double>.One - power - part;
            p[i] = power + part;
        }
    }

    /// <summary>As <see cref="Data.FailureLaws.Repairable"/>, for rates whose sum is above 0.</summary>
    public static void Repairable(double failedAtStart, double failureRate, double repairRate, ReadOnlySpan<double> times, Span<double> failed, Span<double> working)
    {
        var total = failureRate + repairRate;
        Exponential(total, times, failed, working);
        var (down, up) = (new Vector<double>(failureRate / total), new Vector<double>(repairRate / total));
        var q = MemoryMarshal.Cast<double, Vector<double>>(failed[..times.Length]);
        var p = MemoryMarshal.Cast<double, Vector<double>>(working)[..q.Length];
        for (var i = 0; i < q.Length; i++)
        {
            (q[i], p[i]) = (Vector.MultiplyAddEstimate(down, q[i], p[i] * failedAtStart), Vector.MultiplyAddEstimate(up, q[i], p[i] * (1 - failedAtStart)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Line(Vector<double> x, double slope, double intercept) => Vector.MultiplyAddEstimate(x, new(slope), new(intercept));
}
