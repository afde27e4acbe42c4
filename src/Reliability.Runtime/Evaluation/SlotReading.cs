using Reliability.Core.Arithmetic;

namespace Reliability.Evaluation;

/// <summary>A value that is the sum of neighbouring slots, and is read from the caller's memory. A slot is a range of one.</summary>
internal readonly record struct SlotRange(int Value, int FirstSlot, int Length);

/// <summary>Decides how a scalar program gets at the probabilities.</summary>
/// <remarks>
/// A level of a multi-state model mostly needs sums of neighbouring states. Those are made straight from the caller's
/// slots. The slots that are needed as they are can be copied all at once, or, if they are few, one by one.
/// </remarks>
internal sealed class SlotReading
{
    /// <summary>A copy of all slots moves about this many in the time that it takes to pick out one.</summary>
    private const int SlotsCopiedForOnePicked = 4;

    public SlotReading(Circuit circuit, bool[] live)
    {
        var isNeeded = new bool[circuit.ValueCount];
        foreach (var value in circuit.Forms.Values.SelectMany(form => form.Operands).Concat(circuit.Outputs))
        {
            isNeeded[value] = true;
        }

        for (var sum = circuit.FirstSum; sum < live.Length; sum++)
        {
            var terms = live[sum] ? circuit.TermsOf(sum) : [];
            if (IsRange(terms, circuit))
            {
                Ranges.Add(new(sum, terms[0].Value - Circuit.FirstSlot, terms.Length));
                continue;
            }

            foreach (var term in terms)
            {
                isNeeded[term.Weight] = true;
                isNeeded[term.Value] = true;
            }
        }

        var slots = circuit.FirstSum - Circuit.FirstSlot;
        var needed = isNeeded.AsSpan(Circuit.FirstSlot, slots);
        if (SlotsCopiedForOnePicked * needed.Count(true) >= slots)
        {
            CopiedSlots = slots;
            return;
        }

        for (var slot = 0; slot < slots; slot++)
        {
            if (needed[slot])
            {
                Ranges.Add(new(Circuit.FirstSlot + slot, slot, Length: 1));
            }
        }
    }

    /// <summary>All of them, or none.</summary>
    public int CopiedSlots { get; }

    public List<SlotRange> Ranges { get; } = [];

    /// <summary>Whether a sum does nothing but add neighbouring slots.</summary>
    public static bool IsRange(ReadOnlySpan<Product> terms, Circuit circuit)
    {
        for (var index = 0; index < terms.Length; index++)
        {
            if (terms[index].Weight != Circuit.One || terms[index].Value != terms[0].Value + index)
            {
                return false;
            }
        }

        return !terms.IsEmpty && terms[0].Value >= Circuit.FirstSlot && terms[^1].Value < circuit.FirstSum;
    }
}
