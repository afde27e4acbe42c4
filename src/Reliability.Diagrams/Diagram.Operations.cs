using Reliability.Diagrams.Core;

namespace Reliability.Diagrams;

public sealed partial class Diagram
{
    /// <summary>The negation of a Boolean function.</summary>
    public static Diagram operator !(Diagram operand)
    {
        Guard.NotNull(operand, nameof(operand)).AsBoolean(nameof(operand));
        return operand.Manager.Make(operand, static (engine, own) => engine.Not(own.Node), isBoolean: true);
    }

    /// <summary>Whether both Boolean functions are true.</summary>
    public static Diagram operator &(Diagram left, Diagram right) => Combine(Operation.And, left, right);

    /// <summary>Whether either Boolean function is true.</summary>
    public static Diagram operator |(Diagram left, Diagram right) => Combine(Operation.Or, left, right);

    /// <summary>Whether exactly one of two Boolean functions is true.</summary>
    public static Diagram operator ^(Diagram left, Diagram right) => Combine(Operation.Xor, left, right);

    /// <summary>The sum of two functions. Overflow throws.</summary>
    public static Diagram operator +(Diagram left, Diagram right) => Combine(Operation.Add, left, right);

    /// <summary>The difference of two functions. Overflow throws.</summary>
    public static Diagram operator -(Diagram left, Diagram right) => Combine(Operation.Subtract, left, right);

    /// <summary>The product of two functions. Overflow throws.</summary>
    public static Diagram operator *(Diagram left, Diagram right) => Combine(Operation.Multiply, left, right);

    /// <summary>Combines this function with another by a built-in operation.</summary>
    public Diagram Apply(Operation operation, Diagram right) => Combine(operation, this, right);

    /// <summary>Combines this function with a constant by a built-in operation.</summary>
    public Diagram Apply(Operation operation, int right) => Combine(operation, this, Manager.Constant(right));

    /// <summary>Combines this function with another by any function of their values.</summary>
    public Diagram Apply(Func<int, int, int> function, Diagram right) =>
        Manager.Make(
            (Left: this, Right: Manager.Own(right, nameof(right)), Function: Guard.NotNull(function, nameof(function))),
            static (engine, own) => engine.Apply(own.Left.Node, own.Right.Node, own.Function)
        );

    /// <summary>The function whose every value is changed by another function.</summary>
    public Diagram Transform(Func<int, int> function) =>
        Manager.Make((Operand: this, Function: Guard.NotNull(function, nameof(function))), static (engine, own) =>
            engine.Map(own.Operand.Node, own.Function)
        );

    /// <summary>One function where this Boolean function is true, and another where it is false.</summary>
    public Diagram IfThenElse(Diagram then, Diagram otherwise) =>
        Manager.Make(
            (
                Condition: AsBoolean("condition"),
                Then: Manager.Own(then, nameof(then)),
                Otherwise: Manager.Own(otherwise, nameof(otherwise))
            ),
            static (engine, own) => engine.If(own.Condition.Node, own.Then.Node, own.Otherwise.Node),
            isBoolean: then.IsKnownBoolean && otherwise.IsKnownBoolean
        );

    /// <summary>The first choice where this function is 0, the second where it is 1, and so on.</summary>
    public Diagram Case(params IEnumerable<Diagram> choices)
    {
        var all = Manager.Own(choices, nameof(choices));
        foreach (var value in Values())
        {
            if (value < 0 || value >= all.Length)
            {
                throw new ArgumentException(
                    FormattableString.Invariant($"There is no choice for the value {value}."),
                    nameof(choices)
                );
            }
        }

        return Manager.Make(this, (engine, subject) =>
        {
            using var selector = new Selector(engine, subject.Node);
            var chosen = Array.ConvertAll(selector.Values, value => all[value].Node);
            using var held = engine.Hold(chosen);
            return selector.Select(chosen);
        });
    }

    /// <summary>The function with one variable held in a state.</summary>
    public Diagram Cofactor(int variable, int state)
    {
        Manager.CheckVariable(variable, nameof(variable));
        Manager.CheckState(variable, state, nameof(state));
        return Cofactor((variable, state));
    }

    /// <summary>The function with several variables held in states, found in one walk.</summary>
    public Diagram Cofactor(params IEnumerable<(int Variable, int State)> states)
    {
        var byLevel = StatesByLevel(Guard.NotNull(states, nameof(states)));
        return Manager.Make(
            this,
            (engine, own) => engine.Run(new CofactorRule(engine.NewCode(), byLevel), own.Node, NodeId.False),
            IsKnownBoolean
        );
    }

    /// <summary>A logic derivative: 1 where moving one variable between two states changes the function in a given way.</summary>
    /// <remarks>
    /// Direct, inverse and integrated derivatives differ only in <paramref name="change"/>, and all take one walk.
    /// </remarks>
    /// <param name="variable">The variable that moves. The result does not depend on it.</param>
    /// <param name="from">Its state before.</param>
    /// <param name="to">Its state after.</param>
    /// <param name="change">
    /// Takes the function's values before and after. The default is that they differ: the Boolean derivative.
    /// </param>
    public Diagram Derivative(int variable, int from, int to, Func<int, int, bool>? change = null)
    {
        Manager.CheckVariable(variable, nameof(variable));
        Manager.CheckState(variable, from, nameof(from));
        Manager.CheckState(variable, to, nameof(to));
        change ??= (before, after) => before != after;
        return Manager.Make(
            this,
            (engine, own) =>
            {
                var rule = new DerivativeRule(engine.NewCode(), Manager.Levels[variable], from, to, change);
                return engine.Run(rule, own.Node, own.Node);
            },
            isBoolean: true
        );
    }

    private static Diagram Combine(Operation operation, Diagram left, Diagram right)
    {
        var manager = Guard.NotNull(left, nameof(left)).Manager;
        manager.Own(right, nameof(right));
        if (BuiltInOperations.IsLogic(operation))
        {
            left.AsBoolean(nameof(left));
            right.AsBoolean(nameof(right));
        }

        return manager.Make(
            (Operation: operation, Left: left, Right: right),
            static (engine, own) => engine.Apply(own.Operation, own.Left.Node, own.Right.Node),
            BuiltInOperations.GivesBoolean(operation)
        );
    }

    /// <summary>Checks the states that a cofactor holds, and lays them out for a <see cref="CofactorRule"/>.</summary>
    private int[] StatesByLevel(IEnumerable<(int Variable, int State)> states)
    {
        // A variable may be given the same state twice.
        var distinct = states.Distinct().ToList();
        var levelCount = 0;
        foreach (var (variable, state) in distinct)
        {
            Manager.CheckVariable(variable, nameof(states));
            Manager.CheckState(variable, state, nameof(states));
            levelCount = Math.Max(levelCount, Manager.Levels[variable] + 1);
        }

        var byLevel = Enumerable.Repeat(CofactorRule.NotHeld, levelCount).ToArray();
        foreach (var (variable, state) in distinct)
        {
            var level = Manager.Levels[variable];
            if (byLevel[level] != CofactorRule.NotHeld)
            {
                throw new ArgumentException(
                    FormattableString.Invariant($"Variable {variable} is given two states."),
                    nameof(states)
                );
            }

            byLevel[level] = state;
        }

        return byLevel;
    }
}
