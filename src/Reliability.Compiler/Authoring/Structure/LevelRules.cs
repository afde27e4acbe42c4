using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;

namespace Reliability.Compiler.Authoring;

/// <summary>The rules for a pinned lowest working level.</summary>
internal static class LevelRules
{
    /// <summary>The model with its level pinned; unchanged after an error.</summary>
    /// <param name="system">The model.</param>
    /// <param name="level">The value; null if what was written is no value of the structure's type.</param>
    /// <param name="problems">Takes mistakes.</param>
    public static SystemDefinition Pin(SystemDefinition system, Stated<int?> level, ProblemList problems)
    {
        if (Mistake(system.Description.StructureType, level.Value) is { } mistake)
        {
            problems.Add(ProblemKind.InvalidDeclaration, level.Place, $"{mistake}");
            return system;
        }

        var names = system.Description with { WorkingLevel = level.Value };
        return system with { Description = names };
    }

    /// <summary>Checks the level against the values that the compiled structure can take, which ascend.</summary>
    public static void CheckReached(NameTable model, int[] values, Place place, ProblemList problems)
    {
        var best = values[values.Length - 1];
        if (model.WorkingLevel is { } level && level > best)
        {
            var fault = $"never reaches its Level, {model.SystemStateName(level)}, so it would never work";
            problems.Add(
                ProblemKind.InvalidDeclaration,
                place,
                $"'{model.Name}' {fault}: its best state is {model.SystemStateName(best)}. Mend the structure, or lower the Level."
            );
        }
    }

    /// <summary>A structure may add or mix its subsystems' values, so their levels say nothing about its own.</summary>
    public static void CheckNotLost(NameTable model, PlacedText path, NameTable subsystem, ProblemList problems)
    {
        var hasDefaultLevel =
            model.StructureType.Kind != StateKind.Boolean && model is { WorkingLevel: null, IsEventTree: false };
        if (hasDefaultLevel && subsystem.WorkingLevel is { } level)
        {
            var works = $"The subsystem '{path.Text}' works from {subsystem.SystemStateName(level)} up";
            var loss = $"'{model.Name}' counts every state but its own worst as working";
            problems.Add(
                ProblemKind.LevelNotInherited,
                path.Place,
                $"{works}, but {loss}. Give its [Structure] a Level too."
            );
        }
    }

    /// <summary>The Boolean gate that tells whether another is at least at the level.</summary>
    public static int AtLeast(GateBuilder gates, int gate, int level) =>
        gates.Not(gates.Add(GateKind.Less, gate, gates.Constant(level)));

    private static string? Mistake(StateType type, int? level)
    {
        if (type.Kind == StateKind.Boolean)
        {
            return "A bool structure works when it is true, so it takes no Level. Remove it.";
        }

        if (type.Kind == StateKind.Integer)
        {
            return level is null ? "Level must be an int, as the structure is." : null;
        }

        var isMember = level is { } value && type.Values.Contains(value);
        return isMember ? null : "Level must be a member of the structure's enum.";
    }
}
