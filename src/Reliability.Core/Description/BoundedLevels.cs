using Reliability.Core.Structure;

namespace Reliability.Core.Description;

/// <summary>Picks the bounds for what the user calls working.</summary>
internal static class BoundedLevels
{
    /// <param name="bounds">Those of the model's structure.</param>
    /// <param name="names">The model's.</param>
    /// <param name="level">The least value that works; null for the model's own.</param>
    public static Enclosing At(this StructureBounds bounds, NameTable names, int? level)
    {
        if ((level ?? names.WorkingLevel) is { } value)
        {
            return bounds.Below(value);
        }

        return names.StructureType.Kind == StateKind.Boolean ? bounds.Below(1) : bounds.InWorstState;
    }
}
