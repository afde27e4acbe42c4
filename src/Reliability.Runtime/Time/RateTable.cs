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
    private readonly Vector<double>[] _exponents;

    /// <param name="variables">The first slot of each, and its exponential form.</param>
    /// <param name="withRepair">Whether repair rates count.</param>
    public RateTable(IEnumerable<(int Slot, ClosedForm Form)> variables, bool withRepair)
    {
        _entries =
        [
            .. variables.Select(variable =>
            {
                var (slot, form) = variable;
                var repairRate = withRepair ? form.RepairRate : 0;
                ComplementPair Shared(ComplementPair whole) =>
                    new(form.Share * whole.Value, 1 - form.Share + (form.Share * whole.Complement));
                var end = FailureLaws.Repairable(form.Initial, form.A, repairRate, double.PositiveInfinity);
                return new Entry(slot, form.A + repairRate, Shared(ComplementPair.Of(form.Initial)), Shared(end));
            }),
        ];
        _exponents = new Vector<double>[(_entries.Length + Vector<double>.Count - 1) / Vector<double>.Count];
        var exponents = MemoryMarshal.Cast<Vector<double>, double>(_exponents.AsSpan());
        for (var i = 0; i < _entries.Length; i++)
        {
            exponents[i] = -_entries[i].Rate;
        }
    }

    /// <summary>Whether the form is one of constant rates, small enough and large enough that the greatest double serves for an infinite time.</summary>
    public static bool Takes(ClosedForm? form) =>
        form is { Kind: ExpressionKind.Exponential, A: >= 1e-300 and <= 1e300, RepairRate: <= 1e300 };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(double t, Span<double> slots)
    {
        Span<Vector<double>> pair = stackalloc Vector<double>[2];
        var lanes = MemoryMarshal.Cast<Vector<double>, double>(pair);
        t = Math.Min(t, double.MaxValue);
        for (var (vector, first) = (0, 0); vector < _exponents.Length; vector++, first += Vector<double>.Count)
        {
            (pair[0], pair[1]) = VectorLaws.Exponential(_exponents[vector] * t);
            var entries = _entries.AsSpan(first, Math.Min(Vector<double>.Count, _entries.Length - first));
            for (var lane = 0; lane < entries.Length; lane++)
            {
                ref readonly var entry = ref entries[lane];
                var (settled, unsettled) = (lanes[lane], lanes[Vector<double>.Count + lane]);
                slots[entry.Slot] = double.MinNative(1, (entry.End.Value * settled) + (entry.Start.Value * unsettled));
                slots[entry.Slot + 1] = double.MinNative(
                    1,
                    (entry.End.Complement * settled) + (entry.Start.Complement * unsettled)
                );
            }
        }
    }

    /// <summary>Fills a block for each <see cref="Evaluator.BlockWidth"/> of the times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(ReadOnlySpan<double> times, int slotCount, Span<double> blocks)
    {
        var sources = MemoryMarshal.Cast<double, Vector<double>>(times);
        var targets = MemoryMarshal.Cast<double, Vector<double>>(blocks);
        var parts = Evaluator.BlockWidth / Vector<double>.Count;
        foreach (ref readonly var entry in _entries.AsSpan())
        {
            var (exponent, isPlain) = (
                new Vector<double>(-entry.Rate),
                entry.Start == ComplementPair.Of(0) && entry.End == ComplementPair.Of(1)
            );
            for (
                var (source, target) = (0, entry.Slot * parts);
                source < sources.Length;
                source += parts, target += slotCount * parts
            )
            {
                var block = sources.Slice(source, parts);
                var failed = targets.Slice(target, parts);
                var working = targets.Slice(target + parts, parts);
                for (var part = 0; part < block.Length; part++)
                {
                    var (settled, unsettled) = VectorLaws.Exponential(block[part] * exponent);
                    if (isPlain)
                    {
                        (failed[part], working[part]) = (settled, unsettled);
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

    private readonly record struct Entry(int Slot, double Rate, ComplementPair Start, ComplementPair End);
}
