using System.Numerics;
using System.Runtime.CompilerServices;
using Reliability.Core.Laws;
using Reliability.Core.Primitives;

namespace Reliability.Time;

/// <summary>
/// Gives the probabilities of <see cref="LifetimeRows"/> at one time, with a law in each lane of a vector. A variable moves
/// from its probabilities at the start to those of the long run as exp(-hazard).
/// </summary>
/// <remarks>A program's first call may build one, so that takes plain loops and few methods, which are quick to compile.</remarks>
internal sealed unsafe class LifetimeTable
{
    // The laws with constant rates come first. Only the last group of each kind has unused lanes.
    private readonly Group[] _groups;
    private readonly int _groupsOfRates;

    /// <summary>For each lane of each group, the first slot of its variable.</summary>
    private readonly int[] _targets;

    /// <summary>The law of each used lane after the groups of rates: a Weibull lifetime, or a rate with tests.</summary>
    private readonly Curve[] _curves;

    /// <summary>The variables that have no lane, because an earlier one has the same law.</summary>
    private readonly Copy[] _copies;

    /// <summary>Null if the rows give every slot.</summary>
    private readonly double[]? _steady;

    /// <summary>Every variable starts working and ends failed, so that start and end need no mixing.</summary>
    private readonly bool _isPlain = true;

    /// <param name="offsets">Each variable's first slot, and then the number of slots.</param>
    /// <param name="rowOf">See <see cref="LifetimeRows.RowOf"/>.</param>
    /// <param name="numbers">See <see cref="LifetimeRows.Numbers"/>.</param>
    /// <param name="steady">The slots of the variables that have no row.</param>
    /// <param name="withRepair">Whether repair rates count.</param>
    public LifetimeTable(int[] offsets, int[] rowOf, double[] numbers, double[] steady, bool withRepair)
    {
        SlotCount = steady.Length;
        var rows = numbers.Length / LifetimeRows.Columns;
        var curves = 0;
        for (var row = 0; row < rows; row++)
        {
            curves += IsCurve(numbers, row, withRepair) ? 1 : 0;
        }

        var width = Vector<double>.Count;
        _groupsOfRates = (rows - curves + width - 1) / width;
        _groups = new Group[_groupsOfRates + ((curves + width - 1) / width)];
        _targets = new int[_groups.Length * width];
        _curves = new Curve[curves];
        _copies = new Copy[rowOf.Length];

        // A row's lane is counted from 1 here, so that 0 can stand for none yet.
        var laneOfRow = new int[rows];
        var nextRate = 0;
        var nextCurve = 0;
        var copies = 0;
        for (var variable = 0; variable < rowOf.Length; variable++)
        {
            var row = rowOf[variable];
            if (row == LifetimeRows.NoRow)
            {
                _steady = steady;
                continue;
            }

            // Slots are written without a check later.
            var slot = offsets[variable];
            if (slot < 0 || slot > SlotCount - 2)
            {
                throw new InvalidDataException("A lifetime has no slots. Rebuild the project that declares the model.");
            }

            if (laneOfRow[row] > 0)
            {
                _copies[copies++] = new() { From = _targets[laneOfRow[row] - 1], To = slot };
                continue;
            }

            var lane = IsCurve(numbers, row, withRepair) ? (_groupsOfRates * width) + nextCurve++ : nextRate++;
            laneOfRow[row] = lane + 1;
            _isPlain &= SetLane(lane, slot, numbers, row, withRepair);
        }

        var used = new Copy[copies];
        Array.Copy(_copies, used, copies);
        _copies = used;
    }

    public int SlotCount { get; }

    /// <summary>Writes all <see cref="SlotCount"/> slots. The time is 0 or more, and finite if there are tests.</summary>
    public void Fill(double t, double* slots)
    {
        if (_steady is not null || _curves.Length > 0)
        {
            FillSteadyAndCurves(t, slots);
        }

        for (var group = 0; group < _groupsOfRates; group++)
        {
            Store(group, _groups[group].MinusRate * t, slots);
        }

        foreach (var copy in _copies)
        {
            slots[copy.To] = slots[copy.From];
            slots[copy.To + 1] = slots[copy.From + 1];
        }
    }

    /// <summary>Whether the hazard is anything but a rate times the time.</summary>
    private static bool IsCurve(double[] numbers, int row, bool withRepair)
    {
        var first = row * LifetimeRows.Columns;
        return numbers[first + LifetimeRows.Shape] > 0 || (withRepair && numbers[first + LifetimeRows.Interval] > 0);
    }

    /// <summary>Apart, because its calls would make <see cref="Fill"/> save registers.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void FillSteadyAndCurves(double t, double* slots)
    {
        if (_steady is { } steady)
        {
            steady.CopyTo(new Span<double>(slots, steady.Length));
        }

        if (_curves.Length > 0)
        {
            FillCurves(t, slots);
        }
    }

    private void FillCurves(double t, double* slots)
    {
        var next = 0;
        for (var group = _groupsOfRates; group < _groups.Length; group++)
        {
            var exponents = Vector<double>.Zero;
            for (var lane = 0; lane < Vector<double>.Count && next < _curves.Length; lane++)
            {
                ref readonly var law = ref _curves[next++];
                var hazard =
                    law.Shape > 0
                        ? FailureLaws.WeibullHazard(law.RateOrScale, law.Shape, Nearly.Difference(t, law.Location))
                        : law.RateOrScale * PeriodicTests.SinceTest(law.Interval, law.FirstTest, t);

                // Setting a lane by its index would go through memory, where the whole vector then waits for it.
                var isLane = Vector.Equals(Vector<long>.Indices, new Vector<long>(lane));
                exponents = Vector.ConditionalSelect(isLane, new Vector<double>(-hazard), exponents);
            }

            Store(group, exponents, slots);
        }
    }

    /// <summary>Writes the slots of a group's variables, given minus their hazards.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(int group, Vector<double> exponents, double* slots)
    {
        var both = VectorLaws.Exponential(exponents);
        var failed = both.Failed;
        var working = both.Working;
        if (!_isPlain)
        {
            // Each side is a sum of terms that are not negative, so neither cancels. Rounding can carry one past 1.
            ref readonly var laws = ref _groups[group];
            failed = (laws.FailedAtEnd * both.Failed) + (laws.FailedAtStart * both.Working);
            working = (laws.WorkingAtEnd * both.Failed) + (laws.WorkingAtStart * both.Working);
            failed = Vector.MinNative(Vector<double>.One, failed);
            working = Vector.MinNative(Vector<double>.One, working);
        }

        // An unused lane has the target of a used one before it, which overwrites it as the lanes go from last to first.
        fixed (int* targets = &_targets[group * Vector<double>.Count])
        {
            for (var lane = Vector<double>.Count - 1; lane >= 0; lane--)
            {
                var target = slots + targets[lane];
                target[0] = failed[lane];
                target[1] = working[lane];
            }
        }
    }

    /// <summary>Gives a lane a row. True if it starts working and ends failed.</summary>
    private bool SetLane(int lane, int slot, double[] numbers, int row, bool withRepair)
    {
        var width = Vector<double>.Count;
        ref var group = ref _groups[lane / width];
        var inGroup = lane % width;
        for (var later = inGroup; later < width; later++)
        {
            _targets[lane - inGroup + later] = slot;
        }

        var first = row * LifetimeRows.Columns;
        var rateOrScale = numbers[first + LifetimeRows.RateOrScale];
        var repairRate = withRepair ? numbers[first + LifetimeRows.RepairRate] : 0;
        if (lane < _groupsOfRates * width)
        {
            group.MinusRate = group.MinusRate.WithElement(inGroup, -(rateOrScale + repairRate));
        }
        else
        {
            _curves[lane - (_groupsOfRates * width)] = new()
            {
                RateOrScale = rateOrScale,
                Shape = numbers[first + LifetimeRows.Shape],
                Location = numbers[first + LifetimeRows.Location],
                Interval = numbers[first + LifetimeRows.Interval],
                FirstTest = numbers[first + LifetimeRows.FirstTest],
            };
        }

        var ends = new LifetimeEnds(numbers, row, withRepair);
        group.FailedAtStart = group.FailedAtStart.WithElement(inGroup, ends.FailedAtStart);
        group.WorkingAtStart = group.WorkingAtStart.WithElement(inGroup, ends.WorkingAtStart);
        group.FailedAtEnd = group.FailedAtEnd.WithElement(inGroup, ends.FailedAtEnd);
        group.WorkingAtEnd = group.WorkingAtEnd.WithElement(inGroup, ends.WorkingAtEnd);
        return ends.IsPlain;
    }

    private struct Group
    {
        public Vector<double> MinusRate;
        public Vector<double> FailedAtStart;
        public Vector<double> WorkingAtStart;
        public Vector<double> FailedAtEnd;
        public Vector<double> WorkingAtEnd;
    }

    private struct Curve
    {
        public double RateOrScale;
        public double Shape;
        public double Location;
        public double Interval;
        public double FirstTest;
    }

    private struct Copy
    {
        public int From;
        public int To;
    }
}
