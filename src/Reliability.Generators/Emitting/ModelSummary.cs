using System.Globalization;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Review;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;
using Reliability.Generators.Support;
using static System.FormattableString;

namespace Reliability.Generators.Emitting;

/// <summary>What hovering over a generated member says about the model.</summary>
internal static class ModelSummary
{
    public static string Of(SystemDefinition system, CompiledStructure structure, CancellationToken cancellation)
    {
        var name = CSharpText.Comment(system.Description.Name);
        if (system is { Description.IsEventTree: true, Sequences.Initiators: var initiators })
        {
            var sequences = Count(initiators.Sum(initiator => initiator.Sequences.Count), "sequence");
            return $"{name}: {Count(initiators.Count, "initiating event")} with {sequences}, which are its Sequences.";
        }

        if (structure.Bounds is not null)
        {
            return $"{name} outgrew its budget and has only bounds, of {Count(structure.NodeCount, "diagram node")}. "
                + "UnavailabilityBounds gives them, and whatever promises an exact figure throws.";
        }

        var coherence = CompileCache.ReviewOf(system, structure).IsCoherent(cancellation) switch
        {
            true => " Coherent.",
            false => " Noncoherent.",
            null => "",
        };
        return $"{name}: {Sizes(system, structure)}.{coherence}{Figures(system, structure)}";
    }

    private static string Sizes(SystemDefinition system, CompiledStructure structure)
    {
        var variables = system.Description.Variables;
        var conditions = variables.Count(variable => variable.IsCondition);
        return CSharpText.List(
            Count(variables.Count - conditions, "component"),
            conditions > 0 ? Count(conditions, "condition") : "",
            Count(structure.Values.Length, "system state"),
            $"{Count(structure.NodeCount, "diagram node")} in {Count(structure.Modules.Length, "module")}"
        );
    }

    /// <summary>A sentence with the availability; empty if the declared data do not give it.</summary>
    private static string Figures(SystemDefinition system, CompiledStructure structure)
    {
        var level = system.Description.DefaultLevel(structure.Values);
        if (FiguresWithinBudget(system, structure, level) is not { } declared)
        {
            return "";
        }

        var atTime = system.Data.MissionTime is { } time ? Invariant($" at time {time:G6}") : "";
        var figures = Invariant(
            $"availability {declared.Availability:G6}, unavailability {declared.Unavailability:G6}"
        );
        var atLevel =
            structure.Values.Length > 2 || system.Description.WorkingLevel is not null
                ? $" at level {CSharpText.Comment(system.Description.SystemStateName(structure.Values[level]))}"
                : "";
        return $" From the declared data{atTime}: {figures}{atLevel}.";
    }

    /// <summary>A doc comment is no reason to fail a model whose view of one level is too large.</summary>
    private static DeclaredFigures? FiguresWithinBudget(SystemDefinition system, CompiledStructure structure, int level)
    {
        try
        {
            return DeclaredFigures.Of(system, structure, level);
        }
        catch (InvalidOperationException exception) when (SpentBudget.IsCauseOf(exception))
        {
            return null;
        }
    }

    private static string Count(int count, string noun) =>
        $"{count.ToString("N0", CultureInfo.InvariantCulture)} {noun}{(count == 1 ? "" : "s")}";
}
