using System.Globalization;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Review;
using Reliability.Core.Structure;
using Reliability.Generators.Support;

namespace Reliability.Generators.Emitting;

/// <summary>What hovering over a generated member says about the model.</summary>
internal static class ModelSummary
{
    public static string Of(SystemDefinition body, CompiledStructure structure, CancellationToken cancellation)
    {
        static string Count(int count, string noun) =>
            $"{count.ToString("N0", CultureInfo.InvariantCulture)} {noun}{(count == 1 ? "" : "s")}";
        var description = body.Description;
        var conditions = description.Variables.Count(variable => variable.IsCondition);
        var coherence = CompileCache.ReviewOf(body, structure).IsCoherent(cancellation) switch
        {
            true => " Coherent.",
            false => " Noncoherent.",
            null => "",
        };
        var level = Math.Min(1, structure.Values.Length - 1);
        var figures = DeclaredFigures.Of(body, structure, level) is { } declared
            ? FormattableString.Invariant(
                $" From the declared data{(body.Data.MissionTime is { } time ? FormattableString.Invariant($" at time {time:G6}") : "")}: availability {declared.Availability:G6}, unavailability {declared.Unavailability:G6}"
            )
                + (
                    structure.Values.Length > 2
                        ? $" at level {CSharpText.Comment(description.SystemStateName(structure.Values[level]))}."
                        : "."
                )
            : "";
        return $"{CSharpText.Comment(description.Name)}: {Count(description.Variables.Count - conditions, "component")}{(conditions > 0 ? $", {Count(conditions, "condition")}" : "")}, "
            + $"{Count(structure.Values.Length, "system state")}, {Count(structure.NodeCount, "diagram node")} in {Count(structure.Modules.Length, "module")}.{coherence}{figures}";
    }
}
