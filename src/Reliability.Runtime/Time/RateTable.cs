using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reliability.Core.Laws;
using Reliability.Evaluation;

namespace Reliability.Time;

/// <summary>
/// The variables with constant rates, which are most, and need no expressions. Each moves from its probabilities at the
/// start to those of the long run as exp(-rate t). One time is vectorised over the variables, many over the times.
/// </summary>
internal sealed class RateTable
{
    private readonly Entry[] _entries;

    // Minus the rate of each entry, padded with zeros to whole vectors.
    private readonly Vector<double>[] _exponents;

    /// <param name="variables">The first slot of each, and its exponential form.</param>
    /// <param name="withRepair">Whether repair rates count.</param>
    public RateTable(IEnumerable<(int Slot, ClosedForm Form)> variables, bool withRepair)
    {
        _entries = [.. variables.Select(variable => EntryOf(variable.Slot, variable.Form, withRepair))];
        _exponents = new Vector<double>[(_entries.Length + Vector<double>.Count - 1) / Vector<double>.Count];
        var exponents = MemoryMarshal.Cast<Vector<double>, double>(_exponents.AsSpan());
        for (var i = 0; i < _entries.Length; i++)
        {
            exponents[i] = -_entries[i].Rate;
        }
    }

    /// <summary>
    /// Whether the form is one of constant rates, small enough and large enough that the greatest double serves for an
    /// infinite time.
    /// </summary>
    public static bool Takes(ClosedForm? form) =>
        form is { Kind: ExpressionKind.Exponential, A: >= 1e-300 and <= 1e300, RepairRate: <= 1e300 };

    /// <summary>Writes the two slots of each variable at one time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(double t, Span<double> slots)
    {
        // The two results go through memory, from where single lanes are read.
        Span<Vector<double>> pair = stackalloc Vector<double>[2];
        var lanes = MemoryMarshal.Cast<Vector<double>, double>(pair);
        t = Math.Min(t, double.MaxValue);
        for (int vector = 0, first = 0; vector < _exponents.Length; vector++, first += Vector<double>.Count)
        {
            (pair[0], pair[1]) = VectorLaws.Exponential(_exponents[vector] * t);
            var entries = _entries.AsSpan(first, Math.Min(Vector<double>.Count, _entries.Length - first));
            for (var lane = 0; lane < entries.Length; lane++)
            {
                ref readonly var entry = ref entries[lane];
                var settled = lanes[lane];
                var unsettled = lanes[Vector<double>.Count + lane];
                var failed = (entry.End.Value * settled) + (entry.Start.Value * unsettled);
                slots[entry.Slot] = double.MinNative(1, failed);
                var working = (entry.End.Complement * settled) + (entry.Start.Complement * unsettled);
                slots[entry.Slot + 1] = double.MinNative(1, working);
            }
        }
    }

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
