using Reliability.Core.Primitives;

namespace Reliability.Core.Analysis;

/// <summary>Replaces each time by the curve's value there, which is not negative.</summary>
internal delegate void CurveValues(Span<double> timesThenValues);

/// <summary>
/// The mean of a curve over a stretch of time. The stretch is cut at the curve's edges into pieces on which it is smooth,
/// and each piece into panels that follow its rates. The panel with the largest error is halved until the sum is small.
/// </summary>
internal sealed class CurveMean
{
    /// <summary>The relative error that a mean is promised to hold.</summary>
    public const double Tolerance = 1e-9;

    /// <summary>The rule's estimate of its error is generous for exponentials, but not at a kink or a pole.</summary>
    private const double GeneralTolerance = 1e-11;

    /// <summary>Each panel after an edge ends this many times as late as the one before.</summary>
    private const double Growth = 5;

    /// <summary>After this many of its mean times, 1e-11 of a decay is left.</summary>
    private const double DecayEnd = 24;

    /// <summary>One panel can see a decay that lasts for no less than its length divided by this.</summary>
    private const double VisibleDecays = 10;

    /// <summary>The variables' rates add up. Up to this many are within what a panel sees anyway.</summary>
    private const double VariablesInSight = 10;

    /// <summary>A chain may move at any pace at its start, so the first panel there is this part of the piece.</summary>
    private const double FirstPartOfStart = 1e-9;

    private const int MostPanels = 2_000;
    private const int PanelsInBatch = 8;

    private readonly CurveShape _shape;
    private readonly CurveValues _curve;
    private readonly List<Panel> _panels = [];
    private long _pointsLeft;

    private CurveMean(CurveShape shape, CurveValues curve, long mostPoints)
    {
        _shape = shape;
        _curve = curve;
        _pointsLeft = mostPoints;
    }

    /// <summary>The mean from one finite time to another that is no earlier. Its error is infinite if the points ran out.</summary>
    public static Estimate Of(CurveShape shape, CurveValues curve, double from, double to, long mostPoints)
    {
        if (!Nearly.Below(from, to))
        {
            Span<double> instant = [to];
            curve(instant);
            return new(instant[0], 0);
        }

        var mean = new CurveMean(shape, curve, mostPoints);
        var total = default(Estimate);
        var start = from;
        foreach (var edge in shape.Edges)
        {
            if (Nearly.Below(start, edge) && Nearly.Below(edge, to))
            {
                total += mean.Stretch(start, edge);
                start = edge;
            }
        }

        total += mean.Stretch(start, to);
        return new(total.Value / (to - from), total.Error / (to - from));
    }

    /// <summary>The integral over a stretch within which no recurrence starts.</summary>
    private Estimate Stretch(double from, double to) =>
        PeriodSum.PeriodWorthSkipping(_shape, from, to) is { } period
            ? new PeriodSum(Pieces, from, period).Until(to)
            : Pieces(from, to);

    private Estimate Pieces(double from, double to)
    {
        var total = default(Estimate);
        while (from < to)
        {
            var end = to;
            foreach (var recurrence in _shape.Recurrences)
            {
                var next = recurrence.After(from);
                end = Nearly.Below(next, end) ? next : end;
            }

            // Tests that are nearer together than times can be told apart would never get on.
            if (_pointsLeft <= 0 || end <= from)
            {
                return Estimate.Unknown;
            }

            total += Piece(from, end);
            from = end;
        }

        return total;
    }

    private Estimate Piece(double from, double to)
    {
        CutIntoPanels(from, to);
        Evaluate(firstPanel: 0);
        var tolerance = _shape.IsExponential ? Tolerance : GeneralTolerance;
        while (true)
        {
            var total = default(Estimate);
            var worst = 0;
            for (var index = 0; index < _panels.Count; index++)
            {
                total += _panels[index].Integral;
                worst = _panels[index].Integral.Error > _panels[worst].Integral.Error ? index : worst;
            }

            var (start, end, _) = _panels[worst];
            var canHalve = _panels.Count < MostPanels && _pointsLeft > 0 && Nearly.Below(start, end);
            if (!(total.Error > tolerance * total.Value) || !canHalve)
            {
                return total;
            }

            var middle = start + ((end - start) / 2);
            _panels.RemoveAt(worst);
            _panels.Add(new(start, middle));
            _panels.Add(new(middle, end));
            Evaluate(firstPanel: _panels.Count - 2);
        }
    }

    /// <summary>Panels grow from the start of the piece for as long as a decay goes on that one panel could not see.</summary>
    private void CutIntoPanels(double from, double to)
    {
        var length = to - from;
        var crowding = Math.Max(1, _shape.VaryingCount / VariablesInSight);
        var cut = length;
        var lastDecayEnd = 0.0;
        foreach (var rate in _shape.Rates)
        {
            if (rate * crowding * length > VisibleDecays)
            {
                cut = Math.Min(cut, DecayEnd / Growth / (rate * crowding));
                lastDecayEnd = Math.Max(lastDecayEnd, DecayEnd / rate);
            }
        }

        if (from == 0 && !_shape.IsExponential)
        {
            cut = Math.Min(cut, FirstPartOfStart * length);
            lastDecayEnd = length;
        }

        _panels.Clear();
        var start = from;
        while (cut > 0 && cut < length && Nearly.Below(cut / Growth, lastDecayEnd))
        {
            if (Nearly.Below(start, from + cut))
            {
                _panels.Add(new(start, from + cut));
                start = from + cut;
            }

            cut *= Growth;
        }

        _panels.Add(new(start, to));
    }

    /// <summary>Integrates the panels from one on. Several go to the curve at once, which fills its vectors.</summary>
    private void Evaluate(int firstPanel)
    {
        var points = _shape.IsExponential ? KronrodRule.Points : KronrodRule.PointsWithProbes;
        Span<double> buffer = stackalloc double[PanelsInBatch * KronrodRule.PointsWithProbes];
        for (var first = firstPanel; first < _panels.Count; first += PanelsInBatch)
        {
            var count = Math.Min(PanelsInBatch, _panels.Count - first);
            for (var index = 0; index < count; index++)
            {
                var (from, to, _) = _panels[first + index];
                KronrodRule.Place(from, to, buffer.Slice(index * points, points));
            }

            _pointsLeft -= count * points;
            _curve(buffer[..(count * points)]);
            for (var index = 0; index < count; index++)
            {
                var (from, to, _) = _panels[first + index];
                _panels[first + index] = new(
                    from,
                    to,
                    KronrodRule.Integrate(from, to, buffer.Slice(index * points, points))
                );
            }
        }
    }

    private readonly record struct Panel(double From, double To, Estimate Integral = default);
}
