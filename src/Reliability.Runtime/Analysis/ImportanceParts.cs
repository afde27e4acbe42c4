using System.Runtime.InteropServices;

namespace Reliability.Analysis;

/// <summary>Where a component's state probabilities and its rows of importance are.</summary>
internal readonly record struct RowComponent(int FirstSlot, int States, int FirstRow)
{
    public int BestSlot => FirstSlot + States - 1;
}

/// <summary>What importance is made of, by slot.</summary>
internal readonly ref struct ImportanceParts
{
    /// <summary>A probability, an unavailability, a rise and a fall.</summary>
    private const int ForEachSlot = 4;

    /// <param name="memory">Exactly <see cref="Length"/> numbers.</param>
    public ImportanceParts(Span<double> memory)
    {
        var slots = memory.Length / ForEachSlot;
        Slots = memory[..slots];
        DownGiven = memory.Slice(slots, slots);
        Birnbaum = MemoryMarshal.Cast<double, RiseAndFall>(memory[(2 * slots)..]);
    }

    /// <summary>The state probabilities.</summary>
    public Span<double> Slots { get; }

    /// <summary>The unavailability given each state.</summary>
    public Span<double> DownGiven { get; }

    /// <summary>For each state but the worst, what the step up to it does.</summary>
    public Span<RiseAndFall> Birnbaum { get; }

    public static int Length(int slots) => ForEachSlot * slots;

    public void WriteRows(CompiledModel model, in ImportanceRatios ratios, Span<ImportanceMeasures> results)
    {
        var components = model.RowComponents;
        for (var index = 0; index < components.Length; index++)
        {
            var (first, states, row) = components[index];
            for (var state = 1; state < states; state++)
            {
                var slot = first + state;
                results[row++] = ratios.Row(
                    index,
                    state,
                    Birnbaum[slot],
                    Slots[first..],
                    DownGiven[slot - 1],
                    DownGiven[slot]
                );
            }
        }
    }
}
