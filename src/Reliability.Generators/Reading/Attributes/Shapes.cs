using Microsoft.CodeAnalysis;
using Reliability.Compiler.Definitions;
using Reliability.Core.Description;
using Reliability.Core.Primitives;
using Reliability.Generators.Support;

namespace Reliability.Generators.Reading;

/// <summary>Maps C# types and constants to the values of gates.</summary>
internal static class Shapes
{
    /// <summary>Null unless the type is bool, int, or an enum whose members all fit an int.</summary>
    public static ValueShape? Of(ITypeSymbol type)
    {
        if (type.TypeKind != TypeKind.Enum)
        {
            return type.SpecialType switch
            {
                SpecialType.System_Boolean => ValueShape.Boolean,
                SpecialType.System_Int32 => ValueShape.Integer,
                _ => null,
            };
        }

        var members = new SortedDictionary<int, string>();
        foreach (var member in type.GetMembers().OfType<IFieldSymbol>().Where(member => member.HasConstantValue))
        {
            if (Number(member.ConstantValue) is not { } value)
            {
                return null;
            }

            // Members that share a value are one state, named by the first of them.
            if (!members.ContainsKey(value))
            {
                members.Add(value, member.Name);
            }
        }

        return new(type.QualifiedName(), new(StateKind.Enum, members.Keys.ToEquatable(), members.Values.ToEquatable()));
    }

    /// <summary>A Boolean or integral constant as a gate's value; null if it is neither or does not fit.</summary>
    public static int? Number(object? constant) =>
        constant switch
        {
            bool value => value ? 1 : 0,
            int value => value,
            byte value => value,
            sbyte value => value,
            short value => value,
            ushort value => value,
            uint value and <= int.MaxValue => (int)value,
            long value and >= int.MinValue and <= int.MaxValue => (int)value,
            ulong value and <= int.MaxValue => (int)value,
            _ => null,
        };

    /// <summary>The gate values that a bool, int or enum type holds unchanged.</summary>
    public static Interval RangeOf(ITypeSymbol type) =>
        ((type as INamedTypeSymbol)?.EnumUnderlyingType ?? type).SpecialType switch
        {
            SpecialType.System_Boolean => new(0, 1),
            SpecialType.System_Byte => new(byte.MinValue, byte.MaxValue),
            SpecialType.System_SByte => new(sbyte.MinValue, sbyte.MaxValue),
            SpecialType.System_Int16 => new(short.MinValue, short.MaxValue),
            SpecialType.System_UInt16 => new(ushort.MinValue, ushort.MaxValue),
            SpecialType.System_UInt32 or SpecialType.System_UInt64 => new(0, int.MaxValue),
            _ => new(int.MinValue, int.MaxValue),
        };

    public static bool Holds(ITypeSymbol type, Interval bounds)
    {
        var range = RangeOf(type);
        return bounds.Min >= range.Min && bounds.Max <= range.Max;
    }

    public static ITypeSymbol ElementType(this IPropertySymbol property) =>
        property.Type is IArrayTypeSymbol { IsSZArray: true } array ? array.ElementType : property.Type;
}
