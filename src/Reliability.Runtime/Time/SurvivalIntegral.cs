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
    /// <summary>Of the fine rule. The coarse rule has half as many and shares its points, so it needs no new values.</summary>
    private const int Intervals = 16;

    /// <summary>Times from 2^-1000 to 2^1000 are looked at, which is nearly the range of a double.</summary>
    private const int LastOctave = 1_000;

    /// <summary>Bounds the work on a function that is not smooth. What error is left is reported.</summary>
    private const int MostRefinements = 5_000;

    /// <summary>The totals take a pass over all pieces, so they are not found after every refinement.</summary>
    private const int RefinementsPerTotal = 8;

    /// <summary>The relative error at which refining stops, a few times the <see cref="Noise"/>.</summary>
    private const double Target = 1e-13;

    /// <summary>The part of the target that is left to the one piece that starts at time 0.</summary>
    private const double TargetNearZero = Target / 16;

    /// <summary>A function has risen only if it gained more than these two together, which rounding cannot explain.</summary>
    private const double RelativeRise = 1e-9;

    private const double AbsoluteRise = 1e-15;

    /// <summary>A tail converges only if each octave's integral is below this part of the one before.</summary>
    private const double GreatestTailRatio = 1 - 1e-9;

    /// <summary>At a step or a kink the two rules can be off in the same direction, so their difference is widened.</summary>
    private const double ErrorWidening = 4;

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
        var lastValue = integral.Scan();
        integral.Refine();
        if (lastValue > 0)
        {
            integral.AddTail();
        }

        return integral;
    }

    /// <summary>The weights, summing to 1, of the points (1 - cos(k π / n)) / 2.</summary>
    private static double[] Weights(int n) => [.. Enumerable.Range(0, n + 1).Select(k => Weight(n, k))];

    private static double Weight(int n, int k)
    {
        // The integrals of the even Chebyshev polynomials. In a cosine transform the end terms count half.
        var sum = 0.0;
        for (var j = 1; j <= n / 2; j++)
        {
            var multiplicity = j == n / 2 ? 1 : 2;
            sum += multiplicity * Math.Cos(2 * Math.PI * j * k / n) / ((4 * j * j) - 1);
        }

        var share = k == 0 || k == n ? 0.5 : 1;
        return share / n * (1 - sum);
    }

    private static bool Rises(double earlier, double later) => later > (earlier * (1 + RelativeRise)) + AbsoluteRise;

    /// <summary>Covers all time up to <see cref="End"/> with bounded pieces. Returns the value there.</summary>
    private double Scan()
    {
        var atZero = At(0);
        var atOne = At(1);
        var atEnd = ScanUpwards(atOne);
        ScanDownwards(atZero, atOne);
        return atEnd;
    }

    /// <summary>Bounds the octaves from time 1 until the function is 0. Returns its last value.</summary>
    private double ScanUpwards(double atOne)
    {
        var from = 1.0;
        var high = atOne;
        for (var octave = 0; octave < LastOctave && high > 0; octave++)
        {
            var low = At(2 * from);
            Bound(from, 2 * from, high, low);
            high = low;
            from *= 2;
        }

        End = from;
        return high;
    }

    /// <summary>Bounds the octaves below time 1, until one piece bounds the rest closely enough.</summary>
    private void ScanDownwards(double atZero, double atOne)
    {
        var to = 1.0;
        var low = atOne;

        // A lower bound of the integral from `to` onwards.
        var known = _pieces.UnorderedItems.Sum(item => item.Element.Value - item.Element.Error);
        for (var octave = 0; octave < LastOctave; octave++)
        {
            // The integral up to `to` lies between to × low and to × atZero.
            var isRestLoose = to * (atZero - low) > TargetNearZero * (known + (to * low));
            if (!isRestLoose)
            {
                break;
            }

            var high = At(to / 2);
            Bound(to / 2, to, high, low);
            known += to / 2 * low;
            low = high;
            to /= 2;
        }

        Bound(0, to, atZero, low);
    }

    private double At(double t)
    {
        Span<double> value = [t];
        _curve(value, value);
        return value[0];
    }

    /// <summary>Adds a piece that is known only by its ends: the middle of the two rectangles that enclose it.</summary>
    private void Bound(double from, double to, double high, double low)
    {
        if (Rises(high, low))
        {
            RisesAt ??= to;
        }

        var width = to - from;
        Add(new(from, to, Value: width * (high + low) / 2, Error: width * Math.Abs(high - low) / 2, IsBound: true));
    }

    /// <summary>The queue gives the least priority first, which is thus the largest error.</summary>
    private void Add(Piece piece) => _pieces.Enqueue(piece, -piece.Error);

    private void Refine()
    {
        var refinements = 0;
        AddUp();
        while (!(Error <= Target * Value) && refinements < MostRefinements && RisesAt is null)
        {
            for (var i = 0; i < RefinementsPerTotal; i++)
            {
                RefineWorst();
            }

            refinements += RefinementsPerTotal;
            AddUp();
        }

        Error += Noise * Value;
    }

    /// <summary>Running totals would keep the rounding of errors that were once far larger.</summary>
    private void AddUp()
    {
        Value = _pieces.UnorderedItems.Sum(item => item.Element.Value);
        Error = _pieces.UnorderedItems.Sum(item => item.Element.Error);
    }

    private void RefineWorst()
    {
        var (from, to, _, _, isBound) = _pieces.Dequeue();
        if (isBound)
        {
            Add(Integrate(from, to));
            return;
        }

        var middle = from + ((to - from) / 2);
        Add(Integrate(from, middle));
        Add(Integrate(middle, to));
    }

    private Piece Integrate(double from, double to)
    {
        // It holds the times of the rule, until the curve replaces them by its values.
        Span<double> values = stackalloc double[Intervals + 1];
        for (var k = 0; k <= Intervals; k++)
        {
            values[k] = from + ((to - from) * (1 - double.CosPi((double)k / Intervals)) / 2);
        }

        _curve(values, values);
        var fine = 0.0;
        var coarse = 0.0;
        for (var k = 0; k <= Intervals; k++)
        {
            if (k > 0 && Rises(values[k - 1], values[k]))
            {
                RisesAt ??= to;
            }

            fine += s_fine[k] * values[k];
            if (k % 2 == 0)
            {
                coarse += s_coarse[k / 2] * values[k];
            }
        }

        // The true mean and the rule's both lie between the values at the ends, so the fall bounds the error too.
        var fall = Math.Abs(values[0] - values[Intervals]);
        var errorOfMean = Math.Min(ErrorWidening * Math.Abs(fine - coarse), fall);
        var width = to - from;
        return new(from, to, Value: width * fine, Error: width * errorOfMean, IsBound: false);
    }

    /// <summary>A power law loses the same fraction in every octave, so its tail is a geometric series.</summary>
    private void AddTail()
    {
        var early = Integrate(End / 8, End / 4).Value;
        var before = Integrate(End / 4, End / 2).Value;
        var last = Integrate(End / 2, End).Value;
        var ratio = last / before;
        var earlierRatio = before / early;
        Diverges = !(Math.Max(ratio, earlierRatio) < GreatestTailRatio);
        if (!Diverges)
        {
            var tail = last * ratio / (1 - ratio);
            Value += tail;

            // The drift of the ratio stands for its error, which the series magnifies as the ratio nears 1.
            Error += tail * (Math.Abs(ratio - earlierRatio) + Noise) / ((1 - ratio) * (1 - ratio));
        }
    }

    private readonly record struct Piece(double From, double To, double Value, double Error, bool IsBound);
}
