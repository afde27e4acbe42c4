using Reliability.Core.Arithmetic;

namespace Reliability.Evaluation;

/// <summary>Lays a circuit out for <see cref="ScalarProgram"/>.</summary>
/// <remarks>
/// Neighbouring sums with the same two weights form a run. Runs and the remaining sums are sorted into layers whose
/// members do not depend on each other, so the processor overlaps them, and within a layer by shape, so that the
/// kernel's branches are few.
/// </remarks>
internal sealed class ScalarSchedule
{
    /// <summary>A run saves loading its weights for each sum, but must repay a segment of its own and padding.</summary>
    private const int ShortestRun = 6;

    /// <summary>How many of a run's sums the kernel computes in one turn of its loop.</summary>
    private const int Unrolling = 4;

    private readonly Circuit _circuit;

    /// <summary>Where each of the circuit's values is in the scratch memory. Constants and slots keep their numbers.</summary>
    private readonly int[] _places;

    public ScalarSchedule(Circuit circuit)
    {
        _circuit = circuit;
        _places = [.. Enumerable.Range(0, circuit.ValueCount)];
        ValueCount = circuit.FirstSum;
        var items = Items();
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

    /// <summary>The places taken, padding included.</summary>
    public int ValueCount { get; private set; }

    private static Segment ShapeOf(ReadOnlySpan<Product> terms) =>
        terms.Length switch
        {
            1 => Segment.OneProduct,
            2 when terms[0].Weight == Circuit.One && terms[1].Weight == Circuit.One => Segment.Additions,
            2 => Segment.TwoProducts,
            3 => Segment.ThreeProducts,
            _ => Segment.LongSums,
        };

    /// <summary>Divides the live values into forms, runs and single sums, each in a layer above all that it reads.</summary>
    private List<Item> Items()
    {
        var live = _circuit.LiveValues();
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
                // Additions look like a run whose weights are 1, but their own segment needs no multiplication.
                var run = NodeRun.Find(_circuit, live, sum);
                var isWorthARun = run.Sums.Count >= ShortestRun && run.Low != Circuit.One;
                sum = isWorthARun ? AddRun(run, sum) : AddSums(sum);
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
            items.Add(new(layer, Segment.Run, Terms: 0, first, run));
            return run.Sums[^1] + 1;
        }

        int AddSums(int first)
        {
            // A run of additions is passed over whole: looking for a run again at each of them would be quadratic.
            var next = first;
            do
            {
                var terms = _circuit.TermsOf(next);
                layers[next] = LayerAbove(next);
                items.Add(new(layers[next], ShapeOf(terms), terms.Length, next, Run: null));
                next++;
            } while (next < live.Length && live[next] && ShapeOf(_circuit.TermsOf(next)) == Segment.Additions);

            return next;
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
            Code.Add(items.Count);
            items.ForEach(WriteSum);
        }
    }

    private void WriteRun(NodeRun run)
    {
        var padding = (Unrolling - (run.Sums.Count % Unrolling)) % Unrolling;
        Code.AddRange([run.Sums.Count + padding, _places[run.Low], _places[run.High]]);
        foreach (var sum in run.Sums)
        {
            var (low, high) = run.Operands(_circuit.TermsOf(sum));
            Code.AddRange([_places[low], _places[high]]);
            _places[sum] = ValueCount++;
        }

        // The kernel computes the padding like any other sum, so it needs operands and places too.
        Code.AddRange(Enumerable.Repeat(Circuit.Zero, 2 * padding));
        ValueCount += padding;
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
        if (item.Segment == Segment.LongSums)
        {
            Code.Add((terms.Length + 1) / 2);
        }

        foreach (var term in terms)
        {
            if (item.Segment != Segment.Additions)
            {
                Code.Add(_places[term.Weight]);
            }

            Code.Add(_places[term.Value]);
        }

        // The kernel takes a long sum's products two at a time, so an odd one is paired with 0 × 0.
        if (item.Segment == Segment.LongSums && terms.Length % 2 == 1)
        {
            Code.AddRange([Circuit.Zero, Circuit.Zero]);
        }

        _places[item.Sum] = ValueCount++;
    }

    /// <summary>A form, a run or a single sum. <see cref="Sum"/> is its first value.</summary>
    private readonly record struct Item(int Layer, Segment Segment, int Terms, int Sum, NodeRun? Run)
        : IComparable<Item>
    {
        /// <summary>Single sums of one layer and shape share a segment. A run or a form has its own.</summary>
        public bool SharesSegmentWith(Item other) =>
            Segment is not (Segment.Run or Segment.Counting or Segment.Wide)
            && other.Layer == Layer
            && other.Segment == Segment;

        // Long sums of one length come together, so that the processor can predict where their loops end.
        public int CompareTo(Item other) =>
            (Layer, (int)Segment, Terms, Sum).CompareTo((other.Layer, (int)other.Segment, other.Terms, other.Sum));
    }
}
