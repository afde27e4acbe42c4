using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Reliability.Compiler.Problems;
using Reliability.Core.Structure;
using Reliability.Generators.Support;

namespace Reliability.Generators.Reading;

/// <summary>A block whose body is C#.</summary>
internal sealed class WrittenBlock(Member member, IOperation body, ModelScope scope, ProblemList problems)
{
    /// <summary>The model's own properties that the body mentions.</summary>
    public IEnumerable<PlacedText> Uses =>
        body.DescendantsAndSelf()
            .OfType<IPropertyReferenceOperation>()
            .Where(reference =>
                reference.Instance is IInstanceReferenceOperation && !reference.Syntax.Ancestors().Take(3).Any(IsNameOf)
            )
            .Select(reference => new PlacedText(reference.Property.Name, reference.Syntax.ToPlace()));

    /// <summary>Null, after an error, unless the property is a bool, int or enum whose getter only returns.</summary>
    public static WrittenBlock? Bind(Member member, ModelScope scope, ProblemList problems)
    {
        var syntax =
            (member.Symbol.PartialImplementationPart ?? member.Symbol)
                .DeclaringSyntaxReferences.FirstOrDefault()
                ?.GetSyntax() as PropertyDeclarationSyntax;
        var getter = syntax?.AccessorList?.Accessors.FirstOrDefault(accessor => accessor.Keyword.Text == "get");
        var holder = (SyntaxNode?)syntax?.ExpressionBody ?? (SyntaxNode?)getter?.ExpressionBody ?? getter?.Body;
        if (holder is null || member.Symbol.IsStatic)
        {
            member.Fail(
                problems,
                member.Place,
                $"The model uses '{member.Name}', which is neither a component nor a block. Make it a partial property with [Component], or give it an expression body."
            );
        }
        else if (Shapes.Of(member.Symbol.Type) is null)
        {
            member.Fail(
                problems,
                member.Place,
                $"The block '{member.Name}' is {member.Symbol.Type.ToDisplayString()}, but must be bool, int or an enum."
            );
        }
        else if (
            scope.Context.SemanticsOf(holder.SyntaxTree).GetOperation(holder, scope.Context.Cancellation)
            is IBlockOperation { Operations: [IReturnOperation { ReturnedValue: { } value }] }
        )
        {
            return new(member, value, scope, problems);
        }
        else
        {
            var culprit = holder is BlockSyntax { Statements: [var first, ..] } ? first : holder;
            member.Fail(
                problems,
                culprit.ToPlace(),
                $"The getter of the block '{member.Name}' may only return an expression. Move other steps into blocks of their own.",
                ProblemKind.UnsupportedExpression
            );
        }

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

    private static bool IsNameOf(SyntaxNode node) =>
        node is InvocationExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.Text: "nameof" } };

    /// <summary>A plain "and" or "or" of members is drawn as one; anything else is just C#.</summary>
    private static string KindOf(IOperation body)
    {
        var kinds = body.DescendantsAndSelf()
            .Where(part =>
                part
                    is not (
                        IPropertyReferenceOperation
                        or IInstanceReferenceOperation
                        or IArrayElementReferenceOperation
                    )
                && part.Parent is not IArrayElementReferenceOperation
            )
            .Select(part =>
                (part as IBinaryOperation)?.OperatorKind switch
                {
                    BinaryOperatorKind.ConditionalAnd => "and",
                    BinaryOperatorKind.ConditionalOr => "or",
                    _ => "C#",
                }
            )
            .Distinct()
            .Take(2)
            .ToList();
        return kinds.Count == 1 ? kinds[0] : "C#";
    }
}

/// <summary>Ends the reading of an expression whose mistake has been reported.</summary>
internal sealed class UnreadableException : Exception;
