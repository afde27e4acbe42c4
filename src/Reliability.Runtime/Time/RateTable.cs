using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reliability.Core.Laws;
using Reliability.Evaluation;

namespace Reliability.Time;

/// <summary>
/// The variables with constant rates, which are most, and need no expressions. Each moves from its probabilities at the
/// start to those of the long run as exp(-rate t). This fills them in for many times, a time in each lane.
/// </summary>
internal sealed class RateTable
{
    private readonly Entry[] _entries;

    /// <param name="variables">The first slot of each, and its exponential form.</param>
    /// <param name="withRepair">Whether repair rates count.</param>
    public RateTable(IEnumerable<(int Slot, ClosedForm Form)> variables, bool withRepair) =>
        _entries = [.. variables.Select(variable => EntryOf(variable.Slot, variable.Form, withRepair))];

    /// <summary>Fills a block for each <see cref="Evaluator.BlockWidth"/> of the times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(ReadOnlySpan<double> times, int slotCount, Span<double> blocks)
    {
        var sources = MemoryMarshal.Cast<double, Vector<double>>(times);
        var targets = MemoryMarshal.Cast<double, Vector<double>>(blocks);
        var vectorsPerSlot = Evaluator.BlockWidth / Vector<double>.Count;
        foreach (ref readonly var entry in _entries.AsSpan())
        {
            var exponent = new Vector<double>(-entry.Rate);

            // A variable that starts working and ends failed needs no mixing of start and end.
            var isPlain = entry.Start == ComplementPair.Of(0) && entry.End == ComplementPair.Of(1);
            var target = entry.Slot * vectorsPerSlot;
            for (
                var source = 0;
                source < sources.Length;
                source += vectorsPerSlot, target += slotCount * vectorsPerSlot
            )
            {
                var block = sources.Slice(source, vectorsPerSlot);
                var failed = targets.Slice(target, vectorsPerSlot);
                var working = targets.Slice(target + vectorsPerSlot, vectorsPerSlot);
                for (var part = 0; part < block.Length; part++)
                {
                    var (settled, unsettled) = VectorLaws.Exponential(block[part] * exponent);
                    if (isPlain)
                    {
                        failed[part] = settled;
                        working[part] = unsettled;
                    }
                    else
                    {
                        failed[part] = (settled * entry.End.Value) + (unsettled * entry.Start.Value);
                        working[part] = (settled * entry.End.Complement) + (unsettled * entry.Start.Complement);
                    }
                }
            }
        }
    }

    private static Entry EntryOf(int slot, ClosedForm form, bool withRepair)
    {
        var repairRate = withRepair ? form.RepairRate : 0;
        var start = ComplementPair.Of(form.Initial);
        var end = FailureLaws.Repairable(form.Initial, form.A, repairRate, double.PositiveInfinity);
        return new(slot, form.A + repairRate, ShareOf(start, form.Share), ShareOf(end, form.Share));
    }

    /// <summary>The complement 1 - share q is taken as (1 - share) + share p, which keeps the digits of a small p.</summary>
    private static ComplementPair ShareOf(ComplementPair whole, double share) =>
        new(share * whole.Value, 1 - share + (share * whole.Complement));

    private readonly record struct Entry(int Slot, double Rate, ComplementPair Start, ComplementPair End);
}
