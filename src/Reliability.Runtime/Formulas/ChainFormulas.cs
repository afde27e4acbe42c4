namespace Reliability.Formulas;

/// <summary>Writes the matrix exponential of a Markov chain. Rates are given by the state left, then the state entered.</summary>
internal static class ChainFormulas
{
    /// <summary>SymPy takes about a second for a chain of this many states that only ever gets worse.</summary>
    private const int MostStatesInClosedForm = 6;

    /// <summary>The node of exp(t Q).</summary>
    public static int Exponential(FormulaNodes nodes, int time, double[][] rates)
    {
        int[] rows = [.. rates.Select((row, state) => Row(nodes, row, state))];
        var notation = HasClosedForm(rates) ? Notation.MatrixExponential : Notation.NumericMatrixExponential;
        return nodes.Of(notation, time, nodes.Of(Notation.Rows, rows));
    }

    /// <summary>The diagonal is written as a sum, so that the row adds up to 0 in exact arithmetic too.</summary>
    private static int Row(FormulaNodes nodes, double[] rates, int state)
    {
        var entries = Array.ConvertAll(rates, nodes.Number);
        var leaving = Array.FindAll(rates, rate => rate != 0);
        entries[state] =
            leaving.Length > 1 ? nodes.Of(Notation.Negation, nodes.Sum(entries)) : nodes.Number(-leaving.Sum());
        return nodes.Of(Notation.Row, entries);
    }

    /// <summary>The eigenvalues are rates, or the real roots of a quadratic. Past that, SymPy's search for them may not end.</summary>
    private static bool HasClosedForm(double[][] rates)
    {
        var neverImproves = rates.Index().All(row => row.Item.Skip(row.Index).All(rate => rate == 0));
        if (neverImproves)
        {
            return rates.Length <= MostStatesInClosedForm;
        }

        // A chain that moves one step at a time has real eigenvalues, of which one is 0.
        return rates.Length == 2 || (rates.Length == 3 && rates[0][2] == 0 && rates[2][0] == 0);
    }
}
