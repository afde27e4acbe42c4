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
    private const int ShortestRun = 6;
    private const int Unrolling = 4;

    private readonly Circuit _circuit;
    private readonly int[] _places;

    public ScalarSchedule(Circuit circuit)
    {
        _circuit = circuit;
        _places = [.. Enumerable.Range(0, circuit.ValueCount)];
        ValueCount = circuit.FirstSum;
        var tasks = Tasks();
        tasks.Sort();
        for (int first = 0, end = 1; first < tasks.Count; first = end++)
        {
            var task = tasks[first];
            while (
                end < tasks.Count
                && task.Segment is not (Segment.Run or Segment.Counting or Segment.Sweep)
                && (tasks[end].Layer, tasks[end].Segment) == (task.Layer, task.Segment)
            )
            {
                end++;
            }

            Write(task, tasks.GetRange(first, end - first));
        }

        Code.AddRange([(int)Segment.End, 0]);
        Outputs = [.. circuit.Outputs.Select(output => _places[output])];
    }

    public List<int> Code { get; } = [];

    public int[] Outputs { get; }

    public int ValueCount { get; private set; }

    private List<Work> Tasks()
    {
        var (live, layers, tasks) = (_circuit.LiveValues(), new int[_circuit.ValueCount], new List<Work>());
        int LayerAbove(int sum)
        {
            var layer = 0;
            foreach (var term in _circuit.TermsOf(sum))
            {
                layer = Math.Max(layer, Math.Max(layers[term.Weight], layers[term.Value]));
            }

            return layer + 1;
        }

        for (var sum = _circuit.FirstSum; sum < live.Length; )
        {
            var terms = _circuit.TermsOf(sum);
            if (!live[sum])
            {
                sum++;
            }
            else if (terms.IsEmpty)
            {
                var form = _circuit.Forms[sum];
                layers.AsSpan(sum, form.Results).Fill(form.Operands.Max(operand => layers[operand]) + 1);
                tasks.Add(new(layers[sum], form is WideForm ? Segment.Sweep : Segment.Counting, 0, sum, null));
                sum += form.Results;
            }
            else if (NodeRun.Find(_circuit, live, sum) is { Sums.Count: >= ShortestRun } run && run.Low != Circuit.One)
            {
                var layer = run.Sums.Max(LayerAbove);
                run.Sums.ForEach(member => layers[member] = layer);
                tasks.Add(new(layer, Segment.Run, 0, sum, run));
                sum = run.Sums[^1] + 1;
            }
            else
            {
                // A run of additions is passed over whole: looking for a run again at each of them would be quadratic.
                do
                {
                    layers[sum] = LayerAbove(sum);
                    tasks.Add(
                        new(layers[sum], ShapeOf(_circuit.TermsOf(sum)), _circuit.TermsOf(sum).Length, sum, null)
                    );
                    sum++;
                } while (sum < live.Length && live[sum] && ShapeOf(_circuit.TermsOf(sum)) == Segment.Additions);
            }
        }

        return tasks;
    }

    private static Segment ShapeOf(ReadOnlySpan<Product> terms) =>
        terms.Length switch
        {
            1 => Segment.OneProduct,
            2 => terms[0].Weight == Circuit.One && terms[1].Weight == Circuit.One
                ? Segment.Additions
                : Segment.TwoProducts,
            3 => Segment.ThreeProducts,
            _ => Segment.LongSums,
        };

    private void Write(Work first, List<Work> group)
    {
        Code.Add((int)first.Segment);
        if (first.Run is { } run)
        {
            var padding = -run.Sums.Count & (Unrolling - 1);
            Code.AddRange([run.Sums.Count + padding, _places[run.Low], _places[run.High]]);
            foreach (var sum in run.Sums)
            {
                var (low, high) = run.Operands(_circuit.TermsOf(sum));
                Code.AddRange([_places[low], _places[high]]);
                _places[sum] = ValueCount++;
            }

            Code.AddRange(Enumerable.Repeat(Circuit.Zero, 2 * padding));
            ValueCount += padding;
        }
        else if (_circuit.Forms.TryGetValue(first.Sum, out var form))
        {
            Code.Add(form.Results);
            if (form is CountingForm counting)
            {
                Code.AddRange([
                    form.Inputs,
                    counting.K,
                    form.WithDerivatives ? 1 : 0,
                    .. form.Operands.Select(operand => _places[operand]),
                ]);
            }
            else
            {
                WideKernel.Write((WideForm)form, _places, Code);
            }

            for (var result = 0; result < form.Results; result++)
            {
                _places[first.Sum + result] = ValueCount++;
            }
        }
        else
        {
            Code.Add(group.Count);
            group.ForEach(WriteSum);
        }
    }

    private void WriteSum(Work task)
    {
        var terms = _circuit.TermsOf(task.Sum);
        if (task.Segment == Segment.LongSums)
        {
            Code.Add((terms.Length + 1) / 2);
        }

        foreach (var term in terms)
        {
            Code.AddRange(
                task.Segment == Segment.Additions
                    ? [_places[term.Value]]
                    : (ReadOnlySpan<int>)[_places[term.Weight], _places[term.Value]]
            );
        }

        if (task.Segment == Segment.LongSums && terms.Length % 2 == 1)
        {
            Code.AddRange([Circuit.Zero, Circuit.Zero]);
        }

        _places[task.Sum] = ValueCount++;
    }

    private readonly record struct Work(int Layer, Segment Segment, int Terms, int Sum, NodeRun? Run)
        : IComparable<Work>
    {
        public int CompareTo(Work other) =>
            (Layer, (int)Segment, Terms, Sum).CompareTo((other.Layer, (int)other.Segment, other.Terms, other.Sum));
    }
}
