using Reliability.Compiler.Definitions;
using Reliability.Core.Primitives;

namespace Reliability.Generators.Reading.Symbolic;

// Choices between two values, and tables.
internal sealed partial class Formulas
{
    /// <summary>A test of a number that holds on more stretches than this is left as a table.</summary>
    private const int MostStretches = 2;

    /// <summary>A table over scattered values may have this many cells for each, before it is worth ranking them.</summary>
    private const int MostCellsPerValue = 4;

    /// <summary>A gate with fewer values may be a loop's state, which later gates must not look past.</summary>
    private const int LeastWideValues = 32;

    /// <summary>A choice whose bounds span both branches, whatever the condition.</summary>
    public int VerbatimIf(int condition, int then, int otherwise) => Keep(GateKind.If, condition, then, otherwise);

    public int If(int condition, int then, int otherwise)
    {
        if (condition == True || then == otherwise)
        {
            return then;
        }

        if (condition == False)
        {
            return otherwise;
        }

        if (IsBoolean(then) && IsBoolean(otherwise) && AsJunction(condition, then, otherwise) is { } junction)
        {
            return junction;
        }

        if (IsVerbatim)
        {
            return VerbatimIf(condition, then, otherwise);
        }

        if (_gates[condition].Kind == GateKind.Not)
        {
            return If(Not(condition), otherwise, then);
        }

        return AsExtreme(condition, then, otherwise) ?? VerbatimIf(condition, then, otherwise);
    }

    /// <summary>
    /// A choice between two values of a variable. Where both build on the same earlier value, only what they add to it is
    /// chosen, so that <c>if (up) count++</c> stays a sum and <c>if (up) all &amp;= ready</c> an "and".
    /// </summary>
    public int Update(int condition, int then, int otherwise)
    {
        if (IsConstant(condition) || IsConstant(then) || IsConstant(otherwise) || then == otherwise)
        {
            return If(condition, then, otherwise);
        }

        if (AreOpposite(then, otherwise) && !IsVerbatim)
        {
            return Make(GateKind.Parity, otherwise, condition);
        }

        var factored = IsVerbatim
            ? null
            : AsSum(condition, then, otherwise)
                ?? AsStep(condition, then, otherwise)
                ?? AsStep(Not(condition), otherwise, then);
        return factored ?? If(condition, then, otherwise);
    }

    /// <summary>A function of some gates, given for each combination of their listed values, the last gate fastest.</summary>
    public int Lookup(int[] inputs, int[][] values, int[] cells)
    {
        using var nesting = Effort.Enter();
        Effort.Spend(cells.Length);
        if (Array.TrueForAll(cells, cell => cell == cells[0]))
        {
            return Constant(cells[0]);
        }

        if (inputs.Length == 1 && cells.Length >= LeastWideValues && Scaled(inputs[0]) is var (inner, map))
        {
            return Lookup([inner], [ValuesOf(inner)!], Array.ConvertAll(ValuesOf(inner)!, value => CellAt(map(value))));
        }

        if (inputs.Length == 1 && AsSimpleMap(inputs[0], values[0], cells) is { } simple)
        {
            return simple;
        }

        if (inputs.Length == 1 && Span(values[0]) <= (long)MostCellsPerValue * cells.Length)
        {
            // A value that is not listed cannot occur, so it may share the cell of the next that is.
            var filled = Enumerable
                .Range(values[0][0], (int)Span(values[0]))
                .Select(value => cells[Rank(values[0], value)]);
            var offset = Make(GateKind.Subtract, inputs[0], Constant(values[0][0]));
            return Table([offset], [Span(values[0]), .. filled.Select(cell => (long)cell)]);
        }

        int[] ranks = [.. inputs.Select((input, axis) => RankOf(input, values[axis]))];
        return Table(ranks, [.. values.Select(axis => (long)axis.Length), .. cells.Select(cell => (long)cell)]);

        int CellAt(int value) => cells[Math.Min(cells.Length - 1, Rank(values[0], value))];
    }

    /// <summary>The gate that this one only scales or shifts, and how; null if there is none, or its values cannot be listed.</summary>
    private (int Inner, Func<int, int> Map)? Scaled(int index)
    {
        var gate = _gates[index];
        if (gate.Kind is not (GateKind.Multiply or GateKind.Sum or GateKind.Subtract) || !gate.Inputs.Any(IsConstant))
        {
            return null;
        }

        var isInnerLeft = IsConstant(gate.Inputs[1]);
        var inner = gate.Inputs[isInnerLeft ? 0 : 1];
        var constant = (int)_bounds[gate.Inputs[isInnerLeft ? 1 : 0]].Min;
        int Map(int value) => isInnerLeft ? Compute(gate.Kind, value, constant) : Compute(gate.Kind, constant, value);

        return ValuesOf(inner) is null ? null : (inner, Map);
    }

    /// <summary>Compares a wide table's index in place of its result, so that <c>100 * up / n >= 95</c> is a vote.</summary>
    private int? ThroughTable(GateKind comparison, int left, int right)
    {
        var isTableLeft = IsConstant(right);
        var gate = _gates[isTableLeft ? left : right];
        var isWideTable = gate is { Kind: GateKind.Table, Inputs.Count: 1, Numbers.Count: > LeastWideValues };
        if (!isWideTable || !IsConstant(isTableLeft ? right : left))
        {
            return null;
        }

        var constant = (int)_bounds[isTableLeft ? right : left].Min;
        int Test(long cell) =>
            isTableLeft ? Compute(comparison, (int)cell, constant) : Compute(comparison, constant, (int)cell);

        int[] cells = [.. gate.Numbers.Skip(1).Select(Test)];
        return Lookup(
            [gate.Inputs[0]],
            [
                [.. Enumerable.Range(0, cells.Length)],
            ],
            cells
        );
    }

    private static long Span(int[] values) => (long)values[values.Length - 1] - values[0] + 1;

    private static int Rank(int[] values, int value)
    {
        var index = Array.BinarySearch(values, value);
        return index < 0 ? ~index : index;
    }

    private int? AsJunction(int condition, int then, int otherwise) =>
        (then, otherwise) switch
        {
            (_, False) => And(condition, then),
            (True, _) => Or(condition, otherwise),
            (False, _) => And(Not(condition), otherwise),
            (_, True) => Or(Not(condition), then),
            _ => null,
        };

    /// <summary>a &lt; b ? a : b is the minimum, and a &lt; b ? b : a the maximum.</summary>
    private int? AsExtreme(int condition, int then, int otherwise)
    {
        if (_gates[condition] is not { Kind: GateKind.Less, Inputs: [var low, var high] })
        {
            return null;
        }

        if (then == low && otherwise == high)
        {
            return Make(GateKind.Min, low, high);
        }

        return then == high && otherwise == low ? Make(GateKind.Max, low, high) : null;
    }

    /// <summary>c ? s + a : s + b = s + (c ? a : b), however many terms a and b have.</summary>
    private int? AsSum(int condition, int then, int otherwise)
    {
        // A sum is later than its terms, so taking terms off the later side leads to the common part if there is one.
        var peeled = new List<(bool IsThen, GateKind Kind, int Term)>();
        while (then != otherwise)
        {
            Effort.Spend();
            var isThen = then > otherwise;
            var other = isThen ? otherwise : then;
            var gate = _gates[isThen ? then : otherwise];
            if (gate.Kind is not (GateKind.Sum or GateKind.Subtract))
            {
                return null;
            }

            var isSwapped = gate.Kind == GateKind.Sum && (gate.Inputs[1] == other || IsConstant(gate.Inputs[0]));
            var rest = gate.Inputs[isSwapped ? 1 : 0];
            peeled.Add((isThen, gate.Kind, gate.Inputs[isSwapped ? 0 : 1]));
            (then, otherwise) = isThen ? (rest, other) : (other, rest);
        }

        peeled.Reverse();
        int Added(bool isThen) =>
            peeled
                .Where(part => part.IsThen == isThen)
                .Aggregate(False, (sum, part) => Make(part.Kind, sum, part.Term));

        return Make(GateKind.Sum, then, If(condition, Added(isThen: true), Added(isThen: false)));
    }

    /// <summary>c ? max(s, a) : s = max(s, c ? a : least), and the same for a minimum and a parity.</summary>
    private int? AsStep(int condition, int changed, int kept)
    {
        var gate = _gates[changed];
        if (gate.Kind is not (GateKind.Min or GateKind.Max or GateKind.Parity) || !gate.Inputs.Contains(kept))
        {
            return null;
        }

        var operand = gate.Inputs[gate.Inputs[0] == kept ? 1 : 0];
        var neutral = gate.Kind == GateKind.Min ? _bounds[kept].Max : _bounds[kept].Min;
        return Make(gate.Kind, kept, If(condition, operand, Constant((int)neutral)));
    }

    /// <summary>A shift, a choice or a comparison, which the compiler can see through as it cannot through a table.</summary>
    private int? AsSimpleMap(int input, int[] values, int[] cells)
    {
        var shift = unchecked(cells[0] - values[0]);
        var isShift = Enumerable.Range(0, cells.Length).All(i => unchecked(cells[i] - values[i]) == shift);
        var isWithinBounds = _bounds[input] == new Interval(values[0], values[values.Length - 1]);
        if (isShift && isWithinBounds && (shift == 0 || cells.Length > 2))
        {
            return Make(GateKind.Sum, input, Constant(shift));
        }

        var other = Array.Find(cells, cell => cell != cells[0]);
        if (!Array.TrueForAll(cells, cell => cell == cells[0] || cell == other))
        {
            return null;
        }

        int[] changes = [.. Enumerable.Range(1, cells.Length - 1).Where(i => cells[i] != cells[i - 1])];
        if (changes.Length > 2 * MostStretches)
        {
            return null;
        }

        var isOther = False;
        for (var change = 0; change < changes.Length; change += 2)
        {
            var end = change + 1 < changes.Length ? values[changes[change + 1]] - 1L : long.MaxValue;
            isOther = Or(isOther, Within(input, values[changes[change]], end));
        }

        return If(isOther, Constant(other), Constant(cells[0]));
    }

    /// <summary>The position of the gate's value among the listed ones.</summary>
    private int RankOf(int input, int[] values)
    {
        if (Span(values) == values.Length)
        {
            return Make(GateKind.Subtract, input, Constant(values[0]));
        }

        return values
            .Skip(1)
            .Aggregate(False, (rank, value) => Make(GateKind.Sum, rank, Within(input, value, long.MaxValue)));
    }

    private int Table(int[] inputs, EquatableArray<long> numbers)
    {
        if (!Array.TrueForAll(inputs, IsConstant))
        {
            var gate = new Gate(GateKind.Table, new(inputs), numbers);
            return Keep(gate, Interval.Of(gate, _bounds, []));
        }

        // An index outside the table belongs to a state that cannot occur, for which any cell will do.
        var cell = 0L;
        for (var axis = 0; axis < inputs.Length; axis++)
        {
            cell = (cell * numbers[axis]) + Math.Max(0, Math.Min(numbers[axis] - 1, _bounds[inputs[axis]].Min));
        }

        return Constant((int)numbers[inputs.Length + (int)cell]);
    }
}
