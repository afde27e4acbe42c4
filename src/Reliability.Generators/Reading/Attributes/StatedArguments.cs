using Reliability.Compiler.Authoring;

namespace Reliability.Generators.Reading;

/// <summary>An attribute's properties with their places, as the rules about structure take them.</summary>
internal static class StatedArguments
{
    public static Stated<int?> StatedInteger(this AttributeUse use, string property) =>
        new(use.Integer(property), use.PlaceOf(property));

    public static Stated<double?> StatedNumber(this AttributeUse use, string property) =>
        new(use.Number(property), use.PlaceOf(property));

    public static StatedList<T> StatedList<T>(this AttributeUse use, string property) =>
        new(use.List<T>(property), use.PlaceOf(property), element => use.PlaceOf(property, element));
}
