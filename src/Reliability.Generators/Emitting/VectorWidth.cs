using Reliability.Core.Arithmetic;

namespace Reliability.Generators.Emitting;

/// <summary>A type of vector that batch kernels are written for. No generic method can serve both without losing its speed.</summary>
/// <param name="Type">The type.</param>
/// <param name="Class">The generated file's alias of the class that has its methods.</param>
/// <param name="Stride">How many vectors a block has for each slot.</param>
internal sealed record VectorWidth(string Type, string Class, int Stride)
{
    /// <summary>The width that .NET chooses for the processor, which is at most 256 bits unless it is told otherwise.</summary>
    public static VectorWidth Natural { get; } =
        new("global::System.Numerics.Vector<double>", "___Vector", Circuit.VectorsInBlock);

    public static VectorWidth Wide { get; } =
        new("global::System.Runtime.Intrinsics.Vector512<double>", "___Vector512", Circuit.WideVectorsInBlock);
}
