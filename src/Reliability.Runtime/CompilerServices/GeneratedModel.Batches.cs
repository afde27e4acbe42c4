using System.Numerics;
using System.Runtime.Intrinsics;

namespace Reliability.CompilerServices;

// The kernels for a vector of scenarios. The layouts that they read are compiled into users' assemblies, and cannot change.
public abstract partial class GeneratedModel
{
    /// <summary>
    /// The availability, or the unavailability, in a vector of scenarios whose slot s is at index 4s. Returns false if there is
    /// no kernel for the level.
    /// </summary>
    public virtual bool TryEvaluate(
        ReadOnlySpan<Vector<double>> slots,
        int level,
        bool failure,
        out Vector<double> result
    )
    {
        result = default;
        return false;
    }

    /// <summary>The same in vectors of 512 bits, with slot s at index 2s.</summary>
    public virtual bool TryEvaluate(
        ReadOnlySpan<Vector512<double>> slots,
        int level,
        bool failure,
        out Vector512<double> result
    )
    {
        result = default;
        return false;
    }
}
