using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Reliability.Compiler.Problems;
using Reliability.Generators.Support;

namespace Reliability.Generators.Reading;

/// <summary>A block whose body is C#.</summary>
internal sealed class WrittenBlock(Member member, IOperation body, ModelScope scope, ProblemList problems)
{
    /// <summary>The model's own properties that the body mentions.</summary>
    public IEnumerable<PlacedText> Uses =>
        body.DescendantsAndSelf()
            .OfType<IPropertyReferenceOperation>()
            .Where(reference => reference.Instance is IInstanceReferenceOperation && !IsInNameOf(reference.Syntax))
            .Select(reference => new PlacedText(reference.Property.Name, reference.Syntax.ToPlace()));

    /// <summary>Null, after an error, unless the property is a bool, int or enum whose getter only returns.</summary>
    public static WrittenBlock? Bind(Member member, ModelScope scope, ProblemList problems)
    {
        var getter = GetterBody(member.Symbol);
        if (getter is null || member.Symbol.IsStatic)
        {
            var advice = member.Symbol.IsStatic
                ? "Remove 'static', as an instance of the model is a state vector."
                : "Make it a partial property with [Component] or [BasicEvent], or give it an expression body.";
            member.Fail(
                problems,
                member.Place,
                $"The model uses '{member.Name}', which is neither a component nor a block. {advice}"
            );
            return null;
        }

        if (Shapes.Of(member.Symbol.Type) is null)
        {
            var actual = member.Symbol.Type.ToDisplayString();
            member.Fail(
                problems,
                member.Place,
                $"The block '{member.Name}' is {actual}, but must be bool, int or an enum."
            );
            return null;
        }

        // An expression body also binds as a block with one return.
        var operation = scope.Context.SemanticsOf(getter.SyntaxTree).GetOperation(getter, scope.Context.Cancellation);
        if (operation is IBlockOperation { Operations: [IReturnOperation { ReturnedValue: { } value }] })
        {
            return new(member, value, scope, problems);
        }

        var culprit = getter is BlockSyntax { Statements: [var first, ..] } ? first : getter;
        member.Fail(
            problems,
            culprit.ToPlace(),
            $"The getter of the block '{member.Name}' may only return an expression. Move other steps into blocks of their own.",
            ProblemKind.UnsupportedExpression
        );
        return null;
    }

    public void Read()
    {
        try
        {
            var reader = new ExpressionReader(scope, problems);
            var gate = reader.Read(body);
            if (Hazards.NoneCanOccur(reader.Hazards, scope, problems))
            {
                scope.Builder.AddBlock(member.Name, KindOf(body), gate, reader.Inputs, member.Place);
                return;
            }
        }
        catch (UnreadableException)
        {
            problems.FailQuietly();
        }
        catch (InsufficientExecutionStackException)
        {
            problems.Add(
                ProblemKind.PastLimit,
                member.Place,
                $"The expression of '{member.Name}' is nested too deeply. Split it into several blocks."
            );
        }

        member.Failed = true;
    }

    private static SyntaxNode? GetterBody(IPropertySymbol property)
    {
        var implementation = property.PartialImplementationPart ?? property;
        if (
            implementation.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax()
            is not PropertyDeclarationSyntax syntax
        )
        {
            return null;
        }

        var getter = syntax.AccessorList?.Accessors.FirstOrDefault(accessor => accessor.Keyword.Text == "get");
        return syntax.ExpressionBody ?? getter?.ExpressionBody ?? (SyntaxNode?)getter?.Body;
    }

    private static bool IsInNameOf(SyntaxNode node)
    {
        // Above the name in nameof(X) are the argument, the argument list and the call.
        const int LevelsToCall = 3;
        return node.Ancestors().Take(LevelsToCall).Any(IsNameOf);
    }

    private static bool IsNameOf(SyntaxNode node) =>
        node is InvocationExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.Text: "nameof" } };

    /// <summary>A plain "and" or "or" of members is drawn as one; anything else is just C#.</summary>
    private static string KindOf(IOperation body)
    {
        var operators = body.DescendantsAndSelf().Where(part => !NamesMember(part));
        var kinds = operators.Select(KindOfOperator).Distinct().Take(2).ToList();
        return kinds.Count == 1 ? kinds[0] : "C#";
    }

    /// <summary>Whether the operation is a piece of a path such as <c>this.Racks[1].Fan</c>.</summary>
    private static bool NamesMember(IOperation part) =>
        part is IPropertyReferenceOperation or IInstanceReferenceOperation or IArrayElementReferenceOperation
        || part.Parent is IArrayElementReferenceOperation;

    private static string KindOfOperator(IOperation part) =>
        part switch
        {
            IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd } => "and",
            IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalOr } => "or",
            _ => "C#",
        };
}

/// <summary>Ends the reading of an expression whose mistake has been reported.</summary>
internal sealed class UnreadableException : Exception;
