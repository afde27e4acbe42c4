namespace Reliability.Time;

/// <summary>Writes a function's values at some times.</summary>
internal delegate void Curve(ReadOnlySpan<double> times, Span<double> results);

/// <summary>The integral over all time of a function that falls from at most 1 towards 0.</summary>
/// <remarks>
/// Time is cut into octaves, so that every scale gets the same attention however far apart the rates are. As the function
/// never rises, its values at the ends bound each octave's integral, and no step can hide. The piece with the largest
/// error is refined, by a Clenshaw-Curtis rule and then by halving, until the errors together are negligible.
/// </remarks>
internal sealed class SurvivalIntegral
{
    private const int Intervals = 16;
    private const int LastOctave = 1_000;
    private const int MostRefinements = 5_000;
    private const double Target = 1e-13;

    /// <summary>The relative error of the function's own values.</summary>
    private const double Noise = 2e-14;

    private static readonly double[] s_fine = Weights(Intervals);
    private static readonly double[] s_coarse = Weights(Intervals / 2);

    private readonly Curve _curve;
    private readonly PriorityQueue<Piece, double> _pieces = new();

    private SurvivalIntegral(Curve curve) => _curve = curve;

    public double Value { get; private set; }

    public double Error { get; private set; }

    /// <summary>The time from which the function is 0, or the last that was looked at.</summary>
    public double End { get; private set; }

    /// <summary>A time by which the function rose, which voids the result; otherwise null.</summary>
    public double? RisesAt { get; private set; }

    /// <summary>The function falls no faster than 1 / t at the end of the range of a double. The value leaves that tail out.</summary>
    public bool Diverges { get; private set; }

    public static SurvivalIntegral Of(Curve curve)
    {
        var integral = new SurvivalIntegral(curve);
        var last = integral.Scan();
        integral.Refine();
        if (last > 0)
        {
            integral.AddTail();
        }

        return integral;
    }

    /// <summary>The weights, summing to 1, of the points (1 - cos(k π / n)) / 2.</summary>
    private static double[] Weights(int n) =>
        [
            .. Enumerable
                .Range(0, n + 1)
                .Select(k =>
                    (k == 0 || k == n ? 0.5 : 1)
                    / n
                    * (
                        1
                        - Enumerable
                            .Range(1, n / 2)
                            .Sum(j => (j == n / 2 ? 1 : 2) * Math.Cos(2 * Math.PI * j * k / n) / ((4 * j * j) - 1))
                    )
                ),
        ];

    /// <summary>Bounds the octaves from 1 upwards until the function is 0, then downwards until the rest is bounded closely. Returns the last value.</summary>
    private double Scan()
    {
        var (atZero, atOne) = (At(0), At(1));
        var (from, high) = (1.0, atOne);
        for (var octave = 0; octave < LastOctave && high > 0; octave++, from *= 2)
        {
            var low = At(2 * from);
            Bound(from, 2 * from, high, low);
            high = low;
        }

        (End, var last) = (from, high);
        var (to, lower, known) = (
            1.0,
            atOne,
            _pieces.UnorderedItems.Sum(item => item.Element.Value - item.Element.Error)
        );
        for (
            var octave = 0;
            octave < LastOctave && to * (atZero - lower) > Target / 16 * (known + (to * lower));
            octave++, to /= 2
        )
        {
            var higher = At(to / 2);
            Bound(to / 2, to, higher, lower);
            (known, lower) = (known + (to / 2 * lower), higher);
        }

        Bound(0, to, atZero, lower);
        return last;
    }

    private double At(double t)
    {
        Span<double> value = [t];
        _curve(value, value);
        return value[0];
    }

    private void Bound(double from, double to, double high, double low)
    {
        RisesAt ??= low > (high * (1 + 1e-9)) + 1e-15 ? to : null;
        Add(new(from, to, (to - from) * (high + low) / 2, (to - from) * Math.Abs(high - low) / 2, IsBound: true));
    }

    private void Add(Piece piece) => _pieces.Enqueue(piece, -piece.Error);

    private void Refine()
    {
        for (var round = 0; ; round++)
        {
            // Running totals would keep the rounding of errors that were once far larger.
            if (round % 8 == 0)
            {
                (Value, Error) = (
                    _pieces.UnorderedItems.Sum(item => item.Element.Value),
                    _pieces.UnorderedItems.Sum(item => item.Element.Error)
                );
                if (Error <= Target * Value || round >= MostRefinements || RisesAt is not null)
                {
                    Error += Noise * Value;
                    return;
                }
            }

            var (from, to, _, _, isBound) = _pieces.Dequeue();
            var middle = isBound ? to : from + ((to - from) / 2);
            Add(Integrate(from, middle));
            if (!isBound)
            {
                Add(Integrate(middle, to));
            }
        }
    }

    private Piece Integrate(double from, double to)
    {
        Span<double> values = stackalloc double[Intervals + 1];
        for (var k = 0; k <= Intervals; k++)
        {
            values[k] = from + ((to - from) * (1 - double.CosPi((double)k / Intervals)) / 2);
        }

        _curve(values, values);
        var (fine, coarse) = (0.0, 0.0);
        for (var k = 0; k <= Intervals; k++)
        {
            RisesAt ??= k > 0 && values[k] > (values[k - 1] * (1 + 1e-9)) + 1e-15 ? to : null;
            fine += s_fine[k] * values[k];
            coarse += k % 2 == 0 ? s_coarse[k / 2] * values[k] : 0;
        }

        // At a step or a kink the two rules can be off in the same direction, so their difference is widened.
        return new(
            from,
            to,
            (to - from) * fine,
            (to - from) * Math.Min(4 * Math.Abs(fine - coarse), Math.Abs(values[0] - values[Intervals])),
            IsBound: false
        );
    }

    /// <summary>A power law loses the same fraction in every octave, so its tail is a geometric series.</summary>
    private void AddTail()
    {
        var (early, before, last) = (
            Integrate(End / 8, End / 4).Value,
            Integrate(End / 4, End / 2).Value,
            Integrate(End / 2, End).Value
        );
        var (ratio, earlierRatio) = (last / before, before / early);
        Diverges = !(Math.Max(ratio, earlierRatio) < 1 - 1e-9);
        if (!Diverges)
        {
            var tail = last * ratio / (1 - ratio);
            Value += tail;
            Error += tail * (Math.Abs(ratio - earlierRatio) + Noise) / ((1 - ratio) * (1 - ratio));
        }
    }

    private readonly record struct Piece(double From, double To, double Value, double Error, bool IsBound);
}
