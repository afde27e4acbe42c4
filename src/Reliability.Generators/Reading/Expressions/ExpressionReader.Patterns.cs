using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Reliability.Compiler.Definitions;
using Reliability.Generators.Support;

namespace Reliability.Generators.Reading;

// Patterns, switch expressions and tuples.
internal sealed partial class ExpressionReader
{
    private Tested Subject(IOperation operation) =>
        operation switch
        {
            ITupleOperation tuple => new TestedTuple([.. tuple.Elements.Select(Subject)]),
            IConversionOperation { OperatorMethod: null, Operand: ITupleOperation tuple } => Subject(tuple),
            _ => new TestedValue(Read(operation)),
        };

    private int Tuples(ITupleBinaryOperation comparison)
    {
        int Equal(Tested left, Tested right) =>
            (left, right) switch
            {
                (TestedValue a, TestedValue b) => _gates.Add(GateKind.Equal, a.Gate, b.Gate),
                (TestedTuple a, TestedTuple b) when a.Parts.Length == b.Parts.Length => _gates.And(
                    a.Parts.Zip(b.Parts, Equal).ToList()
                ),
                _ => throw Refuse(comparison, "the tuples have different shapes"),
            };

        var equal = Equal(Subject(comparison.LeftOperand), Subject(comparison.RightOperand));
        return comparison.OperatorKind == BinaryOperatorKind.Equals ? equal : _gates.Not(equal);
    }

    private int Switch(ISwitchExpressionOperation selection)
    {
        var subject = Subject(selection.Value);

        // For each arm so far: whether it applies, earlier arms aside, and its value.
        var taken = new List<int>();
        var values = new List<int>();
        int NoEarlierArm() => _gates.Not(_gates.Or(taken));
        foreach (var arm in selection.Arms)
        {
            var matches = Matches(subject, arm.Pattern);
            var applies = arm.Guard is null
                ? matches
                : _gates.And(matches, ReadOnlyIf(() => _gates.And(NoEarlierArm(), matches), arm.Guard));
            values.Add(ReadOnlyIf(() => _gates.And(NoEarlierArm(), applies), arm.Value));
            taken.Add(applies);
        }

        if (!selection.IsExhaustive || values.Count == 0)
        {
            var keyword = ((SwitchExpressionSyntax)selection.Syntax).SwitchKeyword;
            Hazards.Add(new(NoEarlierArm(), keyword.GetLocation().ToPlace(), "No arm of this switch matches"));
        }

        // Once no state vector can pass every arm, the last needs no test.
        var gate = values.Count == 0 ? _gates.False : values[values.Count - 1];
        for (var arm = values.Count - 2; arm >= 0; arm--)
        {
            gate = _gates.Add(GateKind.If, taken[arm], values[arm], gate);
        }

        return gate;
    }

    private int Matches(Tested subject, IPatternOperation pattern)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        switch (pattern)
        {
            case IDiscardPatternOperation:
                return _gates.True;
            case IConstantPatternOperation constant when subject is TestedValue value:
                return _gates.Add(GateKind.Equal, value.Gate, Read(constant.Value));
            case IRelationalPatternOperation relation
                when subject is TestedValue value
                    && Compare(relation.OperatorKind, value.Gate, Read(relation.Value)) is { } gate:
                return gate;
            case INegatedPatternOperation negation:
                return _gates.Not(Matches(subject, negation.Pattern));
            case IBinaryPatternOperation both:
                int[] sides = [Matches(subject, both.LeftPattern), Matches(subject, both.RightPattern)];
                return both.OperatorKind == BinaryOperatorKind.And ? _gates.And(sides) : _gates.Or(sides);
            case IDeclarationPatternOperation declaration
                when subject is TestedValue value
                    && SymbolEqualityComparer.Default.Equals(declaration.InputType, declaration.NarrowedType):
                if (declaration.DeclaredSymbol is { } local)
                {
                    _locals[local] = value.Gate;
                }

                return _gates.True;
            case IRecursivePatternOperation { PropertySubpatterns.IsEmpty: true, DeclaredSymbol: null } tuple
                when subject is TestedTuple { Parts: var parts }
                    && tuple.DeconstructionSubpatterns.Length == parts.Length:
                return _gates.And(parts.Zip(tuple.DeconstructionSubpatterns, Matches).ToList());
            default:
                throw Refuse(
                    pattern,
                    "a pattern can be a constant, a relation, a tuple, var or _, joined by and, or and not"
                );
        }
    }

    /// <summary>What a pattern is matched against.</summary>
    private abstract record Tested;

    private sealed record TestedValue(int Gate) : Tested;

    private sealed record TestedTuple(Tested[] Parts) : Tested;
}
