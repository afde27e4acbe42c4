using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Reliability.Generators.Support;

namespace Reliability.Generators.Reading;

/// <summary>Proves that a readonly field, or a property with only a getter and an initializer, keeps its first value.</summary>
/// <remarks>That keeps an array's length but not its elements, so every use of an array in the project has to only read it.</remarks>
internal sealed class FixedMembers(ReadContext context)
{
    private const string Mend = "Make it a const, an ImmutableArray, or a property with an expression body";

    private readonly Dictionary<ISymbol, string?> _doubts = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> _followed = new(SymbolEqualityComparer.Default);

    /// <summary>The initializer of a member that only a constructor could assign; null for any other.</summary>
    public static EqualsValueClauseSyntax? InitializerOf(ISymbol member) =>
        (member, member.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax()) switch
        {
            (IFieldSymbol { IsReadOnly: true }, VariableDeclaratorSyntax field) => field.Initializer,
            (IPropertySymbol { SetMethod: null } property, PropertyDeclarationSyntax syntax) => SourceBodies.GetterOf(
                property
            )
                is null
                ? syntax.Initializer
                : null,
            _ => null,
        };

    /// <summary>Why the member may change, and how to mend that; null if it cannot.</summary>
    public string? DoubtAbout(ISymbol member, ITypeSymbol type)
    {
        if (!_doubts.TryGetValue(member, out var doubt))
        {
            _followed.Clear();
            doubt = Examine(member, type);
            _doubts.Add(member, doubt);
        }

        return doubt;
    }

    private static bool IsImmutable(ITypeSymbol? type, int depth = 0)
    {
        // A record may hold others of its type, without end.
        const int MostDepth = 8;
        bool AllImmutable(IEnumerable<ITypeSymbol> parts) =>
            depth < MostDepth && parts.All(part => IsImmutable(part, depth + 1));

        return type switch
        {
            _ when type.ScalarCode() is not null || type?.SpecialType == SpecialType.System_Void => true,
            INamedTypeSymbol { IsTupleType: true } tuple => AllImmutable(
                tuple.TupleElements.Select(element => element.Type)
            ),
            INamedTypeSymbol { IsRecord: true } record => AllImmutable(PropertyTypes(record)),
            INamedTypeSymbol { TypeKind: TypeKind.Delegate } => true,
            _ => type.FrameworkName() is "Index" or "Range"
                || (type.IsReadOnlySequence() && AllImmutable([type.ItemType()!])),
        };
    }

    private static IEnumerable<ITypeSymbol> PropertyTypes(INamedTypeSymbol record) =>
        record
            .GetMembers()
            .OfType<IPropertySymbol>()
            .Where(property => property.Name != "EqualityContract")
            .Select(property => property.Type);

    private static bool IsVisibleOutside(ISymbol? symbol) =>
        symbol is null or INamespaceSymbol
        || (
            symbol.DeclaredAccessibility
                is Accessibility.Public
                    or Accessibility.Protected
                    or Accessibility.ProtectedOrInternal
            && IsVisibleOutside(symbol.ContainingSymbol)
        );

    private static bool IsReadingMethod(IMethodSymbol method) =>
        method.ContainingType.FrameworkName() switch
        {
            "Enumerable" => method.Name is not ("Cast" or "OfType"),
            "String" or "ImmutableArray" => method.Name is not ("CopyTo" or "TryCopyTo"),
            "MemoryExtensions" => method.Name is "AsSpan" or "Contains" or "IndexOf" or "Count",
            "Array" or "List" => method.Name
                is "Contains"
                    or "IndexOf"
                    or "Exists"
                    or "TrueForAll"
                    or "GetLength"
                    or "ToArray",
            _ => false,
        };

    private string? Examine(ISymbol member, ITypeSymbol type)
    {
        var isImmutable = IsImmutable(type);
        var isProgram =
            context.Compilation.Options.OutputKind is OutputKind.ConsoleApplication or OutputKind.WindowsApplication;
        if (!isImmutable && !isProgram && IsVisibleOutside(member))
        {
            return $"other projects can change the elements of '{member.Name}'. Make it private or internal, or an ImmutableArray";
        }

        // Only its own type can replace the value, or reach a private member.
        var places = member.ContainingType.DeclaringSyntaxReferences.Select(part =>
            part.GetSyntax(context.Cancellation)
        );
        if (!isImmutable && member.DeclaredAccessibility != Accessibility.Private)
        {
            context.Bodies.WatchedNames.Add(member.Name);
            places = context.Compilation.SyntaxTrees.Select(tree => tree.GetRoot(context.Cancellation));
        }

        var change = places
            .Where(context.Bodies.IsInProject)
            .SelectMany(place => UsesIn(place, member))
            .FirstOrDefault(use => !OnlyReads(use));
        if (change is null)
        {
            return null;
        }

        var place = change.Syntax.ToPlace();
        return FormattableString.Invariant(
            $"line {place.Start.Line + 1} of {Path.GetFileName(place.Path)} may change '{member.Name}'. {Mend}"
        );
    }

    private IEnumerable<IOperation> UsesIn(SyntaxNode place, ISymbol member)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        foreach (
            var token in place
                .DescendantTokens()
                .Where(token => token.IsKind(SyntaxKind.IdentifierToken) && token.ValueText == member.Name)
        )
        {
            if (token.Parent is not IdentifierNameSyntax name)
            {
                continue;
            }

            var whole = name.Parent switch
            {
                MemberAccessExpressionSyntax access when access.Name == name => access,
                MemberBindingExpressionSyntax binding => binding,
                _ => (SyntaxNode)name,
            };
            var operation = context.SemanticsOf(place.SyntaxTree).GetOperation(whole, context.Cancellation);
            if (
                operation is IMemberReferenceOperation use
                && SymbolEqualityComparer.Default.Equals(use.Member.OriginalDefinition, member)
            )
            {
                yield return use;
            }
        }
    }

    /// <summary>Whether nothing can be changed through the value of an operation.</summary>
    private bool OnlyReads(IOperation use)
    {
        if (SourceBody.IsWritten(use))
        {
            return false;
        }

        if (IsImmutable(use.Type))
        {
            return true;
        }

        var hasFixedItems = IsImmutable(use.Type.ItemType());
        return use.Parent switch
        {
            INameOfOperation or IExpressionStatementOperation => true,
            IConversionOperation { Parent: IForEachLoopOperation loop } => LoopOnlyReads(loop, hasFixedItems),
            IForEachLoopOperation loop => LoopOnlyReads(loop, hasFixedItems),
            IConversionOperation conversion => (conversion.OperatorMethod is null || conversion.Type.IsSpan())
                && OnlyReads(conversion),
            IArrayElementReferenceOperation or IImplicitIndexerReferenceOperation or IFieldReferenceOperation =>
                OnlyReads(use.Parent),
            IPropertyReferenceOperation property => OnlyReads(property),
            ISpreadOperation => hasFixedItems,
            IIsPatternOperation test => !test
                .Pattern.Syntax.DescendantNodes()
                .OfType<SingleVariableDesignationSyntax>()
                .Any(),
            IVariableInitializerOperation { Parent: IVariableDeclaratorOperation local } => VariableOnlyReads(
                local.Symbol,
                RootOf(use)
            ),
            IInvocationOperation call => LibraryOnlyReads(call, hasFixedItems),
            IArgumentOperation { Parent: IInvocationOperation call, Parameter: { } parameter } => LibraryOnlyReads(
                call,
                hasFixedItems
            ) || HelperOnlyReads(call.TargetMethod, parameter.Ordinal),
            _ => false,
        };
    }

    private static IOperation RootOf(IOperation operation)
    {
        while (operation.Parent is not null)
        {
            operation = operation.Parent;
        }

        return operation;
    }

    private bool LoopOnlyReads(IForEachLoopOperation loop, bool hasFixedItems) =>
        loop.Locals.All(local => !local.IsRef && (hasFixedItems || VariableOnlyReads(local, loop.Body)));

    private bool LibraryOnlyReads(IInvocationOperation call, bool hasFixedItems)
    {
        if (!IsReadingMethod(call.TargetMethod))
        {
            return false;
        }

        // A span is the array itself. Any other result, and any lambda, can only get hold of the items.
        if (hasFixedItems && !call.Type.IsSpan())
        {
            return true;
        }

        var callbacks = call.Arguments.Where(argument => argument.Value.Type?.TypeKind == TypeKind.Delegate);
        return OnlyReads(call) && callbacks.All(argument => CallbackOnlyReads(argument.Value));
    }

    private bool CallbackOnlyReads(IOperation callback) =>
        (callback as IDelegateCreationOperation)?.Target switch
        {
            IAnonymousFunctionOperation lambda => lambda.Symbol.Parameters.All(parameter =>
                VariableOnlyReads(parameter, lambda.Body)
            ),
            IMethodReferenceOperation { Method: var method } => method.Parameters.All(parameter =>
                HelperOnlyReads(method, parameter.Ordinal)
            ),
            _ => false,
        };

    private bool HelperOnlyReads(IMethodSymbol method, int ordinal)
    {
        var definition = method.OriginalDefinition.PartialImplementationPart ?? method.OriginalDefinition;
        if (definition.IsVirtual || definition.IsOverride || definition.ReducedFrom is not null)
        {
            return false;
        }

        var local =
            definition.MethodKind == MethodKind.LocalFunction
                ? definition.DeclaringSyntaxReferences[0].GetSyntax(context.Cancellation)
                : null;
        var body = local is null ? context.Bodies.Of(definition) : context.Bodies.OfHelper(local, definition);
        return body is not null && VariableOnlyReads(definition.Parameters[ordinal], body.Root);
    }

    private bool VariableOnlyReads(ISymbol variable, IOperation body)
    {
        // A variable that is being followed already has its uses judged there.
        if (!_followed.Add(variable))
        {
            return true;
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        bool IsUse(IOperation part) =>
            SymbolEqualityComparer.Default.Equals(
                variable,
                (part as ILocalReferenceOperation)?.Local ?? (ISymbol?)(part as IParameterReferenceOperation)?.Parameter
            );

        return body.Descendants().Where(part => IsUse(part) && !IsImmutable(part.Type)).All(OnlyReads);
    }
}
