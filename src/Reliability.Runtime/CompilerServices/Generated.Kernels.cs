using System.Runtime.CompilerServices;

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

    private static void ThrowNeverWorks(CompiledModel model) =>
        throw new InvalidOperationException(
            $"{model.Name} never works, but its generated code would say that it always does. Rebuild the project that declares it."
        );
}
