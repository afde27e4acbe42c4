using System.Numerics;
using System.Runtime.InteropServices;
using Reliability.Core.Arithmetic;

namespace Reliability.CompilerServices;

// What the straight-line kernels of a batch need. The layout that they read is compiled into users' assemblies.
public static partial class Generated
{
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
}
