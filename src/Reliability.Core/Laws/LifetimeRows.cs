namespace Reliability.Core.Laws;

/// <summary>
/// The constant rates, Weibull lifetimes and perfect periodic tests of a model, as plain numbers that need no expressions.
/// Generated code holds these rows, so their layout cannot change.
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

    // Those of a periodic test, which counts only with repair. An interval of 0 marks a law without one.
    public const int Interval = 6;
    public const int FirstTest = 7;
    public const int Columns = 8;

    public int Count => Numbers.Length / Columns;

    public double this[int row, int column] => Numbers[(row * Columns) + column];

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

    /// <summary>Gives a row to each variable whose law one can hold in that regime. In the long run, only constant rates can.</summary>
    public static LifetimeRows Of(LawSet data, ClosedForm?[] forms, Regime regime)
    {
        var rows = new Dictionary<Law, int>();
        var rowOf = new int[forms.Length];
        var numbers = new List<double>();
        for (var variable = 0; variable < forms.Length; variable++)
        {
            var law = data.Laws[variable];
            if (rows.TryGetValue(law, out rowOf[variable]))
            {
                continue;
            }

            rowOf[variable] = NoRow;
            if (forms[variable] is { } form)
            {
                var (interval, firstTest) = PerfectTestOf(data, law);
                var isRepaired = regime != Regime.WithoutRepair && data.HasRepair(variable);
                if (Holds(form, regime, isRepaired, hasPerfectTest: interval > 0))
                {
                    rowOf[variable] = numbers.Count / Columns;
                    double[] row =
                    [
                        form.A,
                        form.B,
                        form.Location,
                        form.Initial,
                        form.Share,
                        form.RepairRate,
                        interval,
                        firstTest,
                    ];
                    numbers.AddRange(row);
                }
            }

            rows.Add(law, rowOf[variable]);
        }

        return new(rowOf, numbers.ToArray());
    }

    /// <summary>Zeros unless a law with a closed form is that of a perfect test, or a share of it.</summary>
    private static (double Interval, double First) PerfectTestOf(LawSet data, Law law)
    {
        var expression = data.Expressions[law.Inputs[0]];
        while (expression.Kind == ExpressionKind.Multiply)
        {
            expression = data.Expressions[expression.Inputs[1]];
        }

        if (expression.Kind != ExpressionKind.PeriodicTest)
        {
            return (0, 0);
        }

        var interval = data.Evaluator.Constant(expression.Inputs[PeriodicTestInput.Interval]).Value;
        return (interval, data.Evaluator.Constant(expression.Inputs[PeriodicTestInput.FirstTest]).Value);
    }

    private static bool Holds(ClosedForm form, Regime regime, bool isRepaired, bool hasPerfectTest)
    {
        if (form.Kind == ExpressionKind.Weibull)
        {
            return !isRepaired && regime != Regime.LongRun;
        }

        // Tests repair without a repair rate. A row has only the perfect ones, and those never settle.
        if (isRepaired && form.RepairRate == 0 && (!hasPerfectTest || regime == Regime.LongRun))
        {
            return false;
        }

        // The rates are small enough that their sum is finite, and large enough that their product with a time is a number.
        return form is { Kind: ExpressionKind.Exponential, A: >= 1e-300 and <= 1e300, RepairRate: <= 1e300 };
    }
}
