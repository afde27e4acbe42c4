using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Reliability.Core.Arithmetic;
using Reliability.Core.Structure;
using Reliability.Evaluation;

namespace Reliability.Edits;

/// <summary>Evaluates a level of a large modular model, computing again only what the latest edits have reached.</summary>
/// <remarks>
/// Each thread keeps the values of the probabilities that it evaluated last. So a set is only read, needs no lock and
/// carries no values of its own. Whether a level is evaluated here depends on its structure alone.
/// </remarks>
internal sealed class PathEvaluator
{
    /// <summary>Each level has its own sums, and its own values on each thread.</summary>
    private const int MostLevels = 8;

    /// <summary>Paths are used only if the mean one is so many times quicker than a whole run.</summary>
    private const int LeastGain = 3;

    private readonly PathProgram _program;
    private readonly int _level;

    /// <summary>By level, and shared by all levels, so that none allocates after a thread's first call.</summary>
    private readonly ThreadLocal<KeptRun[]> _kept;

    private PathEvaluator(PathProgram program, int level, ThreadLocal<KeptRun[]> kept)
    {
        _program = program;
        _level = level;
        _kept = kept;
    }

    /// <summary>Null for each level that the table kernel serves better.</summary>
    [SuppressMessage("Reliability", "CA2000", Justification = "It lives as long as the model, and has a finalizer.")]
    public static PathEvaluator?[] ForEachLevel(Evaluator evaluator)
    {
        var structure = evaluator.Structure;
        var evaluators = new PathEvaluator?[structure.LevelCount];
        if (structure.LevelCount > MostLevels || structure.NodeCount < EditLog.LeastVariables)
        {
            return evaluators;
        }

        var programs = new PathProgram?[evaluators.Length];
        var kept = new ThreadLocal<KeptRun[]>(() =>
            Array.ConvertAll(programs, program => new KeptRun(program?.CellCount ?? 0))
        );

        // Level 0 is always reached, so its program has no sums. It spares the table kernel's layout of every level.
        for (var level = evaluators.Length - 1; level >= 0; level--)
        {
            programs[level] = ProgramOf(evaluator.CompactView(level), structure);
            if (programs[level] is not { } program)
            {
                Array.Clear(evaluators);
                break;
            }

            evaluators[level] = new(program, level, kept);
        }

        return evaluators;
    }

    public double Evaluate(ReadOnlySpan<double> slots, EditLog edits, bool failure)
    {
        var kept = _kept.Value![_level];
        var count = edits.Count;
        if (kept.Edits != edits || !TryFollow(slots, kept, count))
        {
            _program.Run(slots, kept.Cells);
            kept.Edits = edits;
        }

        // An edit is noted before it is written. Looking at the last one again next time keeps a thread that reads
        // during an edit, which it must not, from being wrong for good.
        kept.FirstUnseen = Math.Max(0, count - 1);

        // Rounding can take a sum of probabilities just past 1.
        var probability = kept.Cells[_program.Result + (failure ? 0 : 1)];
        return probability > 1 ? 1 : probability;
    }

    private static PathProgram? ProgramOf(CompiledStructure view, CompiledStructure structure)
    {
        // A path takes in most of a module that is no chain. A whole run is slower than the kernel that counts votes.
        var largest = view.Modules.Max(module => ChainRegrouping.IsChain(module) ? 0 : module.NodeCount);
        var inVotes = view.Modules.Sum(module => CountingForm.Recognise(module) is null ? 0 : module.NodeCount);
        var isSmall = view.NodeCount < EditLog.LeastVariables;
        var isDense = 2 * Math.Max(largest, inVotes) > view.NodeCount;
        if (!view.HasOnlyBooleanModules || view.NodeCount > 2L * structure.NodeCount || (isDense && !isSmall))
        {
            return null;
        }

        var program = new PathProgram(view);
        var relevant = Enumerable.Range(0, view.VariableCount).Where(view.IsRelevant);
        return isSmall || LeastGain * relevant.Average(program.CostOf) <= program.WholeCost ? program : null;
    }

    /// <summary>Follows the edits that are new to this thread, unless they are too many.</summary>
    private bool TryFollow(ReadOnlySpan<double> slots, KeptRun kept, long count)
    {
        var edits = kept.Edits!;
        if (!edits.ReachesBackTo(kept.FirstUnseen))
        {
            return false;
        }

        var cost = 0L;
        for (var edit = kept.FirstUnseen; edit < count; edit++)
        {
            cost += _program.CostOf(edits[edit]);
        }

        if (cost > _program.WholeCost)
        {
            return false;
        }

        // Where paths meet, the sums from there on are computed once for each, and are right after the last.
        for (var edit = kept.FirstUnseen; edit < count; edit++)
        {
            _program.Follow(edits[edit], slots, kept.Cells);
        }

        return edits.ReachesBackTo(kept.FirstUnseen);
    }

    /// <summary>The cells of a thread's last run. It refers to no model, which would then never be collected.</summary>
    private sealed class KeptRun(int length)
    {
        // A pinned array never moves, so its alignment lasts. The extra cell is room to align it.
        private readonly double[] _memory = GC.AllocateUninitializedArray<double>(length + 1, pinned: true);

        /// <summary>No twin of a sum lies across two cache lines.</summary>
        public unsafe Span<double> Cells =>
            _memory.AsSpan((int)((nuint)Unsafe.AsPointer(ref _memory[0]) / sizeof(double) % 2), length);

        /// <summary>Tells which probabilities the cells are of.</summary>
        public EditLog? Edits { get; set; }

        public long FirstUnseen { get; set; }
    }
}
