using Reliability.Core.Laws;
using Reliability.Time;

namespace Reliability.Variation;

/// <summary>Differentiates a result by a parameter. Each side is taken apart, as tests make results bend and jump.</summary>
/// <param name="axis">The parameter.</param>
/// <param name="result">The result.</param>
/// <param name="value">The parameter's own value.</param>
/// <param name="center">The result there, which is finite.</param>
/// <param name="cancellation">Is asked before each result.</param>
internal sealed class ParameterSlope(
    ParameterAxis axis,
    Func<CompiledModel, double> result,
    double value,
    double center,
    CancellationToken cancellation
)
{
    /// <summary>The first step is this part of the parameter, and each further one is shorter by this factor.</summary>
    private const double FirstStep = 0.125;
    private const double Shrinking = 4;

    /// <summary>The last step is about 1e-7 of the parameter. A parameter of 0 has no scale, so its steps go on to 1e-17.</summary>
    private const int Steps = 11;
    private const int StepsFromZero = 28;

    /// <summary>Columns of the extrapolation. Each removes one more power of the step from the error.</summary>
    private const int Orders = 6;

    /// <summary>How many roundings a result is taken to have, once the extrapolation has added them up.</summary>
    private const double Roundings = 32;

    /// <summary>Two results of integrals or chains may be off by this part between them, so a smaller change proves nothing.</summary>
    private const double PromisedError = 2e-9;

    /// <summary>Two slopes differ if they are further apart than this many times their errors.</summary>
    private const double Significance = 4;

    /// <summary>A change that keeps more than this part when its step shrinks is a jump. A smooth one keeps a quarter.</summary>
    private const double KeptByJump = 0.4;

    public DerivativeEstimate Estimate()
    {
        var below = SideOf(direction: -1);
        var above = SideOf(direction: 1);
        var (slope, error) = Combine(below, above);
        return new(axis.Names, value, center)
        {
            Derivative = slope,
            Error = error,
            FromBelow = below?.Slope ?? double.NaN,
            FromAbove = above?.Slope ?? double.NaN,
        };
    }

    private static Side Combine(Side? below, Side? above)
    {
        if (below is not { } left || above is not { } right)
        {
            return below ?? above ?? Side.Unknown;
        }

        if (double.IsNaN(left.Slope + right.Slope))
        {
            return Side.Unknown;
        }

        var gap = Math.Abs(left.Slope - right.Slope);
        if (gap > Significance * (left.Error + right.Error))
        {
            return new((left.Slope + right.Slope) / 2, (gap / 2) + Math.Max(left.Error, right.Error));
        }

        var better = left.Error < right.Error ? left : right;
        return better with { Error = Math.Max(better.Error, gap) };
    }

    /// <summary>Null if the parameter cannot go that way.</summary>
    private Side? SideOf(int direction)
    {
        var changes = ChangesTowards(direction);
        if (changes is not [.., var longer, var shortest])
        {
            return null;
        }

        // From a result of 0 every change is large, and only how it shrinks tells a jump.
        var isSignificant = Math.Abs(shortest.Change) > PromisedError * Math.Abs(center);
        var jumps = isSignificant && Math.Abs(shortest.Change) > KeptByJump * Math.Abs(longer.Change);
        return jumps || !double.IsFinite(shortest.Change) ? Side.Unknown : Extrapolate(changes);
    }

    /// <summary>The steps, longest first, with what each does to the result. Only those after the last refusal are kept.</summary>
    private List<(double Step, double Change)> ChangesTowards(int direction)
    {
        // A probability near 1 has the scale of its complement, if that leaves room for steps.
        var scale = axis.Domain == Domain.Probability ? Math.Min(value, 1 - value) : Math.Abs(value);
        var count = scale == 0 ? StepsFromZero : Steps;
        var step = direction * FirstStep * (scale == 0 ? 1 : scale);
        var changes = new List<(double Step, double Change)>();
        for (var done = 0; done < count && value + step != value; done++)
        {
            cancellation.ThrowIfCancellationRequested();
            var moved = value + step;
            if (TryResultAt(moved) is { } found)
            {
                changes.Add((moved - value, found - center));
            }
            else
            {
                changes.Clear();
            }

            step /= Shrinking;
        }

        return changes;
    }

    /// <summary>Null where the model does not take the value, or has no such result with it. A shorter step may do.</summary>
    private double? TryResultAt(double moved)
    {
        if (!axis.Domain.Contains(moved))
        {
            return null;
        }

        try
        {
            return result(axis.ModelAt(moved));
        }
        catch (Exception refusal) when (refusal is ArgumentException or InvalidOperationException)
        {
            return null;
        }
    }

    /// <summary>Richardson's extrapolation of the difference quotients, stopped where its error is least.</summary>
    private Side Extrapolate(List<(double Step, double Change)> changes)
    {
        var best = Side.Unknown;
        double[] above = [];
        foreach (var (index, (step, change)) in changes.Index())
        {
            // Entry k of a row is free of the first k powers of the step.
            var row = new double[Math.Min(index + 1, Orders)];
            row[0] = change / step;

            // Rounding enters through the results, and through the parameter by way of the slope.
            var size = Math.Max(Math.Abs(center), Math.Abs(center + change));
            var noise = Roundings * Differentiation.Rounding * (size + Math.Abs(row[0] * value)) / Math.Abs(step);
            for (var order = 1; order < row.Length; order++)
            {
                var ratio = changes[index - order].Step / step;
                row[order] = row[order - 1] + ((row[order - 1] - above[order - 1]) / (ratio - 1));
                var error = noise + Math.Abs(row[order] - above[order - 1]);

                // Long steps can agree with each other and still pass over a bend, so a shorter one that clearly disagrees wins.
                var doubt = (Significance * (error + best.Error)) + (PromisedError * size / Math.Abs(step));
                if (error < best.Error || Math.Abs(row[order] - best.Slope) > doubt)
                {
                    best = new(row[order], error);
                }
            }

            above = row;
        }

        return best;
    }

    private readonly record struct Side(double Slope, double Error)
    {
        public static Side Unknown => new(double.NaN, double.PositiveInfinity);
    }
}
