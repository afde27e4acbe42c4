using Reliability.Core.Arithmetic;

namespace Reliability.Evaluation;

/// <summary>Lays a circuit out for <see cref="ScalarProgram"/>.</summary>
/// <remarks>
/// Neighbouring sums with the same weights form a run. Runs and the remaining sums are sorted into layers whose
/// members do not depend on each other, so the processor overlaps them, and within a layer by shape, so that the
/// kernel's branches are few.
/// </remarks>
internal sealed class ScalarSchedule
{
    /// <summary>A run saves loading its weights for each sum, but must repay a segment of its own and padding.</summary>
    private const int ShortestRun = 6;

    private readonly Circuit _circuit;

    /// <summary>Where each of the circuit's values is in the scratch memory. Constants and copied slots keep their numbers.</summary>
    private readonly int[] _places;

    public ScalarSchedule(Circuit circuit)
    {
        _circuit = circuit;
        _places = [.. Enumerable.Range(0, circuit.ValueCount)];
        var live = circuit.LiveValues();
        var reading = new SlotReading(circuit, live);
        CopiedSlots = reading.CopiedSlots;
        ValueCount = Circuit.FirstSlot + CopiedSlots;
        WriteRanges(reading.Ranges);

        // What has been read from the slots is done, and is in no layer.
        reading.Ranges.ForEach(range => live[range.Value] = false);
        var items = Items(live);
        items.Sort();
        var first = 0;
        while (first < items.Count)
        {
            var end = first + 1;
            while (end < items.Count && items[first].SharesSegmentWith(items[end]))
            {
                end++;
            }

            WriteSegment(items.GetRange(first, end - first));
            first = end;
        }

        Code.AddRange([(int)Segment.End, 0]);
        Outputs = [.. circuit.Outputs.Select(output => _places[output])];
    }

    public List<int> Code { get; } = [];

    public int[] Outputs { get; }

    /// <summary>How many slots are to be copied in after the constants before the code is run.</summary>
    public int CopiedSlots { get; }

    /// <summary>The places taken, padding included.</summary>
    public int ValueCount { get; private set; }

    private static Segment ShapeOf(ReadOnlySpan<Product> terms) =>
        terms.Length switch
        {
            1 => Segment.OneProduct,
            2 when terms[0].Weight == Circuit.One && terms[1].Weight == Circuit.One => Segment.Additions,
            2 when (LoneFactor(terms[0]) ?? LoneFactor(terms[1])) is not null => Segment.MultiplyAdds,
            2 => Segment.TwoProducts,
            3 => Segment.ThreeProducts,
            _ => Segment.LongSums,
        };

    /// <summary>The other factor of a product that has a factor of one; otherwise null.</summary>
    private static int? LoneFactor(Product product)
    {
        if (product.Weight == Circuit.One)
        {
            return product.Value;
        }

        return product.Value == Circuit.One ? product.Weight : null;
    }

    /// <summary>Divides the live values into forms, runs and single sums, each in a layer above all that it reads.</summary>
    private List<Item> Items(bool[] live)
    {
        var layers = new int[_circuit.ValueCount];
        var items = new List<Item>();
        var sum = _circuit.FirstSum;
        while (sum < live.Length)
        {
            if (!live[sum])
            {
                sum++;
            }
            else if (_circuit.TermsOf(sum).IsEmpty)
            {
                sum = AddForm(sum);
            }
            else
            {
                var run = NodeRun.Find(_circuit, live, sum);
                sum = run.Sums.Count >= ShortestRun ? AddRun(run, sum) : AddSum(sum);
            }
        }

        return items;

        // Each of these three returns the first value that it did not take.
        int AddForm(int first)
        {
            var form = _circuit.Forms[first];
            var layer = form.Operands.Max(operand => layers[operand]) + 1;
            layers.AsSpan(first, form.Results).Fill(layer);
            items.Add(new(layer, form is WideForm ? Segment.Wide : Segment.Counting, Terms: 0, first, Run: null));
            return first + form.Results;
        }

        int AddRun(NodeRun run, int first)
        {
            var layer = run.Sums.Max(LayerAbove);
            run.Sums.ForEach(member => layers[member] = layer);
            items.Add(new(layer, run.Segment, Terms: 0, first, run));
            return run.Sums[^1] + 1;
        }

        int AddSum(int single)
        {
            var terms = _circuit.TermsOf(single);
            layers[single] = LayerAbove(single);
            items.Add(new(layers[single], ShapeOf(terms), terms.Length, single, Run: null));
            return single + 1;
        }

        int LayerAbove(int value)
        {
            var layer = 0;
            foreach (var term in _circuit.TermsOf(value))
            {
                layer = Math.Max(layer, Math.Max(layers[term.Weight], layers[term.Value]));
            }

            return layer + 1;
        }
    }

    private void WriteSegment(List<Item> items)
    {
        var first = items[0];
        Code.Add((int)first.Segment);
        if (first.Run is { } run)
        {
            WriteRun(run);
        }
        else if (_circuit.Forms.TryGetValue(first.Sum, out var form))
        {
            WriteForm(form, first.Sum);
        }
        else
        {
            // An odd one out is paired with itself.
            if (first.Segment != Segment.LongSums && items.Count % 2 == 1)
            {
                items.Add(items[^1]);
            }

            Code.Add(items.Count);
            items.ForEach(WriteSum);
        }
    }

    private void WriteRanges(List<SlotRange> ranges)
    {
        foreach (var alike in ranges.GroupBy(range => range.Length))
        {
            // An odd one out is paired with itself.
            List<SlotRange> paired = [.. alike];
            if (paired.Count % 2 == 1)
            {
                paired.Add(paired[^1]);
            }

            Code.AddRange([(int)Segment.SlotRanges, paired.Count, alike.Key]);
            foreach (var range in paired)
            {
                Code.Add(range.FirstSlot);
                _places[range.Value] = ValueCount++;
            }
        }
    }

    /// <summary>The operands of two sums alternate. An odd one out is paired with itself.</summary>
    private void WriteRun(NodeRun run)
    {
        Code.Add(run.Sums.Count + (run.Sums.Count % 2));
        run.Weights.ForEach(weight => Code.Add(_places[weight]));
        Span<int> evenOperands = stackalloc int[run.Weights.Count];
        Span<int> oddOperands = stackalloc int[run.Weights.Count];
        for (var index = 0; index < run.Sums.Count; index += 2)
        {
            var even = run.Sums[index];
            var odd = run.Sums[Math.Min(index + 1, run.Sums.Count - 1)];
            run.Operands(_circuit.TermsOf(even), evenOperands);
            run.Operands(_circuit.TermsOf(odd), oddOperands);
            for (var weight = 0; weight < run.Weights.Count; weight++)
            {
                Code.Add(_places[evenOperands[weight]]);
                Code.Add(_places[oddOperands[weight]]);
            }

            _places[even] = ValueCount++;
            _places[odd] = ValueCount++;
        }
    }

    private void WriteForm(SpecialForm form, int firstResult)
    {
        Code.Add(form.Results);
        if (form is CountingForm counting)
        {
            CountingKernel.Write(counting, _places, Code);
        }
        else
        {
            WideKernel.Write((WideForm)form, _places, Code);
        }

        for (var result = 0; result < form.Results; result++)
        {
            _places[firstResult + result] = ValueCount++;
        }
    }

    private void WriteSum(Item item)
    {
        var terms = _circuit.TermsOf(item.Sum);
        switch (item.Segment)
        {
            case Segment.Additions:
                Code.AddRange([_places[terms[0].Value], _places[terms[1].Value]]);
                break;
            case Segment.MultiplyAdds:
                var lone = LoneFactor(terms[0]) is null ? 1 : 0;
                WriteProducts([terms[1 - lone]]);
                Code.Add(_places[LoneFactor(terms[lone])!.Value]);
                break;
            case Segment.LongSums:
                // The kernel takes the products two at a time, so an odd one is paired with 0 × 0.
                Code.Add((terms.Length + 1) / 2);
                WriteProducts(terms);
                WriteProducts(terms.Length % 2 == 1 ? [new(Circuit.Zero, Circuit.Zero)] : []);
                break;
            default:
                WriteProducts(terms);
                break;
        }

        _places[item.Sum] = ValueCount++;
    }

    private void WriteProducts(ReadOnlySpan<Product> terms)
    {
        foreach (var term in terms)
        {
            Code.Add(_places[term.Weight]);
            Code.Add(_places[term.Value]);
        }
    }

    /// <summary>A form, a run or a single sum. <see cref="Sum"/> is its first value.</summary>
    private readonly record struct Item(int Layer, Segment Segment, int Terms, int Sum, NodeRun? Run)
        : IComparable<Item>
    {
        /// <summary>Single sums of one layer and shape share a segment. A run or a form has its own.</summary>
        public bool SharesSegmentWith(Item other) =>
            Run is null
            && Segment is not (Segment.Counting or Segment.Wide)
            && other.Layer == Layer
            && other.Segment == Segment;

        // Long sums of one length come together, so that the processor can predict where their loops end.
        public int CompareTo(Item other) =>
            (Layer, (int)Segment, Terms, Sum).CompareTo((other.Layer, (int)other.Segment, other.Terms, other.Sum));
    }
}
