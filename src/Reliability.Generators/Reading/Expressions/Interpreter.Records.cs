using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Reliability.Generators.Reading.Symbolic;

namespace Reliability.Generators.Reading;

// Objects that only hold values: anonymous ones and positional records.
internal sealed partial class Interpreter
{
    private Composite Anonymous(IAnonymousObjectCreationOperation creation) =>
        new(
            [
                .. creation.Initializers.Select(part =>
                    Evaluate(part is IAssignmentOperation named ? named.Value : part)
                ),
            ],
            (INamedTypeSymbol)creation.Type!
        );

    private Value Create(IObjectCreationOperation creation)
    {
        if (creation.Type.IsList())
        {
            return CreateList(creation);
        }

        if (creation is not { Constructor: { } constructor, Initializer: null } || !IsPlainRecord(constructor))
        {
            throw new RefusalException(
                "a block can make arrays, lists, tuples and positional records that nothing can change. Use one of these"
            );
        }

        return new Composite(Arguments(creation.Arguments, constructor.Parameters.Length), constructor.ContainingType);
    }

    /// <summary>Whether this is the primary constructor of a record that stores its arguments, and nothing else, for good.</summary>
    private bool IsPlainRecord(IMethodSymbol constructor)
    {
        var type = constructor.ContainingType;
        var declaration = constructor
            .DeclaringSyntaxReferences.FirstOrDefault()
            ?.GetSyntax(_scope.Context.Cancellation);
        var isFixed = type.IsValueType ? type.IsReadOnly : type.BaseType?.SpecialType == SpecialType.System_Object;
        if (declaration is not RecordDeclarationSyntax || !isFixed || !_scope.Context.Bodies.IsInProject(declaration))
        {
            return false;
        }

        _scope.Context.Bodies.Names.Add(type.Name);
        var fields = type.GetMembers().OfType<IFieldSymbol>().Where(field => !field.IsStatic).ToList();
        return fields.Count == constructor.Parameters.Length
            && fields.TrueForAll(field => IsPositional(field.AssociatedSymbol));
    }

    private static bool IsPositional(ISymbol? property) =>
        property?.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() is ParameterSyntax;

    private Value PartOf(Composite record, IPropertySymbol property, Value[] arguments)
    {
        var type = record.Type!;
        var stored = type.GetMembers()
            .OfType<IPropertySymbol>()
            .Where(member => type.IsAnonymousType || IsPositional(member));
        var position = stored.Select(member => member.Name).ToList().IndexOf(property.Name);
        return position >= 0 ? record.Parts[position] : Helper(record, property, arguments);
    }

    /// <summary>What deconstructing a tuple or a record gives.</summary>
    private Value[] PartsOf(Value value, int count)
    {
        bool IsPlain(Composite whole) =>
            whole.Parts.Length == count
            && (whole.Type?.GetMembers("Deconstruct").All(method => method.IsImplicitlyDeclared) ?? true);

        var tuple = EachObject(value, one =>
            one is Composite whole && IsPlain(whole)
                ? new Composite(whole.Parts)
                : throw new RefusalException(
                    "a block can take apart only tuples and positional records. Read the properties one by one"
                )
        );
        return ((Composite)tuple).Parts;
    }
}
