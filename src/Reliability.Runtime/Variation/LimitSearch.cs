using System.Globalization;
using Reliability.Core.Laws;

namespace Reliability.Variation;

/// <summary>Finds where a result first misses its target as a parameter moves from one value towards another.</summary>
/// <remarks>
/// A result need not be monotone or continuous, so bisecting the whole range could land beyond values that miss. The range is
/// scanned from its start, each peak that might reach the target is climbed, and the stretch before a miss is scanned again more
/// finely. A position is a value times the direction of the search, so positions always ascend.
/// </remarks>
internal sealed class LimitSearch
{
    /// <summary>A scan takes steps of about one percent, within these counts.</summary>
    private const double StepRatio = 0.01;
    private const int FewestSteps = 128;
    private const int MostSteps = 1_024;

    /// <summary>The finer scan covers this many of the first scan's steps.</summary>
    private const int StepsScannedAgain = 8;

    /// <summary>A peak is taken to rise above its highest point by less than this many times the fall to its neighbours.</summary>
    private const double PeakReach = 2;

    /// <summary>A limit is rounded at this part of its size, and edges and peaks are located a hundred times more finely.</summary>
    private const double Precision = 1e-6;
    private const double Resolution = Precision / 100;

    /// <summary>Ends the halving next to 0, where no part of a value's size is ever reached.</summary>
    private const int MostHalvings = 200;

    /// <summary>Each round moves the limit back, to a miss that the rounds before it stepped over.</summary>
    private const int MostRounds = 100;

    private readonly ParameterAxis _axis;
    private readonly Func<double, double> _resultAt;
    private readonly Func<double, double> _excessOf;
    private readonly int _direction;
    private readonly double _start;
    private readonly double _end;
    private readonly Dictionary<double, double> _results = [];

    /// <param name="axis">The parameter.</param>
    /// <param name="from">Where the search starts.</param>
    /// <param name="to">Where it ends at the latest.</param>
    /// <param name="resultAt">The result at a value, which is never NaN.</param>
    /// <param name="excessOf">By how much a result misses the target; 0 or less if it meets it.</param>
    public LimitSearch(
        ParameterAxis axis,
        double from,
        double to,
        Func<double, double> resultAt,
        Func<double, double> excessOf
    )
    {
        _axis = axis;
        _resultAt = resultAt;
        _excessOf = excessOf;
        _direction = to < from ? -1 : 1;
        _start = _direction * from;
        _end = _direction * to;
    }

    /// <param name="suspects">Values that are tried besides the grid.</param>
    public LimitEstimate Run(IEnumerable<double> suspects)
    {
        var grid = Grid(_start, _end);
        if (Misses(_start))
        {
            throw MissesAtStart(grid);
        }

        var inRange = suspects
            .Select(value => _direction * value)
            .Where(position => position > _start && position < _end);
        if (FirstMiss([.. grid.Concat(inRange.Select(Allowed)).Distinct().Order()]) is not { } miss)
        {
            return new(ValueOf(_end), _results[_end], firstMiss: null);
        }

        for (var round = 0; round < MostRounds; round++)
        {
            var (met, missed) = Bisect(_results.Keys.Where(position => position < miss).Max(), miss);
            var limit = Rounded(met);
            var earlier = grid[
                Math.Max(0, Array.FindLastIndex(grid, position => position <= limit) - StepsScannedAgain)
            ];
            if (FirstMiss(Grid(earlier, limit)) is not { } earlierMiss)
            {
                return new(ValueOf(limit), _results[limit], ValueOf(missed));
            }

            miss = earlierMiss;
        }

        throw new InvalidOperationException(
            FormattableString.Invariant(
                $"The result meets and misses its target too often to find a limit of {_axis.Label}, "
            )
                + FormattableString.Invariant(
                    $"which is short of {ValueOf(miss)}. Ask for a mean, such as AverageUnavailability."
                )
        );
    }

    /// <summary>Adding 0 turns a negative zero into 0.</summary>
    private double ValueOf(double position) => (_direction * position) + 0;

    private double Allowed(double position) => _axis.IsWhole ? Math.Floor(position) : position;

    private double Excess(double position)
    {
        if (!_results.TryGetValue(position, out var result))
        {
            result = _resultAt(ValueOf(position));
            _results.Add(position, result);
        }

        return _excessOf(result);
    }

    private bool Misses(double position) => Excess(position) > 0;

    /// <summary>Ascending positions with both ends. Their ratios are equal, unless the stretch reaches 0.</summary>
    private double[] Grid(double first, double last)
    {
        var hasOneSign = Math.Sign(first) * Math.Sign(last) > 0;
        var growth = hasOneSign ? Math.Log(Math.Abs(last)) - Math.Log(Math.Abs(first)) : 0;
        var steps = (int)Math.Clamp(Math.Abs(growth) / StepRatio, FewestSteps, MostSteps);
        double At(double part) => hasOneSign ? first * Math.Exp(part * growth) : ((1 - part) * first) + (part * last);

        var inner = Enumerable
            .Range(1, steps - 1)
            .Select(step => Allowed(Math.Clamp(At((double)step / steps), first, last)));
        return [.. inner.Prepend(first).Append(last).Distinct().Order()];
    }

    /// <summary>The first of the positions that misses the target, or a miss on a peak before it; null if there is none.</summary>
    private double? FirstMiss(double[] positions)
    {
        for (var index = 0; index < positions.Length; index++)
        {
            var before = positions[Math.Max(0, index - 1)];
            var after = positions[Math.Min(positions.Length - 1, index + 1)];
            if (Misses(positions[index]))
            {
                return positions[index];
            }

            var isPeak = Excess(positions[index]) >= Math.Max(Excess(before), Excess(after));
            if (isPeak && Climb(before, positions[index], after) is { } miss)
            {
                return miss;
            }
        }

        return null;
    }

    /// <summary>Closes in on the highest point between two lower ones, until it misses the target or plainly cannot.</summary>
    private double? Climb(double left, double top, double right)
    {
        for (var halving = 0; halving < MostHalvings && !AreAdjacent(left, right); halving++)
        {
            var fall = Excess(top) - Math.Min(Excess(left), Excess(right));
            if (!(Excess(top) + (PeakReach * fall) > 0))
            {
                return null;
            }

            double[] points = [left, Middle(left, top), top, Middle(top, right), right];
            if (Array.FindIndex(points, Misses) is >= 0 and var missed)
            {
                return points[missed];
            }

            // The old top comes first, so that it stays on a tie.
            int[] inner = [2, 1, 3];
            var highest = inner.MaxBy(index => Excess(points[index]));
            left = points[highest - 1];
            top = points[highest];
            right = points[highest + 1];
        }

        return null;
    }

    private (double Met, double Missed) Bisect(double met, double missed)
    {
        for (var halving = 0; halving < MostHalvings && !AreAdjacent(met, missed); halving++)
        {
            var middle = Middle(met, missed);
            if (Misses(middle))
            {
                missed = middle;
            }
            else
            {
                met = middle;
            }
        }

        return (met, missed);
    }

    private double Middle(double left, double right) => Allowed((left / 2) + (right / 2));

    private bool AreAdjacent(double left, double right) =>
        right - left <= (_axis.IsWhole ? 1 : Resolution * SizeOf(left));

    /// <summary>What the digits of a position are counted against. Those of a probability near 1 are its complement's.</summary>
    private double SizeOf(double position)
    {
        var size = Math.Min(Math.Abs(position), _end - _start);
        return _axis.Domain == Domain.Probability ? Math.Min(size, 1 - Math.Abs(position)) : size;
    }

    /// <summary>
    /// Steps back from the edge by more than the result's own error could have moved it, and on to a short decimal, which
    /// printing cannot round across the edge.
    /// </summary>
    private double Rounded(double met)
    {
        var size = SizeOf(met);
        if (_axis.IsWhole || size == 0)
        {
            return met;
        }

        var exponent = (int)Math.Floor(Math.Log10(Precision * size));
        var units = Math.Floor((met - (Resolution * size)) / Math.Pow(10, exponent));
        var rounded = double.Parse(FormattableString.Invariant($"{units:F0}e{exponent}"), CultureInfo.InvariantCulture);
        return Math.Clamp(rounded, _start, met);
    }

    private InvalidOperationException MissesAtStart(double[] grid)
    {
        // Tests that take time or do harm make the shortest intervals bad too.
        var first = Array.FindIndex(grid, position => !Misses(position));
        var advice =
            first < 0
                ? "No other value that was tried meets it."
                : FormattableString.Invariant(
                    $"It is first met at about {ValueOf(grid[first]):G4}: start the search where it is met."
                );
        return new(
            FormattableString.Invariant($"With {_axis.Label} at {ValueOf(_start)}, where the search starts, ")
                + FormattableString.Invariant($"the result is {_results[_start]:G6} and misses the target. {advice}")
        );
    }
}
