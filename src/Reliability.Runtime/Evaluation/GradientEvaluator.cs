using Reliability.Core.Analysis;
using Reliability.Core.Arithmetic;

namespace Reliability.Evaluation;

/// <summary>Runs a level's fast gradient, and its exact one when a guard shows that a subtraction cancelled.</summary>
internal sealed class GradientEvaluator
{
    /// <summary>Up to this many nodes over all levels, every program is laid out at once, so no later call allocates.</summary>
    private const long EagerNodes = 100_000;

    private readonly int _rows;
    private readonly Lazy<(ScalarProgram Program, double[] Trust)>[] _fast;
    private readonly Lazy<ScalarProgram>[] _exact;

    /// <summary>For each level whose view would be far larger than the structure, what takes the programs' place.</summary>
    private readonly Lazy<StepPairs?>[] _pairs;
    private readonly int[] _rowSlots;
    private readonly int _slotCount;

    /// <summary>The most that any program needs if all were laid out at once, otherwise 0.</summary>
    private readonly int _scratchLength;

    /// <param name="evaluator">The structure's evaluator.</param>
    /// <param name="variables">The variables that have rows, one for each state but the worst.</param>
    public GradientEvaluator(Evaluator evaluator, int[] variables)
    {
        GradientCircuit Build(int level, bool exact) =>
            GradientCircuit.Build(evaluator.View(level), variables, CircuitTarget.Scalar, exact);
        var levels = Enumerable.Range(0, evaluator.Structure.LevelCount).ToArray();
        var structure = evaluator.Structure;
        _rowSlots =
        [
            .. variables.SelectMany(variable =>
                Enumerable.Range(structure.Offsets[variable] + 1, structure.VariableStates[variable] - 1)
            ),
        ];
        _rows = _rowSlots.Length;
        _slotCount = structure.SlotCount;
        _pairs = Array.ConvertAll(levels, level => new Lazy<StepPairs?>(() =>
            StepPairs.Of(evaluator.CompactView(level), variables.ToHashSet().Contains, default)
        ));
        _fast = Array.ConvertAll(levels, level => new Lazy<(ScalarProgram, double[])>(() =>
        {
            var gradient = Build(level, exact: false);
            return (new(gradient.Circuit), [.. gradient.Trust]);
        }));
        _exact = Array.ConvertAll(levels, level => new Lazy<ScalarProgram>(() =>
        {
            // A fast program without guards is exact already.
            var (program, trust) = _fast[level].Value;
            return trust.Length == 0 ? program : new(Build(level, exact: true).Circuit);
        }));

        // Level 0 is always reached, so its view has no nodes.
        if ((long)(levels.Length - 1) * evaluator.Structure.NodeCount <= EagerNodes)
        {
            _scratchLength = levels.Max(level =>
                _pairs[level].Value is { } pairs
                    ? _slotCount + pairs.WorkLength
                    : Math.Max(_fast[level].Value.Program.ScratchLength, _exact[level].Value.ScratchLength)
            );
        }
    }

    /// <summary>Gives this thread its working memory now, so that a later call does not allocate.</summary>
    public void Prepare() => Scratch.Rent(_scratchLength).Dispose();

    public void Evaluate(ReadOnlySpan<double> slots, int level, Span<double> results)
    {
        if (_pairs[level].Value is { } pairs)
        {
            Weigh(pairs, slots, results);
            return;
        }

        var (program, trust) = _fast[level].Value;
        if (!TryRun(program, trust, slots, results))
        {
            TryRun(_exact[level].Value, [], slots, results);
        }
    }

    private void Weigh(StepPairs pairs, ReadOnlySpan<double> slots, Span<double> results)
    {
        using var scratch = Scratch.Rent(Math.Max(_scratchLength, _slotCount + pairs.WorkLength));
        var bySlot = scratch.Span[.._slotCount];
        pairs.Weigh(slots, (Rise: 1, Fall: -1), bySlot, scratch.Span[_slotCount..]);
        for (var row = 0; row < _rows; row++)
        {
            results[row] = bySlot[_rowSlots[row]];
        }
    }

    /// <summary>Runs a program and writes its rows, unless a guard fails.</summary>
    private bool TryRun(
        ScalarProgram program,
        ReadOnlySpan<double> trust,
        ReadOnlySpan<double> slots,
        Span<double> results
    )
    {
        using var scratch = Scratch.Rent(Math.Max(_scratchLength, program.ScratchLength));
        program.Run(slots, scratch);
        var values = scratch.Span;
        var outputs = program.Outputs;
        for (var guard = 0; guard < trust.Length; guard++)
        {
            // A subtraction's error grows with what was subtracted from, so a result far below that has lost its digits.
            var result = values[outputs[_rows + (2 * guard)]];
            var minuend = values[outputs[_rows + (2 * guard) + 1]];
            if (Math.Abs(result) < trust[guard] * Math.Abs(minuend))
            {
                return false;
            }
        }

        program.CopyOutputs(scratch, results[.._rows]);
        return true;
    }
}
