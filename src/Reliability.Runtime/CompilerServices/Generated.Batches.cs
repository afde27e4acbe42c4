using System.Numerics;
using Reliability.Batches;

namespace Reliability.CompilerServices;

// What the batch kernels of the first release call. The layout that they read is compiled into users' assemblies.
public static partial class Generated
{
    /// <summary>Runs a kernel over a batch. It gets a vector of scenarios, in which slot s is at index 4s.</summary>
    public static void Evaluate(
        CompiledModel model,
        ScenarioBatch batch,
        Span<double> results,
        Func<ReadOnlySpan<Vector<double>>, Vector<double>> kernel
    ) => NotNull(model).Own(batch).Evaluate(new BlockKernel(model, NotNull(kernel)), results);

    /// <summary>Runs a kernel over a batch, for the level with this index.</summary>
    public static void Evaluate(
        CompiledModel model,
        ScenarioBatch batch,
        int level,
        Span<double> results,
        Func<ReadOnlySpan<Vector<double>>, int, Vector<double>> kernel
    ) => NotNull(model).Own(batch).Evaluate(new BlockKernel(model, level, NotNull(kernel)), results);
}
