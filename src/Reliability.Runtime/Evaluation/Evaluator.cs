using Reliability.Core.Arithmetic;
using Reliability.Core.Structure;

namespace Reliability.Evaluation;

/// <summary>
/// The table kernels of one structure. Each kind of program is laid out, for all levels, when it is first needed; after
/// that nothing allocates. Levels are states of the root. Slots are laid out as <see cref="CompiledStructure.Offsets"/>.
/// </summary>
internal sealed class Evaluator
{
    private readonly CompiledStructure?[] _views;
    private readonly CompiledStructure?[] _compactViews;
    private readonly Lazy<ScalarProgram> _distribution;
    private readonly Lazy<VectorProgram> _vectorDistribution;

    // Availability first, then unavailability. Scratch is the most that any level needs, so a call for another level fits.
    private readonly Lazy<(LevelProgram<ScalarProgram>[] Levels, int Scratch)>[] _scalar;
    private readonly Lazy<(LevelProgram<VectorProgram>[] Levels, int Scratch)>[] _vector;

    public Evaluator(CompiledStructure structure)
    {
        Structure = structure;
        _views = new CompiledStructure?[structure.LevelCount];
        _compactViews = new CompiledStructure?[structure.LevelCount];
        _distribution = new(() => new(DistributionCircuit.Build(structure)));
        _vectorDistribution = new(() => new(DistributionCircuit.Build(structure)));
        _scalar = ForBothSides(
            CircuitTarget.Scalar,
            circuit => new ScalarProgram(circuit),
            () => _distribution.Value,
            program => program.ScratchLength
        );
        _vector = ForBothSides(
            CircuitTarget.Vector,
            circuit => new VectorProgram(circuit),
            () => _vectorDistribution.Value,
            program => program.ScratchLength
        );
    }

    /// <summary>How many scenarios a block holds: entry <c>slot * BlockWidth + scenario</c> is one state's probability.</summary>
    public static int BlockWidth => VectorProgram.Width;

    public CompiledStructure Structure { get; }

    /// <summary>The <see cref="LevelView"/> of a level.</summary>
    public CompiledStructure View(int level)
    {
        if (Volatile.Read(ref _views[level]) is { } known)
        {
            return known;
        }

        // Threads may derive a view at the same time. All of them return the one that was stored first.
        var compact = CompactView(level);
        var derived = compact.HasOnlyBooleanModules ? compact : Structure.AtLevel(level);
        return Interlocked.CompareExchange(ref _views[level], derived, null) ?? derived;
    }

    /// <inheritdoc cref="LevelView.Compact"/>
    public CompiledStructure CompactView(int level)
    {
        if (Volatile.Read(ref _compactViews[level]) is { } known)
        {
            return known;
        }

        var derived = Structure.Compact(level);
        return Interlocked.CompareExchange(ref _compactViews[level], derived, null) ?? derived;
    }

    /// <summary>The probability of at least the level, or with <paramref name="failure"/> of less.</summary>
    public double Evaluate(ReadOnlySpan<double> slots, int level, bool failure)
    {
        var (levels, length) = _scalar[failure ? 1 : 0].Value;
        var (program, first, end) = levels[level];
        var scratch = Scratch.Rent(length);
        program.Run(slots, scratch);
        var sum = 0.0;
        for (var output = first; output < end; output++)
        {
            sum += scratch.Span[program.Outputs[output]];
        }

        scratch.Dispose();

        // Rounding can take a sum of probabilities just past 1.
        return sum > 1 ? 1 : sum;
    }

    /// <summary>Evaluates consecutive blocks, as many as <paramref name="results"/> needs. The last may be used in part.</summary>
    public void EvaluateBlocks(ReadOnlySpan<double> blocks, int level, bool failure, Span<double> results)
    {
        var (levels, length) = _vector[failure ? 1 : 0].Value;
        var (program, first, end) = levels[level];
        using var scratch = Scratch.Rent(length);
        program.Run(blocks, first..end, scratch, results);
    }

    /// <summary>The probability of each state of the root.</summary>
    public void Distribution(ReadOnlySpan<double> slots, Span<double> results)
    {
        var program = _distribution.Value;
        using var scratch = Scratch.Rent(program.ScratchLength);
        program.Run(slots, scratch);
        for (var state = 0; state < program.Outputs.Length; state++)
        {
            results[state] = Math.Min(1, scratch.Span[program.Outputs[state]]);
        }
    }

    private Lazy<(LevelProgram<TProgram>[] Levels, int Scratch)>[] ForBothSides<TProgram>(
        CircuitTarget target,
        Func<Circuit, TProgram> layOut,
        Func<TProgram> distribution,
        Func<TProgram, int> scratchLength
    )
    {
        (LevelProgram<TProgram>[], int) Build(bool failure)
        {
            var levels = LevelPrograms.Build(this, failure, target, layOut, distribution);
            return (levels, levels.Max(level => scratchLength(level.Program)));
        }

        return [new(() => Build(failure: false)), new(() => Build(failure: true))];
    }
}
