using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reliability.Core.Arithmetic;

namespace Reliability.CompilerServices;

// What straight-line kernels need. The layouts that they read are compiled into users' assemblies, and cannot change.
public static partial class Generated
{
    /// <summary>The state probabilities, variable by variable and worst state first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<double> Slots(ProbabilitySet p) => NotNull(p).CompleteSlots;

    /// <summary>The declared state probabilities.</summary>
    public static ReadOnlySpan<double> Slots(CompiledModel model) => NotNull(model).Declared.CompleteSlots;

    /// <summary>The first <paramref name="length"/> places for results.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<double> Room(Span<double> results, int length) => Check.Room(results, length);

    /// <summary>The lowest system state, by its index, that meets a level.</summary>
    public static int LevelIndex(CompiledModel model, SystemLevel level)
    {
        ArgumentNullException.ThrowIfNull(model);
        var index = model.LevelIndex(level);
        if (index == model.States.Count)
        {
            // Only the first release wrote kernels for such a model, and they have none for this level.
            ThrowNeverWorks(model);
        }

        return index;
    }

    /// <summary>
    /// Readies the tables that a straight-line gradient falls back on, so that falling back on this thread does not
    /// allocate. Returns true.
    /// </summary>
    public static bool PrepareGradient(CompiledModel model)
    {
        NotNull(model).GradientEvaluator.Prepare();
        return true;
    }

    /// <summary>Runs a kernel over a batch. It gets a vector of scenarios, in which slot s is at index 4s.</summary>
    public static void Evaluate(
        CompiledModel model,
        ScenarioBatch batch,
        Span<double> results,
        Func<ReadOnlySpan<Vector<double>>, Vector<double>> kernel
    ) => Evaluate(model, batch, 0, results, kernel, null);

    /// <summary>Runs a kernel over a batch, for the level with this index.</summary>
    public static void Evaluate(
        CompiledModel model,
        ScenarioBatch batch,
        int level,
        Span<double> results,
        Func<ReadOnlySpan<Vector<double>>, int, Vector<double>> kernel
    ) => Evaluate(model, batch, level, results, null, kernel);

    private static void Evaluate(
        CompiledModel model,
        ScenarioBatch batch,
        int level,
        Span<double> results,
        Func<ReadOnlySpan<Vector<double>>, Vector<double>>? kernel,
        Func<ReadOnlySpan<Vector<double>>, int, Vector<double>>? levelKernel
    )
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(NotNull(model).BlocksOf(batch));
        var blockLength = model.Structure.SlotCount * Circuit.VectorsInBlock;
        results = Check.Room(results, batch.Count);
        for (var index = 0; !results.IsEmpty; index++)
        {
            // A block interleaves its vectors of scenarios, slot by slot. A model without slots has no vectors at all.
            var block = index / Circuit.VectorsInBlock;
            var start = (block * blockLength) + (index % Circuit.VectorsInBlock);
            var slots = vectors[Math.Min(vectors.Length, start)..];
            var sum = kernel is null ? levelKernel!(slots, level) : kernel(slots);

            // Rounding can carry a sum of probabilities just past 1.
            var result = Vector.MinNative(Vector<double>.One, sum);
            var fitted = result.TryCopyTo(results);
            if (!fitted)
            {
                // The last vector has more lanes than there are scenarios left.
                for (var lane = 0; lane < results.Length; lane++)
                {
                    results[lane] = result[lane];
                }

                return;
            }

            results = results[Vector<double>.Count..];
        }
    }

    private static void ThrowNeverWorks(CompiledModel model) =>
        throw new InvalidOperationException(
            $"{model.Name} never works, but its generated code would say that it always does. Rebuild the project that declares it."
        );
}
