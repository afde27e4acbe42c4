using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Reliability.Analysis;

/// <summary>The inner loop of <see cref="CoherentImportance"/>, which turns a gradient into rows. It checks no bounds.</summary>
/// <remarks>
/// Its formulas are those of <see cref="ImportanceRatios"/> for a step that never makes the system fall. They need no
/// branch, since neither of the system's probabilities is 0 or so small that its reciprocal overflows.
/// </remarks>
internal readonly unsafe struct CoherentRows
{
    private readonly double _down;
    private readonly double _perDown;
    private readonly double _perUp;

    private CoherentRows(double down, double up)
    {
        _down = down;
        _perDown = 1 / down;
        _perUp = 1 / up;
    }

    /// <summary>Writes the rows of each component whose subtraction keeps its digits. Lists the others, and returns their number.</summary>
    /// <param name="components">The components.</param>
    /// <param name="slots">The probabilities.</param>
    /// <param name="gradient">A number for each row.</param>
    /// <param name="system">The system's probabilities.</param>
    /// <param name="trust">The share of the unavailability that subtracting one step must leave.</param>
    /// <param name="rows">Takes the rows.</param>
    /// <param name="left">Takes the indexes of the components that are left.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Write(
        RowComponent[] components,
        double* slots,
        double* gradient,
        (double Down, double Up) system,
        double trust,
        ImportanceMeasures* rows,
        int* left
    )
    {
        var (down, up) = system;
        var least = double.IsNormal(down) && double.IsNormal(up) ? trust * down : double.PositiveInfinity;
        var formulas = new CoherentRows(down, up);
        var leftCount = 0;
        for (var index = 0; index < components.Length; index++)
        {
            // The best state would spare each step's importance times the probability of being below that step. Where
            // there are no probabilities, the result is NaN and fails the comparison.
            var own = slots + components[index].FirstSlot;
            nint steps = components[index].States - 1;
            var downIfBest = down - (Math.Abs(gradient[0]) * own[0]);
            if (steps == 1 && downIfBest >= least)
            {
                formulas.Write(rows++, index, state: 1, own, Math.Abs(*gradient++), downIfBest);
                continue;
            }

            // The unavailability brings half of the error that is allowed for, and so does each step that matters.
            var below = own[0];
            var needed = gradient[0] == 0 ? 0.5 * least : least;
            for (nint step = 1; step < steps; step++)
            {
                below += own[step];
                if (gradient[step] != 0)
                {
                    downIfBest -= Math.Abs(gradient[step]) * below;
                    needed += 0.5 * least;
                }
            }

            if (downIfBest >= needed)
            {
                var downIfUpper = downIfBest;
                for (var step = steps - 1; step >= 0; step--)
                {
                    var rise = Math.Abs(gradient[step]);
                    formulas.Write(rows + step, index, (int)step + 1, own + step, rise, downIfUpper);
                    downIfUpper += rise;
                }
            }
            else
            {
                left[leftCount++] = index;
            }

            gradient += steps;
            rows += steps;
        }

        return leftCount;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Write(
        ImportanceMeasures* row,
        int index,
        int state,
        double* lowerAndUpper,
        double rise,
        double downIfUpper
    )
    {
        // A vector divides as quickly as a number.
        var downIfLower = downIfUpper + rise;
        var worths = Vector128.Create(downIfLower, _down) / Vector128.Create(_down, downIfUpper);
        var lowerShare = lowerAndUpper[0] * _perDown;
        row->ComponentIndex = index;
        row->State = state;
        row->SuccessCriticality = lowerAndUpper[1] * _perUp * rise;
        row->Diagnostic = double.MinNative(1, lowerShare * downIfLower);
        row->Raw = worths[0];
        row->Rrw = worths[1];
        row->FailureBirnbaum = rise;
        row->RepairBirnbaum = 0;
        row->FailureCriticality = lowerShare * rise;
        row->RepairCriticality = 0;
    }
}
