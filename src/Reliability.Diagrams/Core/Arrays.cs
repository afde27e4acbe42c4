namespace Reliability.Diagrams.Core;

/// <summary>
/// Makes large arrays. Touching fresh pages is slow, so it is put off where it can be, and cancellable where it cannot.
/// </summary>
internal static class Arrays
{
    /// <summary>
    /// Items handled between two looks for cancellation. Each multiple of it is a turn at which the budget polls.
    /// </summary>
    private const int Chunk = 1 << 16;

    public static T[] Zeros<T>(int length, StepBudget budget) =>
        length <= Chunk ? new T[length] : Cleared(Uncleared<T>(length), budget);

    public static T[] Cleared<T>(T[] items, StepBudget budget)
    {
        Clear(items, items.Length, budget);
        return items;
    }

    /// <summary>Clears the first so many items.</summary>
    public static void Clear<T>(T[] items, int count, StepBudget budget)
    {
        for (var start = 0; start < count; start += Chunk)
        {
            budget.Poll(start);
            Array.Clear(items, start, Math.Min(Chunk, count - start));
        }
    }

    /// <summary>A longer copy, whose new items are zeros.</summary>
    public static T[] Grown<T>(T[] items, int length, StepBudget budget) =>
        Copied(items, Zeros<T>(length, budget), budget);

    /// <summary>A longer copy, whose new items hold anything.</summary>
    public static T[] GrownUncleared<T>(T[] items, int length, StepBudget budget) =>
        Copied(items, length <= Chunk ? new T[length] : Uncleared<T>(length), budget);

    private static T[] Copied<T>(T[] items, T[] grown, StepBudget budget)
    {
        for (var start = 0; start < items.Length; start += Chunk)
        {
            budget.Poll(start);
            Array.Copy(items, start, grown, start, Math.Min(Chunk, items.Length - start));
        }

        return grown;
    }

#if NET
    private static T[] Uncleared<T>(int length) => GC.AllocateUninitializedArray<T>(length);
#else
    // .NET Standard does not name this method, but the runtime under most compilers has it.
    private static T[] Uncleared<T>(int length)
    {
        var allocate = typeof(GC).GetMethod("AllocateUninitializedArray")?.MakeGenericMethod(typeof(T));
        return (T[]?)allocate?.Invoke(null, [length, false]) ?? new T[length];
    }
#endif
}
