using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Reliability.Generators.Reading.Symbolic;

namespace Reliability.Generators.Reading;

// Locals and parameters, assignments, and the rules on what may be written.
internal sealed partial class Interpreter
{
    /// <summary>The stretches of time in which constants were made. Those outlive the getter, so it must not write them.</summary>
    private readonly List<(long From, long To)> _constantTimes = [];

    /// <summary>For each query that has read ahead of its consumer, the births of all that it read.</summary>
    private readonly List<HashSet<long>> _readAhead = [];

    /// <summary>The births of what is being read ahead.</summary>
    private HashSet<long>? _reading;

    /// <summary>The earliest birth of a cell that the current call has used. A call that uses none before it is a pure function.</summary>
    private long _oldestTouched = long.MaxValue;

    private void Declare(IVariableDeclarationGroupOperation group)
    {
        foreach (var declarator in group.Declarations.SelectMany(declaration => declaration.Declarators))
        {
            if (declarator.Symbol.IsRef)
            {
                throw Refuse(declarator, "a block cannot have a ref local. Use the variable itself");
            }

            // A lambda in the initializer may capture the variable, so one that changes exists before it is evaluated.
            var initializer = declarator.GetVariableInitializer()?.Value;
            if (initializer is not null && !_frame.Body.Changes(declarator.Symbol))
            {
                Bind(declarator.Symbol, Evaluate(initializer));
                continue;
            }

            var variable = DeclareCell(declarator.Symbol, Value.None, endsWithStatement: true);
            if (initializer is not null)
            {
                variable.Set(Evaluate(initializer));
            }
        }
    }

    /// <summary>A variable that an expression declares may outlive the branch that it is declared in.</summary>
    private void Declare(ISymbol variable, Value value, bool endsWithStatement = true)
    {
        if (_frame.Body.Changes(variable))
        {
            DeclareCell(variable, value, endsWithStatement);
        }
        else
        {
            Bind(variable, value);
        }
    }

    private Reference DeclareCell(ISymbol variable, Value value, bool endsWithStatement)
    {
        var cell = _flow.NewCell(value, isTransient: endsWithStatement && !_frame.Body.IsCaptured(variable));
        var reference = new Reference(() => Read(cell), changed => Write(cell, changed));
        Bind(variable, reference);
        return reference;
    }

    private void Bind(ISymbol variable, Value value) => _frame.Variables = _frame.Variables.SetItem(variable, value);

    private Value ValueOfVariable(ISymbol variable)
    {
        var bound = _frame.Variables.TryGetValue(variable, out var known) ? known : Value.None;
        var value = bound is Reference reference ? reference.Get() : bound;
        return value != Value.None
            ? value
            : throw new RefusalException(
                $"the value of '{variable.Name}' does not come from the model. Use a const or a component"
            );
    }

    private Value Read(Cell cell)
    {
        _reading?.Add(cell.Birth);
        if (cell.Birth < _oldestTouched && !IsConstant(cell))
        {
            _oldestTouched = cell.Birth;
        }

        return _flow.Read(cell);
    }

    private void Write(Cell cell, Value value)
    {
        if (IsConstant(cell))
        {
            throw new RefusalException(
                "it changes a field, which the next call would see. Change a copy made with ToArray()"
            );
        }

        // LINQ leaves open when, and for which items, it calls a lambda or an iterator.
        if (cell.Birth < _frame.OldestWritable)
        {
            throw new RefusalException(
                "a query or an iterator must not change a variable outside it. Use a foreach loop"
            );
        }

        if (_readAhead.Exists(births => births.Contains(cell.Birth)))
        {
            throw new RefusalException("it changes what a query is still reading. Call ToArray() on the query first");
        }

        _oldestTouched = Math.Min(_oldestTouched, cell.Birth);
        _flow.Write(cell, value);
    }

    private bool IsConstant(Cell cell) =>
        _constantTimes.Exists(time => cell.Birth >= time.From && cell.Birth < time.To);

    private Value Assign(IAssignmentOperation assignment)
    {
        var assign = Assigner(assignment.Target);
        var value = Evaluate(assignment.Value);
        assign(value);
        return ConvertTo(value, assignment.Type);
    }

    /// <summary>Evaluates the parts of a target, which C# does before it evaluates the value.</summary>
    private Action<Value> Assigner(IOperation target)
    {
        using var nesting = _effort.Enter();
        switch (target)
        {
            case IDiscardOperation:
                return _ => { };
            case IDeclarationExpressionOperation declaration:
                return Assigner(declaration.Expression);
            case IVariableDeclaratorOperation { Symbol: { IsRef: false } local }:
                return value => Declare(local, ConvertTo(value, local.Type));
            case ILocalReferenceOperation { IsDeclaration: true, Local: var local }:
                return value => Declare(local, ConvertTo(value, local.Type));
            case ITupleOperation tuple:
                var parts = tuple.Elements.Select(Assigner).ToList();
                return value =>
                {
                    var values = PartsOf(value, parts.Count);
                    for (var i = 0; i < parts.Count; i++)
                    {
                        parts[i](values[i]);
                    }
                };
            default:
                var reference = Locate(target);
                return value => reference.Set(ConvertTo(value, target.Type));
        }
    }

    private Reference Locate(IOperation target)
    {
        switch (target)
        {
            case ILocalReferenceOperation { IsDeclaration: false } local:
                return VariableOf(local.Local);
            case ILocalReferenceOperation local:
                return DeclareCell(local.Local, Value.None, endsWithStatement: false);
            case IParameterReferenceOperation parameter:
                return VariableOf(parameter.Parameter);
            case IDeclarationExpressionOperation declaration:
                return Locate(declaration.Expression);
            case IDiscardOperation:
                var discarded = _flow.NewCell(Value.None);
                return new(() => Read(discarded), value => Write(discarded, value));
            case IArrayElementReferenceOperation element:
                return LocateElement(element.ArrayReference, element.Indices);
            case IImplicitIndexerReferenceOperation element:
                return LocateElement(element.Instance, [element.Argument]);
            case IPropertyReferenceOperation { Property.IsIndexer: true, Instance: { } span, Arguments: [var index] }
                when span.Type.ItemType() is not null:
                return LocateElement(span, [index.Value]);
            case IFieldReferenceOperation { Field.ContainingType.IsTupleType: true, Instance: { } tuple } field:
                return LocatePart(Locate(tuple), PositionOf(field.Field));
            default:
                throw Refuse(target, "a block must not change anything that outlives it. Use a local variable");
        }

        Reference VariableOf(ISymbol variable) =>
            _frame.Variables.TryGetValue(variable, out var bound) && bound is Reference reference
                ? reference
                : throw Refuse(
                    target,
                    $"'{variable.Name}' is not a variable of this block. Declare it as a local, before its first use"
                );
    }

    private static Reference LocatePart(Reference tuple, int position)
    {
        Value[] Parts() =>
            (tuple.Get() as Composite)?.Parts
            ?? throw new RefusalException("the tuple has no value yet. Assign it as a whole first");

        return new(
            () => Parts()[position],
            value => tuple.Set(new Composite([.. Parts().Select((part, i) => i == position ? value : part)]))
        );
    }

    private Scalar Compound(ICompoundAssignmentOperation assignment)
    {
        CheckBuiltIn(assignment.OperatorMethod);
        var target = Locate(assignment.Target);
        var before = AsScalar(target.Get());
        var result = _numbers.Binary(assignment.OperatorKind, before, Number(assignment.Value), assignment.IsChecked);
        var after = _numbers.Convert(result, before.Type, assignment.IsChecked);
        target.Set(after);
        return after;
    }

    private Scalar Increment(IIncrementOrDecrementOperation step)
    {
        CheckBuiltIn(step.OperatorMethod);
        var target = Locate(step.Target);
        var before = AsScalar(target.Get());
        var kind = step.Kind == OperationKind.Increment ? BinaryOperatorKind.Add : BinaryOperatorKind.Subtract;
        var result = _numbers.Binary(kind, before, _numbers.Convert(new Known(1), before.Type), step.IsChecked);
        var after = _numbers.Convert(result, before.Type, step.IsChecked);
        target.Set(after);
        return step.IsPostfix ? before : after;
    }
}
