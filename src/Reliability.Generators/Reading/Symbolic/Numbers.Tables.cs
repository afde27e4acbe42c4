namespace Reliability.Generators.Reading.Symbolic;

// Operators that are computed for each combination of their operands' values.
internal sealed partial class Numbers
{
    private const string TooManyValues =
        "its operands take too many values to work out each result. Compare a sum with a limit instead of dividing it, "
        + "and count in int, long or decimal where a double would round";

    /// <summary>Applies a function of constants, which gives a constant or a <see cref="Fault"/>.</summary>
    public Scalar Apply(Func<object[], object> function, params Scalar[] operands)
    {
        if (Array.TrueForAll(operands, operand => operand is Known))
        {
            var result = function(Array.ConvertAll(operands, operand => ((Known)operand).Value));
            return result is Fault fault ? throw flow.Throws(fault.What) : new Known(result);
        }

        var lists = Array.ConvertAll(operands, Listed);
        var axes = Array.FindAll(lists, list => list.Keys.Length > 1);
        var results = Tabulate(function, lists);
        int[] gates = [.. axes.Select(axis => axis.Gate)];
        int[][] keys = [.. axes.Select(axis => axis.Keys)];
        foreach (var fault in results.OfType<Fault>().Distinct())
        {
            flow.ThrowsIf(
                formulas.Lookup(gates, keys, Array.ConvertAll(results, result => fault.Equals(result) ? 1 : 0)),
                fault.What
            );
        }

        // The block is refused if a fault can occur, so any result may stand in for one.
        var standIn = Array.Find(results, result => result is not Fault) ?? throw flow.Throws(((Fault)results[0]).What);
        return FromTable(gates, keys, Array.ConvertAll(results, result => result is Fault ? standIn : result));
    }

    /// <summary>Runs code for each value that an integer may take within some bounds, which the caller has checked.</summary>
    public Value ForEachValue(int gate, long least, long most, Func<int, Value> code)
    {
        var (min, max) = formulas.BoundsOf(gate);
        (min, max) = (Math.Max(min, least), Math.Min(max, most));
        if (min == max)
        {
            return code((int)min);
        }

        var listed = formulas.ValuesOf(gate)?.Where(value => value >= min && value <= max);
        listed ??=
            max - min < ValueSets.MostValues ? Enumerable.Range((int)min, (int)Math.Max(0, max - min + 1)) : null;
        int[] values = [.. listed ?? throw new RefusalException("it depends on a number that takes too many values")];
        if (values.Length == 0)
        {
            flow.Abandon();
            return flow.Live(Value.None);
        }

        return Search(0, values.Length);

        Value Search(int from, int to)
        {
            var middle = (from + to) / 2;
            return to - from == 1
                ? code(values[from])
                : flow.Choose(
                    formulas.Less(gate, formulas.Constant(values[middle])),
                    () => Search(from, middle),
                    () => Search(middle, to)
                );
        }
    }

    private object[] Tabulate(Func<object[], object> function, Tabled[] lists)
    {
        var size = lists.Aggregate(1.0, (product, list) => product * list.Keys.Length);
        if (size > ValueSets.MostValues)
        {
            throw new RefusalException(TooManyValues);
        }

        formulas.Effort.Spend((long)size);
        var results = new object[(int)size];
        var arguments = new object[lists.Length];
        for (var cell = 0; cell < results.Length; cell++)
        {
            var rest = cell;
            for (var axis = lists.Length - 1; axis >= 0; axis--)
            {
                rest = Math.DivRem(rest, lists[axis].Keys.Length, out var position);
                arguments[axis] = lists[axis].Values[position];
            }

            results[cell] = function(arguments);
        }

        return results;
    }

    private Scalar FromTable(int[] gates, int[][] keys, object[] results)
    {
        object[] distinct = [.. results.Distinct(Constants.Identity)];
        if (distinct.Length == 1)
        {
            return new Known(distinct[0]);
        }

        if (Array.TrueForAll(distinct, result => Constants.GateValue(result) is not null))
        {
            var cells = Array.ConvertAll(results, result => Constants.GateValue(result)!.Value);
            return Of(formulas.Lookup(gates, keys, cells), System.Convert.GetTypeCode(results[0]));
        }

        return gates.Length == 1
            ? new Tabled(gates[0], keys[0], results)
            : Numbered(PositionIn(distinct, gates, keys, results), distinct);
    }

    private Tabled ChooseListed(int condition, Scalar then, Scalar otherwise)
    {
        var first = Listed(then);
        var second = Listed(otherwise);
        object[] distinct = [.. second.Values.Concat(first.Values).Distinct(Constants.Identity)];
        int Position(Tabled list) => PositionIn(distinct, [list.Gate], [list.Keys], list.Values);

        return Numbered(formulas.If(condition, Position(first), Position(second)), distinct);
    }

    private static Tabled Numbered(int position, object[] values) =>
        new(position, [.. Enumerable.Range(0, values.Length)], values);

    /// <summary>The gate that says which of the distinct values a table gives.</summary>
    private int PositionIn(object[] distinct, int[] gates, int[][] keys, object[] results)
    {
        var positions = Enumerable
            .Range(0, distinct.Length)
            .ToDictionary(position => distinct[position], Constants.Identity);
        return formulas.Lookup(gates, keys, Array.ConvertAll(results, result => positions[result]));
    }

    private Tabled Listed(Scalar value)
    {
        switch (value)
        {
            case Known known:
                return new(Formulas.False, [0], [known.Value]);
            case Gated gated:
                var keys = formulas.ValuesOf(gated.Gate) ?? throw new RefusalException(TooManyValues);
                return new(gated.Gate, keys, Array.ConvertAll(keys, key => Constants.Wrap(key, gated.Type)));
            case Weighted weighted:
                return Listed(weighted);
            default:
                return (Tabled)value;
        }
    }

    private Tabled Listed(Weighted value)
    {
        // A value beyond the form's bounds cannot occur, and the type might not hold it.
        var form = value.Form;
        object Constant(Ratio exact) => Ratio.Min(form.Max, Ratio.Max(form.Min, exact)).To(value.Type);

        if (form.InWholeSteps(formulas) is not { Magnitude: <= ValueSets.MostValues } sum)
        {
            var (position, totals) = TotalsOf(form);
            return Numbered(position, Array.ConvertAll(totals, Constant));
        }

        var gate = sum.ToGate(formulas);
        var keys = formulas.ValuesOf(gate) ?? throw new RefusalException(TooManyValues);
        return new(gate, keys, Array.ConvertAll(keys, steps => Constant(form.Constant + (sum.Step * steps))));
    }

    /// <summary>The values of a sum whose weights lie far apart, and the gate that picks one. Each term takes a table.</summary>
    private (int Position, Ratio[] Totals) TotalsOf(LinearForm form)
    {
        var position = Formulas.False;
        Ratio[] totals = [form.Constant];
        foreach (var term in form.AllTerms)
        {
            var keys = formulas.ValuesOf(term.Gate);
            if (keys is null || (long)keys.Length * totals.Length > ValueSets.MostValues)
            {
                throw new RefusalException(TooManyValues);
            }

            int[] earlier = [.. Enumerable.Range(0, totals.Length)];
            object[] cells = [.. totals.SelectMany(_ => keys, (total, key) => total + (term.Weight * key))];
            object[] distinct = [.. cells.Distinct()];
            position = PositionIn(distinct, [position, term.Gate], [earlier, keys], cells);
            totals = [.. distinct.Cast<Ratio>()];
        }

        return (position, totals);
    }
}
