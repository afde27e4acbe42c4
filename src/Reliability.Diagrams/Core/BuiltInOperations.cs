namespace Reliability.Diagrams.Core;

/// <summary>Carries out each <see cref="Operation"/>.</summary>
internal static class BuiltInOperations
{
    /// <summary>Whether the operands have to be Boolean.</summary>
    public static bool IsLogic(Operation operation) => operation is >= Operation.And and <= Operation.Implies;

    /// <summary>True for logic and comparisons, which the enum lists first.</summary>
    public static bool GivesBoolean(Operation operation) => operation < Operation.Min;

    public static int Apply(this Engine engine, Operation operation, int a, int b) =>
        operation switch
        {
            Operation.And => engine.And(a, b),
            Operation.Or => engine.Or(a, b),
            Operation.Xor => engine.Xor(a, b),
            Operation.Nand => engine.Not(engine.And(a, b)),
            Operation.Nor => engine.Not(engine.Or(a, b)),
            Operation.Implies => engine.If(a, b, NodeId.True),
            Operation.Min => engine.Min(a, b),
            Operation.Max => engine.Max(a, b),
            _ => engine.Run(new FunctionRule(RuleCodes.FirstBuiltIn + (int)operation, FunctionOf(operation)), a, b),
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
