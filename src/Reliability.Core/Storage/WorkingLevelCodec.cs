using Reliability.Core.Description;

namespace Reliability.Core.Storage;

/// <summary>Writes and reads a pinned lowest working level. A model without one has no such section.</summary>
internal static class WorkingLevelCodec
{
    public static void Add(SectionWriter sections, NameTable names)
    {
        if (names.WorkingLevel is { } level)
        {
            sections.Add(SectionKind.WorkingLevel, writer => writer.WriteInteger(level));
        }
    }

    /// <summary>The names, with the level if one is stored.</summary>
    /// <param name="sections">Of tables or of a definition.</param>
    /// <param name="names">As their own section gave them.</param>
    /// <param name="best">The structure's best value, where that is known.</param>
    public static NameTable Read(SectionReader sections, NameTable names, int best = int.MaxValue)
    {
        if (!sections.Has(SectionKind.WorkingLevel))
        {
            return names;
        }

        int ReadLevel(TableReader reader)
        {
            var level = reader.ReadInteger();
            var fits = names.StructureType.Kind != StateKind.Boolean && level <= best;
            reader.Require(fits, "the working level does not fit the structure");
            return level;
        }

        return names with
        {
            WorkingLevel = sections.Read(SectionKind.WorkingLevel, ReadLevel),
        };
    }
}
