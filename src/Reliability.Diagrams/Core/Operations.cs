namespace Reliability.Diagrams.Core;

/// <summary>Carries out each <see cref="Operation"/>.</summary>
internal static class Operations
{
    public static bool IsLogic(Operation operation) => operation is >= Operation.And and <= Operation.Implies;

    public static bool GivesBoolean(Operation operation) => operation < Operation.Min;

    public static int Apply(this Engine engine, Operation operation, int a, int b) =>
        operation switch
        {
            Operation.And => engine.And(a, b),
            Operation.Or => engine.Or(a, b),
            Operation.Xor => engine.Xor(a, b),
            Operation.Nand => engine.Not(engine.And(a, b)),
            Operation.Nor => engine.Not(engine.Or(a, b)),
            Operation.Implies => engine.If(a, b, 1),
            Operation.Min => engine.Min(a, b),
            Operation.Max => engine.Max(a, b),
            _ => engine.Run(new FunctionRule(Rules.FirstBuiltInCode + (int)operation, FunctionOf(operation)), a, b),
        };

    private static Func<int, int, int> FunctionOf(Operation operation) =>
        operation switch
        {
            Operation.Equal => (a, b) => a == b ? 1 : 0,
            Operation.NotEqual => (a, b) => a != b ? 1 : 0,
            Operation.Less => (a, b) => a < b ? 1 : 0,
            Operation.LessOrEqual => (a, b) => a <= b ? 1 : 0,
            Operation.Greater => (a, b) => a > b ? 1 : 0,
            Operation.GreaterOrEqual => (a, b) => a >= b ? 1 : 0,
            Operation.Add => (a, b) => checked(a + b),
            Operation.Subtract => (a, b) => checked(a - b),
            Operation.Multiply => (a, b) => checked(a * b),
            _ => throw new ArgumentOutOfRangeException(
                nameof(operation),
                operation,
                "This is not one of the named operations."
            ),
        };
}

/// <summary>Fixes some variables: <paramref name="states"/> has a state for each of their levels, and -1 for other levels above the last.</summary>
internal readonly struct CofactorRule(int code, int[] states) : IRule
{
    public int Code => code;

    public int Resolve(NodeTable table, ref int a, ref int b, ref int c)
    {
        while (table.Level(a) < states.Length && states[table.Level(a)] >= 0)
        {
            a = table.Child(a, states[table.Level(a)]);
        }

        return table.Level(a) < states.Length ? -1 : a;
    }
}

/// <summary>Mrena's universal derivative: walks one diagram twice over, each walk seeing its own cofactor, and builds neither.</summary>
internal readonly struct DerivativeRule(int code, int level, int from, int to, Func<int, int, bool> change) : IRule
{
    public int Code => code;

    public int Resolve(NodeTable table, ref int a, ref int b, ref int c)
    {
        a = table.Level(a) == level ? table.Child(a, from) : a;
        b = table.Level(b) == level ? table.Child(b, to) : b;
        return !table.IsTerminal(a) || !table.IsTerminal(b) ? -1
            : change(table.Value(a), table.Value(b)) ? 1
            : 0;
    }
}
