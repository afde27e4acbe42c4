using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Reliability.Generators.Support;

namespace Reliability.Generators.Reading;

/// <summary>Binds the bodies of getters, helpers and initializers, each once, and notes what their meaning depends on.</summary>
internal sealed class SourceBodies(ReadContext context)
{
    private readonly Dictionary<SyntaxNode, SourceBody?> _bodies = [];
    private readonly Dictionary<ISymbol, SourceBody?> _methods = new(SymbolEqualityComparer.Default);

    /// <summary>The names in the helpers that have been read. A declaration of any of them may change their meaning.</summary>
    public SortedSet<string> Names { get; } = new(StringComparer.Ordinal);

    /// <summary>The constants that any file which mentions them could change.</summary>
    public SortedSet<string> WatchedNames { get; } = new(StringComparer.Ordinal);

    public static SyntaxNode? GetterOf(IPropertySymbol property) =>
        (property.PartialImplementationPart ?? property).DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() switch
        {
            PropertyDeclarationSyntax syntax => syntax.ExpressionBody ?? GetterIn(syntax),
            IndexerDeclarationSyntax syntax => syntax.ExpressionBody ?? GetterIn(syntax),
            _ => null,
        };

    /// <summary>Whether the user wrote the syntax in this project.</summary>
    public bool IsInProject(SyntaxNode? syntax) =>
        syntax is not null
        && context.Compilation.ContainsSyntaxTree(syntax.SyntaxTree)
        && !Identifiers.IsGenerated(syntax.SyntaxTree);

    /// <summary>The body of a method or of a getter; null unless its source is in the project.</summary>
    public SourceBody? Of(IMethodSymbol method)
    {
        if (_methods.TryGetValue(method, out var known))
        {
            return known;
        }

        var declaration = (method.PartialImplementationPart ?? method)
            .DeclaringSyntaxReferences.FirstOrDefault()
            ?.GetSyntax(context.Cancellation);
        var syntax = declaration is BaseMethodDeclarationSyntax written
            ? written.Body ?? (SyntaxNode?)written.ExpressionBody
            : null;
        if (method is { MethodKind: MethodKind.PropertyGet, AssociatedSymbol: IPropertySymbol property })
        {
            syntax = GetterOf(property);
        }

        return _methods[method] = OfHelper(syntax, method);
    }

    public SourceBody? OfHelper(SyntaxNode? syntax, ISymbol owner)
    {
        if (!IsInProject(syntax))
        {
            return null;
        }

        if (!_bodies.ContainsKey(syntax!))
        {
            Names.UnionWith([owner.ContainingType.Name, owner.Name]);
            var names = syntax!.DescendantTokens().Where(token => token.IsKind(SyntaxKind.IdentifierToken));
            Names.UnionWith(names.Select(token => token.ValueText));
        }

        return Of(syntax!);
    }

    public SourceBody? Of(SyntaxNode syntax)
    {
        if (!_bodies.TryGetValue(syntax, out var body))
        {
            var operation = context.SemanticsOf(syntax.SyntaxTree).GetOperation(syntax, context.Cancellation);
            body = operation is null ? null : new(operation);
            _bodies.Add(syntax, body);

            // A query expression calls methods that it does not spell.
            Names.UnionWith(body?.ExtensionsCalled ?? []);
        }

        return body;
    }

    private static SyntaxNode? GetterIn(BasePropertyDeclarationSyntax syntax)
    {
        var getter = syntax.AccessorList?.Accessors.FirstOrDefault(accessor => accessor.Keyword.Text == "get");
        return getter?.ExpressionBody ?? (SyntaxNode?)getter?.Body;
    }
}

/// <summary>A bound body, with the lambdas and local functions in it, and what has to be known before it is run.</summary>
internal sealed class SourceBody
{
    private readonly HashSet<ISymbol> _changed = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> _captured = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, ILocalFunctionOperation> _functions = new(SymbolEqualityComparer.Default);

    /// <summary>The bodies that yield.</summary>
    private readonly HashSet<IOperation> _iterators = [];

    public SourceBody(IOperation root)
    {
        Root = root;
        var pending = new Stack<(IOperation Operation, ISymbol? Function, IOperation Body)>([(root, null, root)]);
        while (pending.Count > 0)
        {
            var (operation, function, body) = pending.Pop();
            Note(operation, function, body);
            (function, body) = operation switch
            {
                IAnonymousFunctionOperation lambda => (lambda.Symbol, lambda.Body),
                ILocalFunctionOperation { Body: { } own } local => (local.Symbol, own),
                _ => (function, body),
            };
            foreach (var child in operation.ChildOperations)
            {
                pending.Push((child, function, body));
            }
        }
    }

    public IOperation Root { get; }

    public List<string> ExtensionsCalled { get; } = [];

    /// <summary>Whether the operation is assigned, or passed by a reference through which it could be.</summary>
    public static bool IsWritten(IOperation operation)
    {
        // Writing a part of a tuple writes the variable that holds it.
        while (operation.Parent is ITupleOperation or IFieldReferenceOperation { Instance.Type.IsValueType: true })
        {
            operation = operation.Parent;
        }

        return operation.Parent switch
        {
            ISimpleAssignmentOperation { IsRef: true } => true,
            IAssignmentOperation assignment => assignment.Target == operation,
            IIncrementOrDecrementOperation or IAddressOfOperation => true,
            IArgumentOperation argument => argument.Parameter?.RefKind is RefKind.Ref or RefKind.Out,
            _ => operation.Syntax.Parent is RefExpressionSyntax,
        };
    }

    /// <summary>Whether a local or a parameter is written after it has been declared.</summary>
    public bool Changes(ISymbol variable) => _changed.Contains(variable);

    public bool IsCaptured(ISymbol variable) => _captured.Contains(variable);

    public bool IsIterator(IOperation body) => _iterators.Contains(body);

    public ILocalFunctionOperation? Function(IMethodSymbol symbol) =>
        _functions.TryGetValue(symbol, out var function) ? function : null;

    private void Note(IOperation operation, ISymbol? function, IOperation body)
    {
        switch (operation)
        {
            case ILocalReferenceOperation { IsDeclaration: false } local:
                NoteUse(local.Local, operation, function);
                break;
            case IParameterReferenceOperation parameter:
                NoteUse(parameter.Parameter, operation, function);
                break;
            case ILocalFunctionOperation local:
                _functions[local.Symbol] = local;
                break;
            case IReturnOperation { Kind: OperationKind.YieldReturn or OperationKind.YieldBreak }:
                _iterators.Add(body);
                break;
            case IInvocationOperation { TargetMethod.IsExtensionMethod: true } call:
                ExtensionsCalled.Add(call.TargetMethod.Name);
                break;
        }
    }

    private void NoteUse(ISymbol variable, IOperation use, ISymbol? function)
    {
        if (IsWritten(use))
        {
            _changed.Add(variable);
        }

        if (function is not null && !SymbolEqualityComparer.Default.Equals(variable.ContainingSymbol, function))
        {
            _captured.Add(variable);
        }
    }
}
