using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Reliability.Generators.Reading.Symbolic;

namespace Reliability.Generators.Reading;

// Patterns and switch expressions.
internal sealed partial class Interpreter
{
    private Value Switch(ISwitchExpressionOperation selection)
    {
        var subject = Evaluate(selection.Value);
        var end = new object();
        return _flow.Region(end, () =>
        {
            foreach (var arm in selection.Arms.TakeWhile(_ => _flow.IsLive))
            {
                _flow.When(Guarded(Matches(subject, arm.Pattern), arm.Guard), () =>
                    _flow.JumpTo(end, Evaluate(arm.Value))
                );
            }

            // C# calls a switch exhaustive though it leaves out null, so its word is taken only for numbers.
            if (_flow.IsLive && !(selection.IsExhaustive && IsOfScalars(subject) && selection.Arms.Length > 0))
            {
                _flow.ThrowsIf(
                    Formulas.True,
                    "No arm of this switch matches",
                    ((SwitchExpressionSyntax)selection.Syntax).SwitchKeyword
                );
            }

            _flow.Abandon();
            return Value.None;
        });
    }

    private static bool IsOfScalars(Value value) =>
        value is Scalar || (value is Composite { Type: null } tuple && Array.TrueForAll(tuple.Parts, IsOfScalars));

    private int Guarded(int matches, IOperation? guard) =>
        guard is null ? matches : AndAlso(matches, () => Gate(guard));

    private int Matches(Value subject, IPatternOperation pattern)
    {
        using var nesting = _effort.Enter();
        var outer = _flow.Site;
        _flow.Site = pattern;
        var gate = pattern switch
        {
            IDiscardPatternOperation => Formulas.True,
            IConstantPatternOperation constant => AreEqual(subject, Evaluate(constant.Value), isOperator: false),
            IRelationalPatternOperation relation => _numbers.Test(
                relation.OperatorKind,
                AsScalar(subject),
                Number(relation.Value)
            ),
            INegatedPatternOperation negation => _formulas.Not(Matches(subject, negation.Pattern)),
            IBinaryPatternOperation { OperatorKind: BinaryOperatorKind.And } both => AndAlso(
                Matches(subject, both.LeftPattern),
                () => Matches(subject, both.RightPattern)
            ),
            IBinaryPatternOperation either => OrElse(Matches(subject, either.LeftPattern), () =>
                Matches(subject, either.RightPattern)
            ),
            IDeclarationPatternOperation { MatchesNull: true } any => Name(subject, any.DeclaredSymbol),
            IDeclarationPatternOperation typed => AndAlso(HasType(subject, pattern), () =>
                Name(subject, typed.DeclaredSymbol)
            ),
            ITypePatternOperation => HasType(subject, pattern),
            IRecursivePatternOperation parts => AndAlso(HasType(subject, pattern), () => MatchesParts(subject, parts)),
            IListPatternOperation list => AndAlso(HasType(subject, pattern), () => MatchesList(subject, list)),
            _ => throw new RefusalException(NotKnown),
        };
        _flow.Site = outer;
        return gate;
    }

    private int Name(Value subject, ISymbol? variable)
    {
        if (variable is not null)
        {
            Declare(variable, subject, endsWithStatement: false);
        }

        return Formulas.True;
    }

    private int HasType(Value subject, IPatternOperation pattern)
    {
        if (!SymbolEqualityComparer.Default.Equals(pattern.InputType, pattern.NarrowedType))
        {
            throw new RefusalException(
                "a block cannot test the type of a value. Use var, or a pattern on its properties"
            );
        }

        return _formulas.Not(AreEqual(subject, Value.Null, isOperator: false));
    }

    private int MatchesParts(Value subject, IRecursivePatternOperation pattern)
    {
        Name(subject, pattern.DeclaredSymbol);
        var gate = Formulas.True;
        if (pattern.DeconstructionSubpatterns is { IsEmpty: false } positional)
        {
            var parts = PartsOf(subject, positional.Length);
            foreach (var (part, expected) in parts.Zip(positional, (part, expected) => (part, expected)))
            {
                gate = AndAlso(gate, () => Matches(part, expected));
            }
        }

        foreach (var property in pattern.PropertySubpatterns)
        {
            gate = AndAlso(gate, () => Matches(MemberOf(subject, property.Member), property.Pattern));
        }

        return gate;
    }

    private Value MemberOf(Value subject, IOperation member)
    {
        _flow.Site = member;
        return member switch
        {
            IPropertyReferenceOperation property => Property(subject, property.Property, []),
            IFieldReferenceOperation field => Field(subject, field.Field),
            _ => throw new RefusalException(NotKnown),
        };
    }

    private int MatchesList(Value subject, IListPatternOperation pattern)
    {
        Name(subject, pattern.DeclaredSymbol);
        var parts = pattern.Patterns;
        var slice = parts.OfType<ISlicePatternOperation>().FirstOrDefault();
        var before = slice is null ? parts.Length : parts.IndexOf(slice);
        var length = LengthOf(subject);
        Scalar FromEnd(int count) => _numbers.Binary(BinaryOperatorKind.Subtract, length, new Known(count));

        var gate = slice is null
            ? _numbers.Test(BinaryOperatorKind.Equals, length, new Known(parts.Length))
            : _numbers.Test(BinaryOperatorKind.GreaterThanOrEqual, length, new Known(parts.Length - 1));
        for (var i = 0; i < parts.Length; i++)
        {
            var position = i;
            if (position == before && slice!.Pattern is { } rest)
            {
                var isCopy = !pattern.InputType.IsSpan();
                gate = AndAlso(gate, () =>
                    Matches(Slice(subject, new Known(before), FromEnd(parts.Length - before - 1), isCopy), rest)
                );
            }
            else if (position != before && parts[position] is not IDiscardPatternOperation)
            {
                var index = position < before ? new Known(position) : FromEnd(parts.Length - position);
                gate = AndAlso(gate, () => Matches(ElementAt(subject, index), parts[position]));
            }
        }

        return gate;
    }
}
