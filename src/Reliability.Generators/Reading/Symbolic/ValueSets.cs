using Reliability.Compiler.Definitions;

namespace Reliability.Generators.Reading.Symbolic;

/// <summary>Lists the values that gates may take. A list holds every value that occurs, and perhaps some that do not.</summary>
/// <param name="gates">The gates.</param>
/// <param name="boundsOf">Gives a gate's bounds.</param>
/// <param name="effort">Counts the work.</param>
/// <param name="model">The lists of the model's gates, if the variables here stand for those.</param>
internal sealed class ValueSets(
    IReadOnlyList<Gate> gates,
    Func<int, Interval> boundsOf,
    Effort effort,
    ValueSets? model = null
)
{
    /// <summary>Also the most cells of a table.</summary>
    public const int MostValues = 1 << 17;

    /// <summary>Within bounds this narrow, it does not pay to look for gaps.</summary>
    private const int MostAssumed = 8;

    /// <summary>The values of a long sum leave few gaps, and finding them takes quadratic time.</summary>
    private const int MostAssumedOfSum = 1 << 14;

    private readonly Dictionary<int, int[]?> _known = [];

    /// <summary>Ascending; null if there are too many.</summary>
    public int[]? Of(int gate)
    {
        if (!_known.TryGetValue(gate, out var values))
        {
            using var nesting = effort.Enter();
            values = Find(gate);
            effort.Spend(values?.Length ?? 0);
            _known.Add(gate, values);
        }

        return values;
    }

    private int[]? Find(int index)
    {
        var (min, max) = boundsOf(index);
        var span = max - min + 1;
        var isSum = gates[index].Kind is GateKind.Sum or GateKind.Subtract;
        if (span > (isSum ? MostAssumedOfSum : MostAssumed) && FromInputs(gates[index]) is { } found)
        {
            int[] values = [.. found.Where(value => value >= min && value <= max).Distinct().OrderBy(value => value)];
            if (values.Length <= MostValues)
            {
                return values;
            }
        }

        return span <= MostValues ? [.. Enumerable.Range((int)min, (int)span)] : null;
    }

    private IEnumerable<int>? FromInputs(Gate gate) =>
        gate.Kind switch
        {
            GateKind.Variable => model?.Of((int)gate.Numbers[0]),
            GateKind.Table => gate.Numbers.Skip(gate.Inputs.Count).Select(number => (int)number),
            GateKind.If => Union(gate.Inputs.Skip(1)),
            GateKind.Min or GateKind.Max or GateKind.KthLargest => Union(gate.Inputs),
            GateKind.Sum or GateKind.Subtract or GateKind.Multiply => Combinations(gate),
            GateKind.BitAnd or GateKind.BitOr or GateKind.BitXor => Combinations(gate),
            _ => null,
        };

    private HashSet<int>? Union(IEnumerable<int> inputs)
    {
        var union = new HashSet<int>();
        foreach (var input in inputs)
        {
            if (Of(input) is not { } values)
            {
                return null;
            }

            union.UnionWith(values);
        }

        return union;
    }

    private int[]? Combinations(Gate gate)
    {
        var results = Of(gate.Inputs[0]);
        foreach (var input in gate.Inputs.Skip(1))
        {
            if (results is null || Of(input) is not { } values || (long)results.Length * values.Length > MostValues)
            {
                return null;
            }

            effort.Spend(results.Length * values.Length);
            results =
            [
                .. results
                    .SelectMany(_ => values, (left, right) => Formulas.Compute(gate.Kind, left, right))
                    .Distinct(),
            ];
        }

        return results;
    }
}
