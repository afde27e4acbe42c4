using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reliability.CompilerServices;

namespace Reliability;

// The generated code of a small model, which is faster than its tables.
public sealed partial class CompiledModel
{
    /// <summary>The declared slots, once they are known to be complete and never to change.</summary>
    private double[]? _constantSlots;

    /// <summary>
    /// Null for a model without kernels. One that has them is exact, and has no dependent groups, folded events or event
    /// trees. The kernels know only the structure, so a model from <see cref="With"/> shares them.
    /// </summary>
    internal GeneratedModel? Code { get; private set; }

    /// <summary>The same, but null for a model from <see cref="With"/>, whose numbers are not those in the code.</summary>
    private GeneratedModel? OwnCode { get; set; }

    /// <summary>Called once, before any other thread can see the model.</summary>
    internal void Use(GeneratedModel code)
    {
        // Which probabilities such a model takes depends on more than its structure.
        if (EventTrees is null)
        {
            Code = code;
            OwnCode = code;
        }
    }

    /// <summary>As <see cref="Evaluation.Evaluator.Evaluate"/>, by a kernel if there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal double Evaluate(ReadOnlySpan<double> slots, int level, bool failure)
    {
        if (Code is not { } code)
        {
            return Evaluator.Evaluate(slots, level, failure);
        }

        return failure ? code.Unavailability(slots, level) : code.Availability(slots, level);
    }

    /// <summary>Without the test for null that a conversion has, which the JIT lays out as the likely case.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<double> AsSpan(double[] slots) =>
        MemoryMarshal.CreateReadOnlySpan(ref MemoryMarshal.GetArrayDataReference(slots), slots.Length);

    /// <summary>As <see cref="SlotsOf"/>, without a call for probabilities that are plainly in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<double> SlotsFor(GeneratedModel code, ProbabilitySet? p)
    {
        if (p is null)
        {
            return AsSpan(_constantSlots ?? DeclaredSlots());
        }

        return p.IsCompleteFor(code) ? AsSpan(p.WholeSlots) : CheckedSlots(p);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private ReadOnlySpan<double> CheckedSlots(ProbabilitySet p) => SlotsOf(p);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private double[] DeclaredSlots()
    {
        var declared = Declared;

        // This refuses data that lack a value.
        _ = declared.CompleteSlots;
        if (_declared.IsConstant)
        {
            _constantSlots = declared.WholeSlots;
        }

        return declared.WholeSlots;
    }
}
