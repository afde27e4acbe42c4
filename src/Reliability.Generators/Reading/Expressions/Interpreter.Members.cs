using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Generators.Reading.Symbolic;

namespace Reliability.Generators.Reading;

/// <summary>A member of the model that a block reads, and a place where it does.</summary>
internal readonly record struct MemberUse(NamedGate Member, SyntaxNode Site);

/// <summary>A helper has led to a block that has to be read first.</summary>
internal sealed class UnreadBlockException(Member block, SyntaxNode site) : Exception
{
    public Member Block { get; } = block;

    public SyntaxNode Site { get; } = site;
}

// Components, blocks and subsystems; constant fields; the properties of tuples and records.
internal sealed partial class Interpreter
{
    private const string NoMember =
        "it is no component or block of this model, and has no source in this project. Use a const or a helper";

    /// <summary>The members, arrays and subsystems that have been read, by their paths.</summary>
    private readonly Dictionary<string, Value> _members = [];

    /// <summary>Null for one whose initializer is being run.</summary>
    private readonly Dictionary<ISymbol, Value?> _constants = new(SymbolEqualityComparer.Default);
    private readonly HashSet<MemberUse> _noted = [];
    private ISymbol? _initializing;

    public List<MemberUse> Uses { get; } = [];

    private Value Property(IPropertyReferenceOperation reference)
    {
        if (
            reference is { Property.IsIndexer: true, Instance: { } list, Arguments: [var index] }
            && list.Type.ItemType() is not null
        )
        {
            return Element(list, [index.Value]);
        }

        var owner = reference.Instance is null ? Value.None : Evaluate(reference.Instance);
        var isExact = reference.Instance?.Syntax is BaseExpressionSyntax;
        return Property(
            owner,
            reference.Property,
            Arguments(reference.Arguments, reference.Property.Parameters.Length),
            isExact
        );
    }

    private Value Property(Value owner, IPropertySymbol property, Value[] arguments, bool isExact = false) =>
        EachObject(owner, one => one switch
            {
                Instance instance => MemberOf(
                    instance,
                    isExact ? property : ImplementationIn(instance.Type, property),
                    arguments
                ),
                Composite { Type: { } type } record => PartOf(record, ImplementationIn(type, property), arguments),
                _ when property.ContainingType.FrameworkName() is null => Helper(one, property, arguments),
                _ => LibraryProperty(one, property),
            });

    private Scalar LibraryProperty(Value owner, IPropertySymbol property)
    {
        var type = property.ContainingType;
        var isCollection = type.SpecialType == SpecialType.System_Array || type.ItemType() is not null;
        return property.Name switch
        {
            "Length" or "Count" when isCollection => LengthOf(owner),
            "IsEmpty" when isCollection => _numbers.Binary(BinaryOperatorKind.Equals, LengthOf(owner), new Known(0)),
            _ => throw new RefusalException(NoMember),
        };
    }

    private Value MemberOf(Instance owner, IPropertySymbol property, Value[] arguments)
    {
        // An inherited property is no member of a model, even if one of the model's own has its name.
        var isOwn = SymbolEqualityComparer.Default.Equals(
            property.ContainingType.OriginalDefinition,
            owner.Type.OriginalDefinition
        );
        if (!isOwn || property.IsIndexer)
        {
            return Helper(owner, property, arguments);
        }

        if (Find(owner.PathOf(property.Name), property.Type) is { } value)
        {
            return value;
        }

        if (owner.IsModel && _scope.Owner(property.Name) is { } member && WrittenBlock.BelongsToModel(member))
        {
            // A member that has failed has reported its own mistake.
            throw member.Failed ? new UnreadableException() : new UnreadBlockException(member, _flow.Site!.Syntax);
        }

        return Helper(owner, property, arguments);
    }

    /// <summary>The component, block or subsystem of this path, or the array of them; null if there is none.</summary>
    private Value? Find(string path, ITypeSymbol type)
    {
        if (_members.TryGetValue(path, out var known))
        {
            if (known is Scalar)
            {
                NoteUse(_scope.Builder.Named[path]);
            }

            return known;
        }

        var named = _scope.Builder.Named;
        if (type is IArrayTypeSymbol array && named.ContainsKey(ElementNames.Of(path, 0)))
        {
            var length = LengthOfArray(path);
            return _members[path] = new Indexed(length, index =>
                Find(ElementNames.Of(path, index), array.ElementType)!
            );
        }

        if (!named.TryGetValue(path, out var member))
        {
            return null;
        }

        if (!type.IsState() || type.ScalarCode() is not { } code)
        {
            return type is INamedTypeSymbol subsystem && ShellReader.IsModel(subsystem)
                ? _members[path] = new Instance(path, subsystem)
                : null;
        }

        NoteUse(member);
        return _members[path] = _numbers.Of(_formulas.Input(member.Gate), code);
    }

    private void NoteUse(NamedGate member)
    {
        var use = new MemberUse(member, _flow.Site!.Syntax);
        if (_noted.Add(use))
        {
            Uses.Add(use);
        }
    }

    /// <summary>By halving, as every block that reads one element of a long array asks.</summary>
    private int LengthOfArray(string path)
    {
        var (present, absent) = (0, _scope.Builder.Named.Count);
        while (absent - present > 1)
        {
            var middle = (present + absent) / 2;
            (present, absent) = _scope.Builder.Named.ContainsKey(ElementNames.Of(path, middle))
                ? (middle, absent)
                : (present, middle);
        }

        return absent;
    }

    /// <summary>A property that is no member of a model: its getter is run like a method, or it is a constant.</summary>
    private Value Helper(Value owner, IPropertySymbol property, Value[] arguments)
    {
        var definition = property.OriginalDefinition;
        if (FixedMembers.InitializerOf(definition) is not null)
        {
            return ConstantOf(definition, definition.Type);
        }

        if (definition.GetMethod is { } getter && _scope.Context.Bodies.Of(getter) is not null)
        {
            return CallHelper(getter, owner, arguments);
        }

        var isStored = definition.Locations.Any(location => location.IsInSource);
        throw new RefusalException(
            isStored ? $"'{property.Name}' can change. Make it a component, or give it an expression body" : NoMember
        );
    }

    private Value Field(Value owner, IFieldSymbol field)
    {
        if (field.ContainingType.IsTupleType && owner is Composite tuple)
        {
            return tuple.Parts[PositionOf(field)];
        }

        if (field is { Name: "Empty", IsStatic: true } && field.ContainingType.IsReadOnlySequence())
        {
            return NewArray([]);
        }

        return EachObject(owner, _ => ConstantOf(field.OriginalDefinition, field.OriginalDefinition.Type));
    }

    private static int PositionOf(IFieldSymbol field)
    {
        var name = (field.CorrespondingTupleField ?? field).Name;
        var isElement = int.TryParse(name.Replace("Item", ""), out var number);
        return isElement ? number - 1 : throw new RefusalException(NotKnown);
    }

    private Value ConstantOf(ISymbol member, ITypeSymbol type)
    {
        CheckIsInitialized(member);
        if (_constants.TryGetValue(member, out var known))
        {
            return known ?? throw new RefusalException($"'{member.Name}' is read while it is being initialized");
        }

        var body = _scope.Context.Bodies.OfHelper(FixedMembers.InitializerOf(member), member);
        if (body?.Root is not ISymbolInitializerOperation initializer)
        {
            throw new RefusalException(
                $"'{member.Name}' can change. Make it a const, or readonly with an initializer in this project"
            );
        }

        var outer = _initializing;
        var started = _flow.Clock;
        _constants[member] = null;
        _initializing = member;
        try
        {
            var value = _flow.RunApart(() =>
                Within(new(body, Value.None, Frame.NoVariables), () => Evaluate(initializer.Value))
            );
            if (_scope.Context.FixedMembers.DoubtAbout(member, type) is { } doubt)
            {
                throw new RefusalException(doubt);
            }

            _constantTimes.Add((started, _flow.Clock));
            return _constants[member] = value;
        }
        finally
        {
            _initializing = outer;
        }
    }

    /// <summary>A type's static initializers run in the order written, and one that looks ahead finds a 0 or a null.</summary>
    private void CheckIsInitialized(ISymbol member)
    {
        if (
            _initializing is not { IsStatic: true } reader
            || !SymbolEqualityComparer.Default.Equals(reader.ContainingType, member.ContainingType)
        )
        {
            return;
        }

        var (first, second) = (member.Locations[0], reader.Locations[0]);
        if (first.SourceTree != second.SourceTree || first.SourceSpan.Start >= second.SourceSpan.Start)
        {
            throw new RefusalException($"'{member.Name}' may have no value yet. Declare it above '{reader.Name}'");
        }
    }

    /// <summary>The member that a call through a base class or an interface reaches in an object of the type.</summary>
    private static T ImplementationIn<T>(INamedTypeSymbol type, T member)
        where T : class, ISymbol
    {
        if (member.ContainingType.TypeKind == TypeKind.Interface)
        {
            var declared = member is IMethodSymbol method ? method.ConstructedFrom : (ISymbol)member;
            member = type.FindImplementationForInterfaceMember(declared) as T ?? throw new RefusalException(NotKnown);
        }

        if (!member.IsVirtual && !member.IsAbstract && !member.IsOverride)
        {
            return member;
        }

        for (var current = type; current is not null; current = current.BaseType)
        {
            if (
                current.GetMembers(member.Name).OfType<T>().FirstOrDefault(candidate => Overrides(candidate, member)) is
                { } found
            )
            {
                return found;
            }
        }

        return member;
    }

    private static bool Overrides(ISymbol? candidate, ISymbol member)
    {
        while (
            candidate is not null
            && !SymbolEqualityComparer.Default.Equals(candidate.OriginalDefinition, member.OriginalDefinition)
        )
        {
            candidate = (candidate as IMethodSymbol)?.OverriddenMethod
                ?? (ISymbol?)(candidate as IPropertySymbol)?.OverriddenProperty;
        }

        return candidate is not null;
    }
}
