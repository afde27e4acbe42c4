using Reliability.Core.Primitives;

namespace Reliability.Core.Analysis;

/// <summary>
/// An integral over very many periods of the tests. That over one period changes smoothly from each to the next, so the sum
/// is found from a few of them: the trapezoid sums with ever shorter strides are extrapolated to a stride of one period.
/// </summary>
/// <param name="integral">The integral from one time to another.</param>
/// <param name="from">Where the first period starts.</param>
/// <param name="period">A whole multiple of every test interval.</param>
internal sealed class PeriodSum(Func<double, double, Estimate> integral, double from, double period)
{
    /// <summary>Fewer periods are about as quickly integrated one by one.</summary>
    private const double FewestPeriods = 256;

    /// <summary>Past this many, a double no longer tells the times within a period apart well enough.</summary>
    private const double MostPeriods = 1e9;

    /// <summary>The common period is looked for among this many multiples of the longest interval.</summary>
    private const int MostMultiples = 1_000;

    /// <summary>A run of periods is sampled with its whole length as the stride, and with that halved this many times.</summary>
    private const int Halvings = 4;

    private const double Tolerance = CurveMean.Tolerance / 10;

    private readonly Dictionary<long, Estimate> _periods = [];

    /// <summary>The period that the recurrences under way have in common, if it fits very many times into the stretch.</summary>
    public static double? PeriodWorthSkipping(CurveShape shape, double from, double to)
    {
        var longest = 0.0;
        foreach (var recurrence in shape.Recurrences)
        {
            longest = Nearly.Below(recurrence.First, to) ? Math.Max(longest, recurrence.Interval) : longest;
        }

        var fitting = (to - from) / longest;
        if (!shape.IsBuiltIn || fitting < FewestPeriods || to / longest > MostPeriods)
        {
            return null;
        }

        for (var multiple = 1; multiple <= Math.Min(MostMultiples, fitting / FewestPeriods); multiple++)
        {
            if (IsCommonPeriod(shape, multiple * longest, to))
            {
                return multiple * longest;
            }
        }

        return null;
    }

    /// <summary>The integral from the start of the first period to a time.</summary>
    public Estimate Until(double to)
    {
        // A run looks at the period after it, so the last whole one is integrated with the remainder.
        var count = (long)((to - from) / period) - 1;
        var total = integral(from + (count * period), to);

        // Runs have lengths that are powers of two: one for each bit of the count.
        var start = 0L;
        for (var length = 1L; length <= count; length *= 2)
        {
            if ((count & length) != 0)
            {
                total += Run(start, length);
                start += length;
            }
        }

        return total;
    }

    private static bool IsCommonPeriod(CurveShape shape, double period, double to) =>
        shape
            .Recurrences.Where(recurrence => Nearly.Below(recurrence.First, to))
            .All(recurrence => Nearly.Whole(period / recurrence.Interval) % 1 == 0);

    private Estimate Run(long start, long length)
    {
        if (length == 1)
        {
            return Period(start);
        }

        // Nothing is gained by halving once the points have run out, which an infinite error shows.
        if (length > 1 << Halvings)
        {
            var (sum, doubt) = Extrapolate(start, length);
            if (!(doubt > Tolerance * sum.Value) || double.IsInfinity(sum.Error))
            {
                return sum + new Estimate(0, doubt);
            }
        }

        return Run(start, length / 2) + Run(start + (length / 2), length / 2);
    }

    /// <summary>The sum with the error that its samples bring, and how much the last step of the extrapolation changed it.</summary>
    private (Estimate Sum, double Doubt) Extrapolate(long start, long length)
    {
        var ends = (Period(start).Value + Period(start + length).Value) / 2;
        var sums = new double[Halvings + 1];
        var sampleError = 0.0;
        for (var halving = 0; halving <= Halvings; halving++)
        {
            var stride = length >> halving;
            var inner = default(Estimate);
            for (var offset = stride; offset < length; offset += stride)
            {
                inner += Period(start + offset);
            }

            sums[halving] = stride * (ends + inner.Value);
            sampleError = stride * (inner.Error + Period(start).Error);
        }

        // Neville's scheme. A trapezoid sum is a polynomial in the square of its stride, and is wanted where that is 1.
        double Square(int halving) => Math.Pow(length >> halving, 2);
        var doubt = 0.0;
        for (var order = 1; order <= Halvings; order++)
        {
            for (var halving = Halvings; halving >= order; halving--)
            {
                var reach = (Square(halving) - 1) / (Square(halving - order) - Square(halving));
                doubt = Math.Abs(sums[halving] - sums[halving - 1]);
                sums[halving] += (sums[halving] - sums[halving - 1]) * reach;
            }
        }

        // The trapezoid counts half of each end, but the run has all of its first period and none of the one after it.
        var sum = sums[Halvings] - ends + Period(start).Value;
        return (new(sum, sampleError), doubt);
    }

    private Estimate Period(long index)
    {
        if (!_periods.TryGetValue(index, out var value))
        {
            value = integral(from + (index * period), from + ((index + 1) * period));
            _periods.Add(index, value);
        }

        return value;
    }
}
