using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Dependence;
using Reliability.Compiler.Modules;
using Reliability.Compiler.Problems;
using Reliability.Compiler.Review;
using Reliability.Compiler.Sequences;
using Reliability.Core.Chains;
using Reliability.Core.Storage;
using Reliability.Core.Structure;

namespace Reliability.Compiler.Pipeline;

/// <summary>The steps from a definition to its tables, which the generator and models made at run time both take.</summary>
/// <remarks>The steps may ask for the same diagrams more than once, so the host passes a function that remembers them.</remarks>
internal static class ModelPipeline
{
    /// <summary>Applies the settings and finds the dependent groups. The result is of no use once there is an error.</summary>
    public static SystemDefinition? Complete(
        SystemDefinition declared,
        ModelPlaces places,
        ModelSettings settings,
        Func<StructureDefinition, CompileResult> compile,
        ProblemList problems,
        CancellationToken cancellation
    )
    {
        var order = PinnedOrder.Resolve(settings.Order, declared.Description, problems);
        var structure = declared.Structure with { MaxNodes = settings.MaxNodes, Order = order };
        var ordered = declared with { Structure = structure };
        foreach (var requirement in settings.Requirements)
        {
            SequenceRules.RequireStructure("A requirement", requirement.Place, declared.Description, problems);
        }

        if (problems.Failed)
        {
            return ordered;
        }

        CompiledStructure Bound(StructureDefinition joint, GroupChains chains) =>
            compile(Fallbacks.Bounded(ordered, joint, chains, settings, compile(joint))).Structure!;

        var system = DependenceCompiler.Complete(
            ordered,
            places,
            gates => compile(gates).Structure,
            problems,
            cancellation,
            Fallbacks.AllowsBounds(ordered, settings) ? Bound : null
        );
        if (system is not null)
        {
            system = Fallbacks.Choose(system, settings, places, compile, problems, cancellation);
        }

        if (system is { Description.WorkingLevel: not null } && compile(system.Structure).Structure is { } compiled)
        {
            var top = places.Of(system.Description.Top);
            LevelRules.CheckReached(system.Description, compiled.Values, top, problems);
        }

        if (
            settings.BlockProbabilities
            && system is not null
            && compile(system.Structure).Structure is { Bounds: null } ofTop
        )
        {
            system = system with { Blocks = BlockCompiler.Compile(system, ofTop, places, problems, cancellation) };
        }

        return system is null ? null : new SequenceCompiler(system, places, compile, problems, cancellation).Complete();
    }

    /// <summary>The diagrams of a completed model, or null after reporting where they outgrew their budget.</summary>
    public static CompiledStructure? Compile(
        SystemDefinition system,
        ModelPlaces places,
        Func<StructureDefinition, CompileResult> compile,
        ProblemList problems
    )
    {
        var result = compile(system.Structure);
        if (result.Structure is null)
        {
            problems.Add(BudgetProblem.Of(system, places, result));
        }

        return result.Structure;
    }

    /// <summary>All that the runtime needs of a completed model.</summary>
    public static StoredTables TablesOf(SystemDefinition system, CompiledStructure structure) =>
        new(structure, system.Description, system.Data)
        {
            Joint = system.Joint?.Tables,
            Blocks = system.Blocks,
            Sequences = system.Sequences,
        };
}
