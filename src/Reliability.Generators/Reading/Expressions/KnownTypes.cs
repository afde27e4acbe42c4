using Microsoft.CodeAnalysis;

namespace Reliability.Generators.Reading;

/// <summary>Recognises the framework's types. A type of the same name in the user's source is none of them.</summary>
internal static class KnownTypes
{
    /// <summary>Null unless the type is a bool, a number, an enum or a string.</summary>
    public static TypeCode? ScalarCode(this ITypeSymbol? type) =>
        ((type as INamedTypeSymbol)?.EnumUnderlyingType ?? type)?.SpecialType switch
        {
            SpecialType.System_Boolean => TypeCode.Boolean,
            SpecialType.System_Char => TypeCode.Char,
            SpecialType.System_SByte => TypeCode.SByte,
            SpecialType.System_Byte => TypeCode.Byte,
            SpecialType.System_Int16 => TypeCode.Int16,
            SpecialType.System_UInt16 => TypeCode.UInt16,
            SpecialType.System_Int32 => TypeCode.Int32,
            SpecialType.System_UInt32 => TypeCode.UInt32,
            SpecialType.System_Int64 => TypeCode.Int64,
            SpecialType.System_UInt64 => TypeCode.UInt64,
            SpecialType.System_Single => TypeCode.Single,
            SpecialType.System_Double => TypeCode.Double,
            SpecialType.System_Decimal => TypeCode.Decimal,
            SpecialType.System_String => TypeCode.String,
            _ => null,
        };

    /// <summary>Whether a component or a block can have the type.</summary>
    public static bool IsState(this ITypeSymbol? type) =>
        type?.TypeKind == TypeKind.Enum || type?.SpecialType is SpecialType.System_Boolean or SpecialType.System_Int32;

    /// <summary>The simple name of a type from the framework's <c>System</c> namespaces; null for any other.</summary>
    public static string? FrameworkName(this ITypeSymbol? type)
    {
        if (type is not INamedTypeSymbol { ContainingType: null, ContainingAssembly: { } assembly } named)
        {
            return null;
        }

        var isFramework =
            assembly.Name is "System" or "mscorlib" or "netstandard"
            || assembly.Name.StartsWith("System.", StringComparison.Ordinal);
        return isFramework && named.DeclaringSyntaxReferences.IsEmpty ? named.Name : null;
    }

    public static bool IsSpan(this ITypeSymbol? type) => type.FrameworkName() is "Span" or "ReadOnlySpan";

    /// <summary>Whether the type is a sequence through which its items cannot be replaced.</summary>
    public static bool IsReadOnlySequence(this ITypeSymbol? type) =>
        type is INamedTypeSymbol { Arity: 1 }
        && type.FrameworkName()
            is "IEnumerable"
                or "IReadOnlyList"
                or "IReadOnlyCollection"
                or "ImmutableArray"
                or "ImmutableList"
                or "ReadOnlySpan";

    public static bool IsList(this ITypeSymbol? type) =>
        type is INamedTypeSymbol { Arity: 1 } && type.FrameworkName() is "List" or "IList" or "ICollection";

    /// <summary>The type of the items of an array, a span, a list or a read-only sequence; null for any other type.</summary>
    public static ITypeSymbol? ItemType(this ITypeSymbol? type)
    {
        if (type is IArrayTypeSymbol array)
        {
            return array.ElementType;
        }

        return type.IsSpan() || type.IsList() || type.IsReadOnlySequence()
            ? ((INamedTypeSymbol)type!).TypeArguments[0]
            : null;
    }
}
