using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Reliability.Time;

/// <summary>The exponential law on vector instructions.</summary>
internal static class VectorLaws
{
    /// <summary>1 - exp(y) and exp(y) for y of 0 or less, each to a few units in the last place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Vector<double> Failed, Vector<double> Working) Exponential(Vector<double> y)
    {
        // Adding this leaves the nearest integer k, plus the exponent's bias, in the low bits.
        const double Shifter = 6_755_399_441_055_744.0 + 1_023;

        // ln 2 in two parts, of which the first times k is exact.
        const double Ln2High = 6.93147180369123816490e-1;
        const double Ln2Low = 1.90821492927058770002e-10;
        const double Log2OfE = 1.4426950408889634;
        const int MantissaBits = 52;

        // Here k is -1023, whose power of two has all bits clear: survival below 1.6e-308 becomes 0.
        const double GreatestHazard = 709;

        // y = k ln 2 + r, so exp(y) = 2^k (1 + e) with e = exp(r) - 1. For k = 0 the failure probability is just -e.
        y = Vector.MaxNative(y, new(-GreatestHazard));
        var shifted = Vector.MultiplyAddEstimate(y, new(Log2OfE), new Vector<double>(Shifter));
        var k = shifted - new Vector<double>(Shifter);
        var roughR = Vector.MultiplyAddEstimate(k, new(-Ln2High), y);
        var r = Vector.MultiplyAddEstimate(k, new(-Ln2Low), roughR);

        // e = r + r² (1/2! + r/3! + … + r^10/12!). The terms go in three groups that do not wait for one another.
        var r2 = r * r;
        var r4 = r2 * r2;
        var low = Vector.MultiplyAddEstimate(Line(r, 1.0 / 120, 1.0 / 24), r2, Line(r, 1.0 / 6, 1.0 / 2));
        var middle = Vector.MultiplyAddEstimate(
            Line(r, 1.0 / 362_880, 1.0 / 40_320),
            r2,
            Line(r, 1.0 / 5_040, 1.0 / 720)
        );
        var high = Vector.MultiplyAddEstimate(new(1.0 / 479_001_600), r2, Line(r, 1.0 / 39_916_800, 1.0 / 3_628_800));
        var middleAndHigh = Vector.MultiplyAddEstimate(high, r4, middle);
        var series = Vector.MultiplyAddEstimate(middleAndHigh, r4, low);
        var e = Vector.MultiplyAddEstimate(series, r2, r);

        // Moving the biased k into the exponent's bits makes 2^k.
        var power = Vector.AsVectorDouble(Vector.AsVectorInt64(shifted) << MantissaBits);
        return (
            Vector.MultiplyAddEstimate(-power, e, Vector<double>.One - power),
            Vector.MultiplyAddEstimate(power, e, power)
        );
    }

    /// <summary>
    /// The law for each hazard factor × x, the factor being above 0. A negative x gives NaN. The spans hold whole vectors.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Exponential(double factor, ReadOnlySpan<double> x, Span<double> failed, Span<double> working)
    {
        var inputs = MemoryMarshal.Cast<double, Vector<double>>(x);
        var qs = MemoryMarshal.Cast<double, Vector<double>>(failed)[..inputs.Length];
        var ps = MemoryMarshal.Cast<double, Vector<double>>(working)[..inputs.Length];
        for (var i = 0; i < inputs.Length; i++)
        {
            var (q, p) = Exponential(inputs[i] * -factor);

            // A lane with all bits set is a NaN.
            var invalid = Vector.AsVectorDouble(~Vector.GreaterThanOrEqual(inputs[i], Vector<double>.Zero));
            qs[i] = q | invalid;
            ps[i] = p | invalid;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Line(Vector<double> x, double slope, double intercept) =>
        Vector.MultiplyAddEstimate(x, new(slope), new(intercept));
}
