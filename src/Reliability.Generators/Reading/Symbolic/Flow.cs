using Microsoft.CodeAnalysis;

namespace Reliability.Generators.Reading.Symbolic;

/// <summary>A gate that is true for the state vectors at which an operation would throw.</summary>
internal readonly record struct Hazard(int Gate, SyntaxNodeOrToken Site, string What);

/// <summary>Runs both sides of a branch that depends on the state vector, and joins the routes where they meet again.</summary>
/// <remarks>
/// A route that throws is recorded as a hazard and then dropped. The block is refused unless every hazard is impossible,
/// so the other routes may take over its state vectors.
/// </remarks>
internal sealed partial class Flow
{
    private readonly Formulas _formulas;

    /// <summary>The routes that have jumped and not yet arrived, in the order of their jumps.</summary>
    private readonly List<Jump> _jumps = [];

    /// <summary>Null from a jump or a throw until the next join.</summary>
    private Route? _route = Route.Start();

    public Flow(Formulas formulas)
    {
        _formulas = formulas;
        Numbers = new(formulas, this);
    }

    public Numbers Numbers { get; }

    /// <summary>The operation under way, which is blamed for a hazard or a refusal.</summary>
    public IOperation? Site { get; set; }

    public List<Hazard> Hazards { get; } = [];

    /// <summary>Whether any state vector may reach the code that comes next.</summary>
    public bool IsLive => _route is not null;

    public Condition Condition => _route!.Condition;

    /// <summary>Counts the cells and arrays that have been made.</summary>
    public long Clock { get; private set; }

    public long Tick() => Clock++;

    /// <summary>A cell that lives no longer than the operation that makes it.</summary>
    public Cell NewCell(Value value, bool isTransient = true)
    {
        var cell = new Cell(Tick(), Value.None, isTransient);
        Write(cell, value);
        return cell;
    }

    public Value Read(Cell cell) => _route!.ValueOf(cell);

    public void Write(Cell cell, Value value)
    {
        _formulas.Effort.Spend();
        _route = _route!.With(cell, value);
    }

    /// <summary>The result is <see cref="Value.None"/> if neither side comes to its end.</summary>
    public Value Branch(int condition, Func<Value> then, Func<Value> otherwise)
    {
        if (_formulas.IsConstant(condition) && !_formulas.IsVerbatim)
        {
            return condition == Formulas.True ? then() : otherwise();
        }

        var start = Open();
        var route = _route!;
        var arrivals = new List<Arrival>(2);
        Follow(route.Where(condition), then, arrivals);
        Follow(route.Where(_formulas.Not(condition)), otherwise, arrivals);
        return Join(start, arrivals);
    }

    /// <summary>A branch within an expression, which has to give a value.</summary>
    public Value Choose(int condition, Func<Value> then, Func<Value> otherwise) =>
        Live(Branch(condition, then, otherwise));

    public void When(int condition, Action then, Action? otherwise = null) =>
        Branch(condition, () => Run(then), () => Run(otherwise));

    /// <summary>Runs code from which <see cref="JumpTo"/> may leave for this target, and joins the routes that do.</summary>
    public Value Region(object target, Func<Value> body)
    {
        var start = Open();
        var end = new List<Arrival>(1);
        Follow(_route!, body, end);
        if (_jumps.Count == start.Jumps)
        {
            return Join(start, end);
        }

        var jumps = _jumps.GetRange(start.Jumps, _jumps.Count - start.Jumps);
        _formulas.Effort.Spend(jumps.Count);
        _jumps.RemoveRange(start.Jumps, jumps.Count);
        _jumps.AddRange(jumps.Where(jump => !jump.Target.Equals(target)));
        return Join(start, [.. jumps.Where(jump => jump.Target.Equals(target)).Select(jump => jump.Arrival), .. end]);
    }

    public void Region(object target, Action body) => Region(target, () => Run(body));

    public void JumpTo(object target, Value? value = null)
    {
        _jumps.Add(new(target, new(_route!, value ?? Value.None)));
        _route = null;
    }

    /// <summary>Passes a value on, unless no route is left to take it. Then the rest of the expression is skipped.</summary>
    public Value Live(Value value) => IsLive ? value : throw new DeadRouteException();

    /// <summary>Notes that the operation throws where the gate is true, in words such as "This divides by zero".</summary>
    public void ThrowsIf(int gate, string what, SyntaxNodeOrToken? site = null)
    {
        if (gate == Formulas.False)
        {
            return;
        }

        var reached = _formulas.And(Condition.Since(null, _formulas), gate);
        Hazards.Add(new(reached, site ?? Site!.Syntax, what));
    }

    /// <summary>Notes that the operation throws. The caller throws the result, which ends the route.</summary>
    public Exception Throws(string what, SyntaxNodeOrToken? site = null)
    {
        ThrowsIf(Formulas.True, what, site);
        return new DeadRouteException();
    }

    /// <summary>Ends a route that no state vector takes, or that has thrown, between statements.</summary>
    public void Abandon() => _route = null;

    /// <summary>Runs code that does not depend on where it is reached from. What it writes holds on every route afterwards.</summary>
    public Value RunApart(Func<Value> work)
    {
        var outer = _route;
        _route = Route.Start();
        var value = work();
        foreach (var pair in _route!.Store)
        {
            pair.Key.Initial = pair.Value;
        }

        _route = outer;
        return value;
    }

    private static Value Run(Action? action)
    {
        action?.Invoke();
        return Value.None;
    }

    private Opening Open() => new(_route!.Condition, _jumps.Count, Clock);

    private void Follow(Route route, Func<Value> code, List<Arrival> arrivals)
    {
        using var nesting = _formulas.Effort.Enter();
        var site = Site;
        _route = route;
        try
        {
            var value = code();
            if (_route is not null)
            {
                arrivals.Add(new(_route, value));
            }
        }
        catch (DeadRouteException)
        {
            Site = site;
        }
    }

    /// <summary>How things stood where a branch or a region began.</summary>
    private readonly record struct Opening(Condition Condition, int Jumps, long Clock);

    private readonly record struct Arrival(Route Route, Value Value);

    private readonly record struct Jump(object Target, Arrival Arrival);

    /// <summary>Leaves an expression in which the route has ended.</summary>
    private sealed class DeadRouteException : Exception;
}
