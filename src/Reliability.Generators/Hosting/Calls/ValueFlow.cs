using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Reliability.Generators.Hosting;

/// <summary>Follows a value in the user's code back to the expressions that it may come from, within one file.</summary>
internal static class ValueFlow
{
    private static readonly ConditionalWeakTable<IOperation, LocalWrites> Writes = new();

    /// <summary>The expressions behind choices, locals and read-only fields; the value itself if it is none of those.</summary>
    public static List<IOperation> SourcesOf(IOperation value)
    {
        var sources = new List<IOperation>();
        var seen = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        var pending = new Stack<IOperation>([value]);
        while (pending.Count > 0)
        {
            var current = pending.Pop();
            if (StepBack(current) is not { Count: > 0 } earlier)
            {
                sources.Add(current);
            }
            else if (NameIn(current) is not { } name || seen.Add(name))
            {
                // Only names can lead round in a circle.
                earlier.ForEach(pending.Push);
            }
        }

        return sources;
    }

    /// <summary>The values that a local is plainly given, even if it is also changed in other ways.</summary>
    public static List<IOperation> AssignedTo(ILocalReferenceOperation local) =>
        [.. WritesAround(local).Values[local.Local]];

    /// <summary>What a lambda, or a method of the same file, returns.</summary>
    public static IEnumerable<IOperation> ResultsOf(IOperation function)
    {
        var body = (function as IDelegateCreationOperation)?.Target switch
        {
            IAnonymousFunctionOperation lambda => lambda.Body,
            IMethodReferenceOperation named => InSameFile(named.Method, function, syntax => syntax),
            _ => null,
        };
        var owner = (body as ILocalFunctionOperation)?.Body ?? body;
        var returns = owner?.Descendants().OfType<IReturnOperation>().Where(exit => IsOwnedBy(exit, owner)) ?? [];
        return returns.Select(exit => exit.ReturnedValue).OfType<IOperation>();
    }

    public static IOperation RootOf(IOperation operation)
    {
        while (operation.Parent is { } parent)
        {
            operation = parent;
        }

        return operation;
    }

    /// <summary>The type, or T for a nullable T.</summary>
    public static ITypeSymbol? Plain(ITypeSymbol? type) =>
        type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable
            ? nullable.TypeArguments[0]
            : type;

    /// <summary>Whether this is the type of that name in our own namespace.</summary>
    public static bool IsOurs(this ITypeSymbol? type, string name) =>
        type?.Name == name
        && type.ContainingNamespace is { Name: "Reliability", ContainingNamespace.IsGlobalNamespace: true };

    private static List<IOperation>? StepBack(IOperation value) =>
        value switch
        {
            IConditionalOperation { WhenFalse: { } otherwise } choice => [choice.WhenTrue, otherwise],
            ISwitchExpressionOperation choice => [.. choice.Arms.Select(arm => arm.Value)],
            ICoalesceOperation choice => [choice.Value, choice.WhenNull],
            IConversionOperation conversion when KeepsMeaning(conversion) => [conversion.Operand],
            IPropertyReferenceOperation { Property.Name: "Value", Instance: { } held } when IsNullable(held) => [held],
            IInvocationOperation { TargetMethod.Name: "GetValueOrDefault", Instance: { } held } when IsNullable(held) =>
                [held],
            ILocalReferenceOperation local when !WritesAround(local).Altered.Contains(local.Local) => AssignedTo(local),
            IFieldReferenceOperation { Field.IsReadOnly: true } field => InitialValueOf(field),
            _ => null,
        };

    private static ISymbol? NameIn(IOperation value) =>
        value switch
        {
            ILocalReferenceOperation local => local.Local,
            IFieldReferenceOperation field => field.Field,
            _ => null,
        };

    private static bool IsNullable(IOperation value) =>
        value.Type?.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T;

    /// <summary>A user-defined conversion changes what a value means, and so does one between an enum and a number.</summary>
    private static bool KeepsMeaning(IConversionOperation conversion)
    {
        var from = Plain(conversion.Operand.Type);
        var to = Plain(conversion.Type);
        var areValues = from is { IsValueType: true } && to is { IsValueType: true };
        var changesKind = areValues && (from!.TypeKind == TypeKind.Enum) != (to!.TypeKind == TypeKind.Enum);
        return conversion.OperatorMethod is null && !changesKind;
    }

    private static List<IOperation>? InitialValueOf(IFieldReferenceOperation field)
    {
        var initializer = InSameFile(field.Field, field, syntax => (syntax as VariableDeclaratorSyntax)?.Initializer);
        return initializer is IFieldInitializerOperation { Value: var value } ? [value] : null;
    }

    /// <summary>Binding another file for each use would be too slow for an editor.</summary>
    private static IOperation? InSameFile(ISymbol symbol, IOperation use, Func<SyntaxNode, SyntaxNode?> partOf)
    {
        var declaration = symbol.DeclaringSyntaxReferences.FirstOrDefault();
        if (declaration is null || declaration.SyntaxTree != use.SemanticModel?.SyntaxTree)
        {
            return null;
        }

        return partOf(declaration.GetSyntax()) is { } part ? use.SemanticModel.GetOperation(part) : null;
    }

    /// <summary>Whether no other function lies between a return and this body.</summary>
    private static bool IsOwnedBy(IOperation exit, IOperation body)
    {
        var current = exit;
        while (current != body && current is not (null or IAnonymousFunctionOperation or ILocalFunctionOperation))
        {
            current = current.Parent;
        }

        return current == body;
    }

    private static LocalWrites WritesAround(IOperation operation) => Writes.GetValue(RootOf(operation), FindWrites);

    private static LocalWrites FindWrites(IOperation root)
    {
        var values = new List<(ISymbol Local, IOperation Value)>();
        var altered = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        foreach (var operation in root.Descendants())
        {
            switch (operation)
            {
                case IVariableDeclaratorOperation { Initializer.Value: { } value } declarator:
                    values.Add((declarator.Symbol, value));
                    break;
                case ISimpleAssignmentOperation { Target: ILocalReferenceOperation target } assignment:
                    values.Add((target.Local, assignment.Value));
                    break;
                case ILocalReferenceOperation local when IsAltered(local):
                    altered.Add(local.Local);
                    break;
            }
        }

        var byLocal = values.ToLookup(write => write.Local, write => write.Value, SymbolEqualityComparer.Default);
        return new(byLocal, altered);
    }

    private static bool IsAltered(ILocalReferenceOperation local) =>
        local.Parent switch
        {
            ICompoundAssignmentOperation compound => compound.Target == local,
            IIncrementOrDecrementOperation => true,
            IArgumentOperation argument => argument.Parameter?.RefKind is RefKind.Ref or RefKind.Out,
            _ => false,
        };

    /// <summary>What each local of a body is assigned, and the locals that also change in ways that are not followed.</summary>
    private sealed record LocalWrites(ILookup<ISymbol, IOperation> Values, HashSet<ISymbol> Altered);
}
