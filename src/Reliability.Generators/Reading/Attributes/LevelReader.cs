using Microsoft.CodeAnalysis;
using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Core.Description;
using Reliability.Generators.Declarations;

namespace Reliability.Generators.Reading;

/// <summary>Translates the Level of a Structure attribute for <see cref="LevelRules"/>.</summary>
internal static class LevelReader
{
    public static SystemDefinition Apply(SystemDefinition system, Member structure, ModelScope scope)
    {
        if (structure.Attribute("Structure") is { } mark && mark.Find("Level") is { IsNull: false } constant)
        {
            var level = new Stated<int?>(ValueOf(constant, structure.Symbol.Type), mark.PlaceOf("Level"));
            return LevelRules.Pin(system, level, scope.Problems);
        }

        foreach (var member in scope.Members.Where(member => member.Definition is SubsystemProperty))
        {
            var subsystem = scope.Context.Subsystem((INamedTypeSymbol)member.Symbol.ElementType())!;
            LevelRules.CheckNotLost(
                system.Description,
                new(member.Name, member.Place),
                subsystem.Body.Description,
                scope.Problems
            );
        }

        return system;
    }

    /// <summary>Where a bool is needed, a subsystem with a pinned level stands for whether it works. Others are unchanged.</summary>
    public static Resolved AsWorking(Resolved input, GateBuilder gates)
    {
        if (input.WorkingLevel is not { } level)
        {
            return input;
        }

        var works = input.Gates.Select(element =>
            element with
            {
                Gate = LevelRules.AtLeast(gates, element.Gate, level),
            }
        );
        var format = FormattableString.Invariant($"((int){input.Operand.Format} >= {level})");
        var operand = input.Operand with { Format = format, Kind = StateKind.Boolean };
        return new(input.Name, [.. works], ValueShape.Boolean, operand);
    }

    /// <summary>Null if the attribute, which takes any object, was given one that the structure's type does not have.</summary>
    private static int? ValueOf(TypedConstant constant, ITypeSymbol structure)
    {
        var isOfOtherEnum =
            constant.Kind == TypedConstantKind.Enum
            && structure.TypeKind == TypeKind.Enum
            && !SymbolEqualityComparer.Default.Equals(constant.Type, structure);
        if (isOfOtherEnum || constant.Kind == TypedConstantKind.Array || constant.Value is bool)
        {
            return null;
        }

        return Shapes.Number(constant.Value);
    }
}
