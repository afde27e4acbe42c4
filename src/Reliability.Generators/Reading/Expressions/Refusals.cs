using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Reliability.Compiler.Problems;
using Reliability.Generators.Support;

namespace Reliability.Generators.Reading;

/// <summary>Words the errors of one written block.</summary>
internal sealed class Refusals(Member block, SyntaxNode getter, ModelScope scope, ProblemList problems)
{
    /// <summary>The place shows all of a refused expression, so the message needs only its start.</summary>
    private const int LongestQuotation = 60;

    /// <summary>A loop with fewer turns is not what used up the steps, if there is a recursion to blame.</summary>
    private const int LeastTurnsBlamed = 10_000;

    public void Refuse(IOperation operation, string reason)
    {
        var isBroken = operation.Type is { TypeKind: TypeKind.Error } || operation is IInvalidOperation;
        if (
            operation is IInvalidOperation or IConversionOperation or IBinaryOperation
            && UnknownNameIn(operation) is { } name
        )
        {
            scope.ReportUnknown(name.Identifier.ValueText, name.ToPlace(), problems);
            return;
        }

        reason = isBroken ? "it does not compile, or it uses generated code" : reason;
        Add(
            ProblemKind.UnsupportedExpression,
            operation.Syntax,
            $"'{Quote(operation.Syntax)}' cannot be part of a model: {reason}."
        );
    }

    public void OutOfSteps(Interpreter? interpreter, long steps)
    {
        var (loop, turns) = interpreter?.LongestLoop ?? default;
        var culprit = turns >= LeastTurnsBlamed ? loop : interpreter?.LastCall ?? loop;
        const string Mend =
            "See that every loop and recursion ends after a number of steps that is known at build time, or split the block.";
        var message = FormattableString.Invariant($"Reading '{block.Name}' takes more than {steps:N0} steps. {Mend}");
        Add(ProblemKind.PastLimit, culprit?.Syntax, message);
    }

    public void TooDeep(Interpreter? interpreter)
    {
        if (interpreter?.LastCall is { } call)
        {
            Add(
                ProblemKind.PastLimit,
                call.Syntax,
                $"The calls of '{block.Name}' nest too deeply. See that the recursion ends, or write it as a loop."
            );
        }
        else
        {
            Add(
                ProblemKind.PastLimit,
                null,
                $"The expression of '{block.Name}' is nested too deeply. Split it into several blocks."
            );
        }
    }

    /// <summary>A place in a helper does not show which block led there, so the message says it.</summary>
    public void Add(ProblemKind kind, SyntaxNodeOrToken? site, string message)
    {
        var place = site?.GetLocation()?.ToPlace() ?? block.Place;
        var isInHelper = site is { } at && (at.SyntaxTree != getter.SyntaxTree || !getter.Span.Contains(at.Span));
        problems.Add(
            new Problem(kind, place, isInHelper ? $"{message} The block '{block.Name}' leads here." : message)
        );
    }

    /// <summary>A name that does not bind makes all that contains it invalid, so it is the cause to report.</summary>
    private static IdentifierNameSyntax? UnknownNameIn(IOperation operation) =>
        operation
            .DescendantsAndSelf()
            .OfType<IInvalidOperation>()
            .Where(part => part.Syntax.Parent is not InvocationExpressionSyntax)
            .Select(part => part.Syntax)
            .OfType<IdentifierNameSyntax>()
            .FirstOrDefault();

    /// <summary>The source text, short and on one line.</summary>
    private static string Quote(SyntaxNode syntax)
    {
        var words = syntax.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        var text = string.Join(" ", words);
        return text.Length > LongestQuotation ? text[..LongestQuotation] + "…" : text;
    }
}
