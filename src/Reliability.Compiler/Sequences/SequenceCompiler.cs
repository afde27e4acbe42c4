using Reliability.Compiler.Definitions;
using Reliability.Compiler.Modules;
using Reliability.Compiler.Problems;
using Reliability.Compiler.Review;
using Reliability.Core.Primitives;
using Reliability.Core.Storage;
using Reliability.Core.Structure;

namespace Reliability.Compiler.Sequences;

/// <summary>Compiles each initiating event to one structure, whose state says how its event tree ends.</summary>
internal sealed class SequenceCompiler(
    SystemDefinition system,
    ModelPlaces places,
    Func<StructureDefinition, CompileResult> compile,
    ProblemList problems,
    CancellationToken cancellation
)
{
    /// <summary>The model with its event trees as tables. The result is of no use once there is an error.</summary>
    public SystemDefinition Complete()
    {
        if (system.EventTrees is not { } trees)
        {
            return system;
        }

        var initiators = new List<InitiatorTable>();
        var tables = trees.Outcomes.Select(Compile).Concat(trees.Initiators.Select(one => Compile(one, trees)));
        foreach (var table in tables)
        {
            if (table is null)
            {
                return system;
            }

            initiators.Add(table);
        }

        return system with
        {
            EventTrees = null,
            Sequences = new(initiators.ToEquatable(), trees.Consequences, trees.Choices),
        };
    }

    private InitiatorTable? Compile(OutcomeDefinition outcome)
    {
        var (value, type, frequency) = outcome;
        var place = places.Of(value.Part);
        var isOwn = system.Description.IsEventTree && value.Part == system.Description.Top;
        if (!isOwn && system.Declared is not null)
        {
            const string Mend = "Give it a model of its own, with the plant as a subsystem.";
            problems.Add(
                ProblemKind.UnsupportedDependence,
                place,
                $"'{value.Name}' cannot be a further structure of a model whose components depend on each other. {Mend}"
            );
            return null;
        }

        var definition = isOwn
            ? system.Structure
            : system.Structure with
            {
                Root = value.Gate,
                IsBoolean = false,
                IsUnordered = true,
            };
        if (Diagrams(definition, value.Name) is not { } structure)
        {
            return null;
        }

        var endings = new List<TreeEnding>();
        foreach (var number in structure.Values)
        {
            var sequence = type.Values.Span.IndexOf(number);
            if (sequence < 0)
            {
                problems.Add(
                    ProblemKind.InvalidDeclaration,
                    place,
                    $"'{value.Name}' can take the value {number}, which is no member of its enum and so no sequence. Add a member for it."
                );
                return null;
            }

            endings.Add(new([new(sequence)], frequency));
        }

        var sequences = type.Names.Select(name => new SequenceName(name, Label: null)).ToEquatable();
        return new(value.Name, value.Part, sequences, new(isOwn ? null : structure, endings.ToEquatable()), Phases: []);
    }

    private InitiatorTable? Compile(InitiatorDefinition initiator, EventTreeSet trees)
    {
        var choices = new Choices(system.Structure);
        var logic = new EndingLogic(choices, gates => compile(gates).Structure, cancellation);
        if (logic.RootsOf(initiator.Cases) is not { } roots)
        {
            const string Mend =
                "Collect on each path what rules out the others, such as the negated fault tree on a success.";
            problems.Add(
                ProblemKind.PastLimit,
                places.Of(initiator.Top),
                $"The paths of '{initiator.Name}' can hold together in too many ways: {EndingLogic.Limit}. {Mend}"
            );
            return null;
        }

        TreeDiagram? Given(int alignment, int phase)
        {
            var root = logic.OverPhases(roots, trees.Alignments, alignment, phase);
            if (Diagrams(choices.Structure(root), initiator.Name) is not { } structure)
            {
                return null;
            }

            return new(structure, structure.Values.Select(value => logic.Endings[value].Ending).ToEquatable());
        }

        if (Given(EndingLogic.NoAlignment, phase: 0) is not { Structure: { } whole } total)
        {
            return null;
        }

        var phases = new List<PhaseDiagram>();
        for (var alignment = 0; alignment < trees.Alignments.Count; alignment++)
        {
            var names = trees.Alignments[alignment].Phases;
            for (var phase = 0; phase < names.Count; phase++)
            {
                if (Given(alignment, phase) is not { } diagram)
                {
                    return null;
                }

                phases.Add(new(names[phase], diagram));
            }
        }

        var endings = Array.ConvertAll(whole.Values, value => logic.Endings[value]);
        new CoverageCheck(system, initiator, whole, endings).Report(places.Of(initiator.Top), problems);
        return new(initiator.Name, initiator.Top, initiator.Sequences, total, phases.ToEquatable());
    }

    private CompiledStructure? Diagrams(StructureDefinition definition, string initiator)
    {
        var result = compile(definition);
        if (result.Structure is null)
        {
            var problem = BudgetProblem.Of(system with { Structure = definition }, places, result);
            problems.Add(problem with { Message = $"In the event tree of '{initiator}': {problem.Message}" });
        }

        return result.Structure;
    }
}
