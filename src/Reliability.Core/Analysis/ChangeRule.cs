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
        var (least, most) = (Math.Min(0, values[0]), values[values.Length - 1]);
        return kind is < ChangeKind.Falls or > ChangeKind.RisesAbove ? "There is no such system change."
            : kind < ChangeKind.FromTo && level is not null
                ? $"SystemChange.{kind} takes no level. Leave it out, or name a change such as FallsBelow."
            : kind != ChangeKind.FromTo && toLevel is not null ? "Only SystemChange.FromTo takes a second level."
            : kind == ChangeKind.FromTo && (level is null || toLevel is null || level == toLevel)
                ? "SystemChange.FromTo needs two different levels."
            : level < least || level > most || toLevel < least || toLevel > most
                ? FormattableString.Invariant(
                    $"A level must be from {values[0]} to {most}, as the system's states are."
                )
            : null;
    }

    public static ChangeRule Of(ChangeKind kind, int? level, int? toLevel, int[] values)
    {
        var namesLower =
            kind is ChangeKind.FallsTo or ChangeKind.RisesFrom or ChangeKind.FallsToAtMost or ChangeKind.RisesAbove;
        return new(kind, level ?? values[namesLower ? 0 : Math.Min(1, values.Length - 1)], toLevel ?? 0);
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
            < ChangeKind.FromTo => value,
            ChangeKind.FromTo => value == Level ? 1
            : value == ToLevel ? 2
            : 0,
            < ChangeKind.FallsBelow => value.CompareTo(Level),
            < ChangeKind.FallsToAtMost => value >= Level ? 1 : 0,
            _ => value > Level ? 1 : 0,
        };
}
