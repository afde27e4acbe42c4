using Reliability.Compiler.Definitions;
using Reliability.Compiler.Modules;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;
using Reliability.Core.Storage;

namespace Reliability.Compiler.Sequences;

/// <summary>Compiles a model's event trees. The state of each structure says how one of them ends.</summary>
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
        var ofFiles = trees.Initiators.Select(
            (_, position) => new InitiatorCompiler(system, position, places, compile, cancellation)
        );
        foreach (
            var table in trees.Outcomes.Select(Compile).Concat(ofFiles.Select(compiler => compiler.Compile(problems)))
        )
        {
            if (table is null)
            {
                return system;
            }

            initiators.Add(table);
        }

        var phases = trees.Alignments.SelectMany(alignment => alignment.Phases).ToEquatable();
        return system with
        {
            EventTrees = null,
            Sequences = new(initiators.ToEquatable(), phases, trees.Consequences, trees.Choices),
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
        var result = compile(definition);
        if (result.Structure is not { } structure)
        {
            problems.Add(
                InitiatorCompiler.OverBudget(system with { Structure = definition }, value.Name, places, result)
            );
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
        var diagram = new TreeDiagram(isOwn ? null : structure, endings.ToEquatable());
        return new(value.Name, value.Part, sequences, [new(Covers: [], diagram, Phases: [])]);
    }
}
