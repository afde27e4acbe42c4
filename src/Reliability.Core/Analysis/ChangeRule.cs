namespace Reliability.Core.Analysis;

/// <summary>The public SystemChange, member for member. The generator cannot reference its assembly.</summary>
internal enum ChangeKind
{
    Falls,
    Rises,
    Any,
    FromTo,
    FallsFrom,
    RisesTo,
    FallsTo,
    RisesFrom,
    FallsBelow,
    RisesToAtLeast,
    FallsToAtMost,
    RisesAbove,
}

/// <summary>The change of a structure's value that a logic derivative looks for. No rule holds if the value stays.</summary>
internal readonly record struct ChangeRule(ChangeKind Kind, int Level, int ToLevel)
{
    /// <summary>Why these arguments make no rule for a structure with these values, or null if they do.</summary>
    public static string? Mistake(ChangeKind kind, int? level, int? toLevel, int[] values)
    {
        if (kind is < ChangeKind.Falls or > ChangeKind.RisesAbove)
        {
            return "There is no such system change.";
        }

        if (kind is ChangeKind.Falls or ChangeKind.Rises or ChangeKind.Any && level is not null)
        {
            return $"SystemChange.{kind} takes no level. Leave it out, or name a change such as FallsBelow.";
        }

        if (kind != ChangeKind.FromTo && toLevel is not null)
        {
            return "Only SystemChange.FromTo takes a second level.";
        }

        if (kind == ChangeKind.FromTo && (level is null || toLevel is null || level == toLevel))
        {
            return "SystemChange.FromTo needs two different levels.";
        }

        var least = Math.Min(0, values[0]);
        var most = values[values.Length - 1];
        if (level < least || level > most || toLevel < least || toLevel > most)
        {
            return FormattableString.Invariant(
                $"A level must be from {values[0]} to {most}, as the system's states are."
            );
        }

        return null;
    }

    /// <summary>The rule for arguments in which there is no <see cref="Mistake"/>.</summary>
    /// <remarks><paramref name="working"/> is the index of the lowest working state among the values.</remarks>
    public static ChangeRule Of(ChangeKind kind, int? level, int? toLevel, int[] values, int working)
    {
        // With no level, the change is that between the lowest working value and the one below. Some kinds name its lower
        // end, the rest its upper. If every value works, the lower end is one that cannot occur.
        var lower = working > 0 ? values[working - 1] : Math.Max(int.MinValue + 1, values[0]) - 1;
        var namesLower =
            kind is ChangeKind.FallsTo or ChangeKind.RisesFrom or ChangeKind.FallsToAtMost or ChangeKind.RisesAbove;
        var upper = working < values.Length ? values[working] : lower + 1;
        var defaultValue = namesLower ? lower : upper;
        return new(kind, level ?? defaultValue, toLevel ?? 0);
    }

    public bool Holds(int before, int after) =>
        Kind switch
        {
            ChangeKind.Falls => after < before,
            ChangeKind.Rises => after > before,
            ChangeKind.Any => after != before,
            ChangeKind.FromTo => before == Level && after == ToLevel,
            ChangeKind.FallsFrom => before == Level && after < Level,
            ChangeKind.RisesTo => before < Level && after == Level,
            ChangeKind.FallsTo => before > Level && after == Level,
            ChangeKind.RisesFrom => before == Level && after > Level,
            ChangeKind.FallsBelow => before >= Level && after < Level,
            ChangeKind.RisesToAtLeast => before < Level && after >= Level,
            ChangeKind.FallsToAtMost => before > Level && after <= Level,
            _ => before <= Level && after > Level,
        };

    /// <summary>Equal for values that the rule does not tell apart.</summary>
    public int ClassOf(int value) =>
        Kind switch
        {
            ChangeKind.Falls or ChangeKind.Rises or ChangeKind.Any => value,
            ChangeKind.FromTo when value == Level => 1,
            ChangeKind.FromTo when value == ToLevel => 2,
            ChangeKind.FromTo => 0,
            ChangeKind.FallsFrom or ChangeKind.RisesTo or ChangeKind.FallsTo or ChangeKind.RisesFrom => value.CompareTo(
                Level
            ),
            ChangeKind.FallsBelow or ChangeKind.RisesToAtLeast => value >= Level ? 1 : 0,
            _ => value > Level ? 1 : 0,
        };
}
