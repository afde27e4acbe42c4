using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Reliability.Generators.Reading.Symbolic;

namespace Reliability.Generators.Reading;

// Statements and loops.
internal sealed partial class Interpreter
{
    // After so many turns or calls, and each time that they have grown by the factor, the diagrams are asked whether any
    // route goes on. Calls are asked about sooner, because a recursion may branch.
    private const int TurnsBeforePruning = 32;
    private const int CallsBeforePruning = 8;
    private const int PruningFactor = 4;

    /// <summary>About what compiling a small diagram takes.</summary>
    private const int StepsPerPruning = 2_000;

    /// <summary>The loop that has run longest, and its turns.</summary>
    public (IOperation? Loop, int Turns) LongestLoop { get; private set; }

    /// <summary>Runs the body of the current frame, and gives what it returns.</summary>
    private Value RunBody(IOperation body) => _flow.Region(_frame, () =>
        {
            // Most bodies are one expression, which needs no jump.
            if (
                body is IBlockOperation
                {
                    Operations: [IReturnOperation { Kind: OperationKind.Return, ReturnedValue: { } only }]
                }
            )
            {
                return Evaluate(only);
            }

            Execute(body);
            return Value.None;
        });

    private void Execute(IOperation statement)
    {
        using var nesting = _effort.Enter();
        var outer = _flow.Site;
        _flow.Site = statement;
        switch (statement)
        {
            case IBlockOperation block:
                Execute(block.Operations);
                break;
            case IExpressionStatementOperation expression:
                Evaluate(expression.Operation);
                break;
            case IVariableDeclarationGroupOperation group:
                Declare(group);
                break;
            case IConditionalOperation choice:
                _flow.When(
                    Gate(choice.Condition),
                    () => Execute(choice.WhenTrue),
                    choice.WhenFalse is { } other ? () => Execute(other) : null
                );
                break;
            case IReturnOperation exit:
                Return(exit);
                break;
            case IBranchOperation { BranchKind: BranchKind.Break or BranchKind.Continue } jump:
                _flow.JumpTo(TargetOf(jump.Target));
                break;
            case ILoopOperation loop:
                _flow.Region(TargetOf(loop.ExitLabel), () => Loop(loop));
                break;
            case ISwitchOperation selection:
                _flow.Region(TargetOf(selection.ExitLabel), () => Switch(selection));
                break;
            case IThrowOperation:
                _flow.ThrowsIf(Formulas.True, "This throws");
                _flow.Abandon();
                break;
            case IEmptyOperation or ILocalFunctionOperation:
                break;
            default:
                throw new RefusalException(AdviceOn(statement));
        }

        _flow.Site = outer;
    }

    private static string AdviceOn(IOperation statement) =>
        statement switch
        {
            IBranchOperation or ILabeledOperation => "a block cannot use goto. Use break, continue or return",
            ITryOperation => "a block cannot catch exceptions. Test for the case with an if",
            _ => NotKnown,
        };

    private void Execute(IEnumerable<IOperation> statements)
    {
        foreach (var statement in statements.TakeWhile(_ => _flow.IsLive))
        {
            Execute(statement);
        }
    }

    private Label TargetOf(ILabelSymbol label) => new(_frame, label);

    private void Return(IReturnOperation exit)
    {
        var value = exit.ReturnedValue is null ? Value.None : Evaluate(exit.ReturnedValue);
        if (exit.Kind == OperationKind.YieldReturn)
        {
            _frame.Consumer!(value);
        }
        else
        {
            _flow.JumpTo(_frame, value);
        }
    }

    private void Loop(ILoopOperation loop)
    {
        switch (loop)
        {
            case IForEachLoopOperation { IsAsynchronous: false } each:
                ForEach(each);
                break;
            case IWhileLoopOperation plain:
                Repeat(loop, plain.Condition, plain.ConditionIsTop, []);
                break;
            case IForLoopOperation counted:
                Execute(counted.Before);
                Repeat(loop, counted.Condition, testsFirst: true, counted.AtLoopBottom);
                break;
            default:
                throw new RefusalException(NotKnown);
        }
    }

    private void Repeat(ILoopOperation loop, IOperation? condition, bool testsFirst, IEnumerable<IOperation> steps)
    {
        var exit = TargetOf(loop.ExitLabel);
        var start = _flow.Condition;

        // Unless a counter ends the loop, only the state vector can, and bounds may be too loose to show that it has.
        var isOpenEnded = condition is null or { ConstantValue.HasValue: true };
        _flow.Repeat(turn =>
        {
            if (condition is not null && (testsFirst || turn > 0))
            {
                var goesOn = Gate(condition);
                isOpenEnded |= !_formulas.IsConstant(goesOn);
                _flow.When(_formulas.Not(goesOn), () => _flow.JumpTo(exit));
            }

            if (_flow.IsLive && isOpenEnded && _flow.Condition != start)
            {
                Prune(turn, first: TurnsBeforePruning);
            }

            if (_flow.IsLive)
            {
                RunTurn(loop, turn);
                Execute(steps);
            }

            return true;
        });
    }

    private void ForEach(IForEachLoopOperation loop)
    {
        // The conversion to IEnumerable that C# adds is of no account.
        var collection = loop.Collection is IConversionOperation { IsImplicit: true } conversion
            ? conversion.Operand
            : loop.Collection;
        var frame = _frame;
        var turn = 0;
        Enumerate(Evaluate(collection), item => Within(frame, () => RunTurn(item)));

        Value RunTurn(Value item)
        {
            Assigner(loop.LoopControlVariable)(item);
            this.RunTurn(loop, turn++);
            return Value.None;
        }
    }

    private void RunTurn(ILoopOperation loop, int turn)
    {
        if (turn >= LongestLoop.Turns)
        {
            LongestLoop = (loop, turn);
        }

        _flow.Region(TargetOf(loop.ContinueLabel), () => Execute(loop.Body));
    }

    /// <summary>Now and then, ends the route if the diagrams show that no state vector takes it.</summary>
    private void Prune(int count, int first)
    {
        long due = first;
        while (due < count)
        {
            due *= PruningFactor;
        }

        if (due != count)
        {
            return;
        }

        _effort.Spend(StepsPerPruning);
        if (Hazards.IsImpossible(_flow.Condition.Since(null, _formulas), _formulas, _scope))
        {
            // What follows from this holds only under the caller's conditions.
            _oldestTouched = -1;
            _flow.Abandon();
        }
    }

    private void Switch(ISwitchOperation selection)
    {
        var subject = Evaluate(selection.Value);
        foreach (var section in selection.Cases.TakeWhile(_ => _flow.IsLive))
        {
            var applies = section.Clauses.Aggregate(Formulas.False, (earlier, clause) =>
                OrElse(earlier, () => Applies(subject, clause))
            );
            _flow.When(applies, () => Execute(section.Body));
        }

        var fallback = selection.Cases.FirstOrDefault(section =>
            section.Clauses.Any(clause => clause.CaseKind == CaseKind.Default)
        );
        Execute(fallback?.Body ?? []);
    }

    private int Applies(Value subject, ICaseClauseOperation clause) =>
        clause switch
        {
            ISingleValueCaseClauseOperation single => AreEqual(subject, Evaluate(single.Value), isOperator: false),
            IPatternCaseClauseOperation pattern => Guarded(Matches(subject, pattern.Pattern), pattern.Guard),
            _ => Formulas.False,
        };

    /// <summary>Where a break or a continue leads, in one call of its method.</summary>
    private sealed record Label(Frame Frame, ILabelSymbol Symbol)
    {
        public bool Equals(Label? other) =>
            Frame == other?.Frame && SymbolEqualityComparer.Default.Equals(Symbol, other.Symbol);

        public override int GetHashCode() => Frame.GetHashCode();
    }
}
