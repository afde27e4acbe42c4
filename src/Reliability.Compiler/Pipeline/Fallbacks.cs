using Reliability.Compiler.Definitions;
using Reliability.Compiler.Modules;
using Reliability.Compiler.Problems;
using Reliability.Compiler.Sequences;
using Reliability.Core.Chains;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;
using static System.FormattableString;

namespace Reliability.Compiler.Pipeline;

/// <summary>What is tried when a structure is past its budget: folding its flags, and then bounds if they are asked for.</summary>
/// <remarks>
/// Each step gives another <see cref="StructureDefinition"/>, which holds all that the step depends on. So a cache of
/// diagrams notices a change of data just where it matters, and a model that fits is keyed by its gates alone.
/// </remarks>
internal static class Fallbacks
{
    /// <summary>The model with a structure that compiles; as it was if that does already, or if nothing helps.</summary>
    public static SystemDefinition Choose(
        SystemDefinition system,
        ModelSettings settings,
        ModelPlaces places,
        Func<StructureDefinition, CompileResult> compile,
        ProblemList problems,
        CancellationToken cancellation
    )
    {
        // The probabilities of dependent groups come from a second structure, which would need the same events folded.
        var flags = system.Joint is null ? Flags.Of(system) : default;
        var allowsBounds = AllowsBounds(system, settings);
        if (flags.Count == 0 && !allowsBounds)
        {
            return system;
        }

        if (system.Joint?.Structure.Bounds is null && Fits(system, places, compile, cancellation))
        {
            return system;
        }

        var folded = system with { Structure = system.Structure with { Folded = flags } };
        if (flags.Count > 0 && Fits(folded, places, compile, cancellation))
        {
            problems.Add(new(ProblemKind.EventsFolded, places.Model, FoldedMessage(system, flags)));
            return folded;
        }

        if (!allowsBounds)
        {
            return system;
        }

        // The structure over the members of dependent groups gives no probability, so it is left without diagrams.
        problems.Add(new(ProblemKind.OnlyBounds, places.Model, BoundedMessage(system)));
        var bounded = system.Joint is null
            ? Bounded(system, system.Structure, chains: null, settings, compile(system.Structure))
            : system.Structure with
            {
                Bounds = BoundsRequest.RangeOnly,
            };
        return system with { Structure = bounded };
    }

    /// <summary>The ends of an event tree have no order, so nothing is above or below them.</summary>
    public static bool AllowsBounds(SystemDefinition system, ModelSettings settings) =>
        settings.Bounds && system.EventTrees is null;

    /// <summary>The definition that asks for the bounds of a structure which has failed to compile.</summary>
    public static StructureDefinition Bounded(
        SystemDefinition system,
        StructureDefinition structure,
        GroupChains? chains,
        ModelSettings settings,
        CompileResult failure
    )
    {
        var levels = settings
            .Requirements.Select(requirement => requirement.Level)
            .Append(system.Description.WorkingLevel);
        var guide = BoundsGuide.Of(system, structure, chains);
        return structure with { Bounds = new(guide, failure.ModulesBuilt, levels.OfType<int>().ToEquatable()) };
    }

    /// <summary>Event trees share the model's variables, so they have the same events folded or none.</summary>
    private static bool Fits(
        SystemDefinition system,
        ModelPlaces places,
        Func<StructureDefinition, CompileResult> compile,
        CancellationToken cancellation
    )
    {
        if (compile(system.Structure).Structure is null)
        {
            return false;
        }

        var problems = new ProblemList();
        new SequenceCompiler(system, places, compile, problems, cancellation).Complete();
        return !problems.ToEquatable().Any(problem => problem.Kind is ProblemKind.OverBudget or ProblemKind.PastLimit);
    }

    private static string Outgrew(SystemDefinition system) =>
        Invariant(
            $"The diagram of '{system.Description.Name}' outgrew its budget of {system.Structure.MaxNodes:N0} nodes"
        );

    private static string BoundedMessage(SystemDefinition system) =>
        $"{Outgrew(system)}, so the model has only bounds. UnavailabilityBounds gives them, and every exact figure is refused. "
        + "It is not checked for coherence, single points of failure or other faults that show in the diagram. "
        + "Raise MaxNodes for narrower bounds.";

    private static string FoldedMessage(SystemDefinition system, EquatableArray<FoldedEvent> flags)
    {
        string Listed(string heading, bool hasOccurred)
        {
            var own = flags.Where(flag => flag.HasOccurred == hasOccurred);
            var names = string.Join(", ", own.Select(flag => system.Description.Variables[flag.Variable].Name));
            return names.Length == 0 ? "" : $" {heading}: {names}.";
        }

        return $"{Outgrew(system)}, so its basic events of probability 0 or 1 were folded into constants. "
            + "Its probabilities are still exact, but these events cannot be set, have no importance and are in no cut set."
            + Listed("Occurred", hasOccurred: true)
            + Listed("Not occurred", hasOccurred: false);
    }
}
