using Reliability.Core.Laws;
using Reliability.Core.Primitives;

namespace Reliability.Core.Analysis;

/// <summary>The times First, First + Interval, and so on.</summary>
internal readonly record struct Recurrence(double First, double Interval)
{
    /// <summary>The first of the times that is later than t.</summary>
    public double After(double t)
    {
        var count = Math.Max(0, Math.Floor((t - First) / Interval) + 1);
        var next = First + (count * Interval);
        return Nearly.Below(t, next) ? next : First + ((count + 1) * Interval);
    }
}

/// <summary>
/// What the laws tell of a system's curve in time before it is evaluated: where it can jump or bend, and how fast it can
/// move between. An integration that looked only at values could step over either.
/// </summary>
internal sealed class CurveShape
{
    // A life is sharp, and gets edges of its own, if its spread is below about a quarter of its length.
    private const double SharpWeibullShape = 4;
    private const double SharpSigma = 0.25;
    private const double SharpGammaShape = 16;

    // Where those edges stand: in standard deviations, or in cumulative hazard.
    private static readonly double[] s_deviations = [-8, -3, 0, 3, 8];
    private static readonly double[] s_hazards = [1e-12, 1e-3, 1, 40];

    private readonly LawSet _data;
    private readonly HashSet<Recurrence> _recurrences = [];
    private readonly SortedSet<double> _edges = [];
    private readonly SortedSet<double> _rates = [];

    // The expressions of time that are straight lines, and those that are constant between edges.
    private readonly Dictionary<int, Line> _lines = [];
    private readonly HashSet<int> _steps = [];

    /// <param name="data">The laws.</param>
    /// <param name="variables">Those that matter to the curve.</param>
    /// <param name="hasChains">Some of them depend on each other, so they do not follow their own laws.</param>
    public CurveShape(LawSet data, IReadOnlyList<int> variables, bool hasChains = false)
    {
        _data = data;
        var varying = variables.Where(variable => data.Depends(data.Laws[variable], ExpressionUses.Time)).ToList();
        VaryingCount = varying.Count;
        IsExponential = !hasChains && varying.TrueForAll(variable => data.Laws[variable].Kind == LawKind.Failure);
        foreach (var expression in data.Needed(varying, ExpressionUses.Time))
        {
            if (!TryFollow(expression))
            {
                Unfollowed ??= varying.First(variable =>
                    data.Needed([variable], ExpressionUses.Time).Contains(expression)
                );
            }
        }

        Recurrences = [.. _recurrences];
        Edges = [.. _edges];
        Rates = [.. _rates];
    }

    /// <summary>The instants of tests and of their ends, and the steps of a whole part of the time.</summary>
    public Recurrence[] Recurrences { get; }

    /// <summary>The other times at which the curve may jump or bend, and the start of each recurrence; ascending.</summary>
    public double[] Edges { get; }

    /// <summary>The constant rates above 0, ascending.</summary>
    public double[] Rates { get; }

    /// <summary>How many of the variables change in time.</summary>
    public int VaryingCount { get; }

    /// <summary>Between edges, the curve is a sum of exponentials in the <see cref="Rates"/>.</summary>
    public bool IsExponential { get; private set; }

    /// <summary>No method and no arithmetic of the user's takes part, so one period of the tests is much like the next.</summary>
    public bool IsBuiltIn { get; private set; } = true;

    /// <summary>Whether a periodic test takes part.</summary>
    public bool HasTests { get; private set; }

    /// <summary>The first variable whose law jumps at times that cannot be told from it; null if there is none.</summary>
    public int? Unfollowed { get; }

    /// <summary>Notes the edges and rates of an expression whose inputs have been followed. False if they are unknown.</summary>
    private bool TryFollow(int expression)
    {
        var (kind, inputs, _) = _data.Expressions[expression];
        if (LineOf(kind, inputs) is { } line)
        {
            _lines.Add(expression, line);
            return true;
        }

        if (kind >= ExpressionKind.Exponential && kind != ExpressionKind.Method)
        {
            return TryFollowLaw(_data.Expressions[expression]);
        }

        // A common cause's share of a law has the shape of that law.
        if (kind == ExpressionKind.Complement || (kind == ExpressionKind.Multiply && inputs.Any(IsConstant)))
        {
            MarkStepIfInputsAre(expression, inputs);
            return true;
        }

        IsBuiltIn = false;
        IsExponential = false;
        MarkStepIfInputsAre(expression, inputs);
        switch (kind)
        {
            case ExpressionKind.Floor or ExpressionKind.Ceiling or ExpressionKind.Modulo:
                _steps.Add(expression);
                return inputs.All(TryAddWholeNumbers);
            case ExpressionKind.Less or ExpressionKind.Equal:
                _steps.Add(expression);
                return inputs.All(IsStep) || TryAddCrossing(LineOf(inputs[0]), LineOf(inputs[1]));
            case ExpressionKind.Min or ExpressionKind.Max:
                // These only bend, which the integration can find by itself if it has to.
                TryAddCrossing(LineOf(inputs[0]), LineOf(inputs[1]));
                return true;
            case ExpressionKind.Abs:
                TryAddCrossing(LineOf(inputs[0]), new Line(0, 0));
                return true;
            default:
                return true;
        }
    }

    private bool TryFollowLaw(Expression law)
    {
        var (kind, inputs, _) = law;
        var isTest = law.IsTest;
        HasTests |= isTest;
        double[] x = [.. inputs.Select(input => _data.Evaluator.Constant(input).Value)];
        if (LineOf(inputs[^1]) is not { Slope: > 0 } clock || !inputs.Take(inputs.Count - 1).All(IsConstant))
        {
            IsBuiltIn = false;
            IsExponential = false;
            return !isTest || TryAddTests(kind, x, LineOf(inputs[^1]));
        }

        switch (kind)
        {
            case ExpressionKind.Exponential or ExpressionKind.PeriodicTest:
                AddRates(clock, x[ExponentialInput.Rate]);
                break;
            case ExpressionKind.Repairable:
                AddRates(clock, x[RepairableInput.FailureRate] + x[RepairableInput.RepairRate]);
                break;
            case ExpressionKind.ImperfectTest:
                AddRates(
                    clock,
                    x[ImperfectTestInput.Rate],
                    x[ImperfectTestInput.RateUnderTest],
                    x[ImperfectTestInput.RepairRate]
                );
                break;
            case ExpressionKind.ProofTest or ExpressionKind.StaggeredCause:
                // The slow rate of a channel is below its failure rate by however much its diagnostics find.
                var rate = x[ProofTestInput.Rate];
                AddRates(clock, rate, rate * (1 - x[ProofTestInput.Detected]), x[ProofTestInput.RepairRate]);
                break;
            default:
                IsExponential = false;
                AddEdges(EdgesOfLife(kind, x).Select(clock.TimeOf));
                break;
        }

        return !isTest || TryAddTests(kind, x, clock);
    }

    /// <summary>The start of an ageing life, and points across one that is so sharp that its density could be missed.</summary>
    private static IEnumerable<double> EdgesOfLife(ExpressionKind kind, double[] x)
    {
        if (kind == ExpressionKind.Weibull)
        {
            var shape = x[WeibullInput.Shape];
            var hazards = s_hazards.Where(_ => shape > SharpWeibullShape).Prepend(0);
            return hazards.Select(hazard =>
                x[WeibullInput.Location] + (x[WeibullInput.Scale] * Math.Pow(hazard, 1 / shape))
            );
        }

        if (kind == ExpressionKind.LogNormal && x[LogNormalInput.Sigma] < SharpSigma)
        {
            return s_deviations.Select(z => Math.Exp(x[LogNormalInput.Mu] + (z * x[LogNormalInput.Sigma])));
        }

        if (kind == ExpressionKind.Gamma && x[GammaInput.Shape] > SharpGammaShape)
        {
            var shape = x[GammaInput.Shape];
            return s_deviations.Select(z => x[GammaInput.Scale] * (shape + (z * Math.Sqrt(shape))));
        }

        return [];
    }

    /// <summary>An argument that changes in time is NaN.</summary>
    private bool TryAddTests(ExpressionKind kind, double[] x, Line? time)
    {
        if (kind == ExpressionKind.StaggeredCause)
        {
            var firstTests = x.Skip(StaggeredInput.FirstTests).Take((int)x[StaggeredInput.MemberCount]);
            return firstTests.All(own => TryAddTests(own, x[ProofTestInput.Interval], duration: 0, time));
        }

        var (first, interval, duration) = kind switch
        {
            ExpressionKind.PeriodicTest => (x[PeriodicTestInput.FirstTest], x[PeriodicTestInput.Interval], 0.0),
            ExpressionKind.ProofTest => (x[ProofTestInput.FirstTest], x[ProofTestInput.Interval], 0.0),
            _ => (x[ImperfectTestInput.FirstTest], x[ImperfectTestInput.Interval], x[ImperfectTestInput.Duration]),
        };
        return TryAddTests(first, interval, duration, time);
    }

    private bool TryAddTests(double first, double interval, double duration, Line? time)
    {
        if (time is not { Slope: > 0 } clock || double.IsNaN(first + interval + duration))
        {
            return false;
        }

        AddRecurrence(clock.TimeOf(first), interval / clock.Slope);
        AddRecurrence(clock.TimeOf(first + duration), interval / clock.Slope);
        return true;
    }

    private bool TryAddWholeNumbers(int input)
    {
        if (LineOf(input) is not { Slope: not 0 } line)
        {
            return IsStep(input);
        }

        // The line has been passing whole numbers since before time 0.
        var interval = 1 / Math.Abs(line.Slope);
        AddRecurrence(line.TimeOf(Math.Round(line.Offset)) - interval, interval);
        return true;
    }

    private bool TryAddCrossing(Line? left, Line? right)
    {
        if (left is not { } a || right is not { } b)
        {
            return false;
        }

        AddEdges([new Line(a.Slope - b.Slope, a.Offset - b.Offset).TimeOf(0)]);
        return true;
    }

    private void AddRecurrence(double first, double interval)
    {
        _recurrences.Add(new(first, interval));
        AddEdges([first]);
    }

    private void AddEdges(IEnumerable<double> times) => _edges.UnionWith(times.Where(t => Domain.Positive.Contains(t)));

    private void AddRates(Line clock, params double[] rates) =>
        _rates.UnionWith(rates.Select(rate => rate * clock.Slope).Where(rate => Domain.Positive.Contains(rate)));

    private void MarkStepIfInputsAre(int expression, EquatableArray<int> inputs)
    {
        if (inputs.All(IsStep))
        {
            _steps.Add(expression);
        }
    }

    private bool IsConstant(int expression) => !_data.Depends(expression, ExpressionUses.Time);

    private bool IsStep(int expression) => _steps.Contains(expression) || LineOf(expression) is { Slope: 0 };

    private Line? LineOf(int expression)
    {
        if (IsConstant(expression))
        {
            return new(0, _data.Evaluator.Constant(expression).Value);
        }

        return _lines.TryGetValue(expression, out var line) ? line : null;
    }

    private Line? LineOf(ExpressionKind kind, EquatableArray<int> inputs)
    {
        if (kind == ExpressionKind.Time)
        {
            return new(1, 0);
        }

        if (LineOf(inputs[0]) is not { } a || LineOf(inputs[^1]) is not { } b)
        {
            return null;
        }

        return kind switch
        {
            ExpressionKind.Negate => a.Times(-1),
            ExpressionKind.Add => new(a.Slope + b.Slope, a.Offset + b.Offset),
            ExpressionKind.Subtract => new(a.Slope - b.Slope, a.Offset - b.Offset),
            ExpressionKind.Multiply when a.Slope == 0 => b.Times(a.Offset),
            ExpressionKind.Multiply when b.Slope == 0 => a.Times(b.Offset),
            ExpressionKind.Divide when b.Slope == 0 => a.Times(1 / b.Offset),
            _ => null,
        };
    }

    /// <summary>Slope × t + Offset.</summary>
    private readonly record struct Line(double Slope, double Offset)
    {
        public double TimeOf(double value) => (value - Offset) / Slope;

        public Line Times(double factor) => new(Slope * factor, Offset * factor);
    }
}
