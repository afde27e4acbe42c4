namespace Reliability.Core.Laws;

/// <summary>
/// The exponential and Weibull lifetimes of a model, which are most, as plain numbers that need no expressions. Generated
/// code holds these rows, so their layout cannot change.
/// </summary>
/// <param name="RowOf">For each variable, its row or <see cref="NoRow"/>. Variables with the same law share a row.</param>
/// <param name="Numbers">The rows end to end.</param>
internal sealed record LifetimeRows(int[] RowOf, double[] Numbers)
{
    public const int NoRow = -1;

    // The columns. They are those of a ClosedForm, and a shape of 0 marks a constant rate.
    public const int RateOrScale = 0;
    public const int Shape = 1;
    public const int Location = 2;
    public const int Initial = 3;
    public const int Share = 4;
    public const int RepairRate = 5;
    public const int Columns = 6;

    /// <summary>For each variable, its built-in lifetime if it has one.</summary>
    public static ClosedForm?[] FormsOf(LawSet data)
    {
        // Many variables have the same law, and then share its form.
        var known = new Dictionary<Law, ClosedForm?>();
        var forms = new ClosedForm?[data.Laws.Count];
        for (var variable = 0; variable < forms.Length; variable++)
        {
            var law = data.Laws[variable];
            if (!known.TryGetValue(law, out forms[variable]))
            {
                forms[variable] = ClosedForm.Of(data, law);
                known.Add(law, forms[variable]);
            }
        }

        return forms;
    }

    /// <summary>Gives a row to each variable whose form holds with repair, or without.</summary>
    public static LifetimeRows Of(LawSet data, ClosedForm?[] forms, bool withRepair)
    {
        var rows = new Dictionary<ClosedForm, int>();
        var rowOf = new int[forms.Length];
        var numbers = new List<double>();
        for (var variable = 0; variable < forms.Length; variable++)
        {
            if (forms[variable] is not { } form || !Holds(form, withRepair && data.HasRepair(variable)))
            {
                rowOf[variable] = NoRow;
            }
            else if (!rows.TryGetValue(form, out rowOf[variable]))
            {
                rowOf[variable] = rows.Count;
                rows.Add(form, rows.Count);
                double[] row = [form.A, form.B, form.Location, form.Initial, form.Share, form.RepairRate];
                numbers.AddRange(row);
            }
        }

        return new(rowOf, numbers.ToArray());
    }

    private static bool Holds(ClosedForm form, bool isRepaired)
    {
        if (form.Kind == ExpressionKind.Weibull)
        {
            return !isRepaired;
        }

        // Periodic tests repair without a repair rate, so their form holds only when repair is ignored.
        if (isRepaired && form.RepairRate == 0)
        {
            return false;
        }

        // The rates are small enough that their sum is finite, and large enough that their product with a time is a number.
        return form is { Kind: ExpressionKind.Exponential, A: >= 1e-300 and <= 1e300, RepairRate: <= 1e300 };
    }
}
